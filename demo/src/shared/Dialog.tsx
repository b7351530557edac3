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
  return (
    <dialog
      ref={dialog}
      class="card"
      aria-label={title}
      onClose={onClose}
      onKeyDown={(event) => event.key === 'Escape' && event.currentTarget.close()}
    >
      <h2>{title}</h2>
      {children}
    </dialog>
  );
}
