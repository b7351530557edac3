import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

interface DialogProps {
  title: string;
  onClose(): void;
  children: ComponentChildren;
}

/**
 * A native dialog that leaves the rest of the page usable, so that the inspector can show its scope. Escape or a
 * `<form method="dialog">` inside closes it, and the browser returns the focus.
 */
export function Dialog({ title, onClose, children }: DialogProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.show(), []);
  // The focus can be anywhere on the page, so the document listens for Escape.
  useLayoutEffect(() => {
    const closeOnEscape = (event: KeyboardEvent): void => {
      // A modal dialog, such as the inspector's enlarged graph, lies on top and closes first.
      if (event.key === 'Escape' && !document.querySelector(':modal')) dialog.current?.close();
    };
    document.addEventListener('keydown', closeOnEscape);
    return () => document.removeEventListener('keydown', closeOnEscape);
  }, []);
  return (
    <dialog ref={dialog} class="card" aria-label={title} onClose={onClose}>
      <h2>{title}</h2>
      {children}
    </dialog>
  );
}
