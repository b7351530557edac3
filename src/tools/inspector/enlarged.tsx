import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Layout } from './layout.js';
import { button, type Style, tint } from './styles.js';

interface EnlargedProps {
  layout: Layout;
  controls: ComponentChildren;
  draw(size: Style): VNode;
  onClose(): void;
}

/** The drawing over the whole page. It fits the window until the user zooms. */
export const Enlarged = ({ layout, controls, draw, onClose }: EnlargedProps): VNode => {
  const dialog = useRef<HTMLDialogElement>(null);
  const pane = useRef<HTMLDivElement>(null);
  const [zoomed, setZoomed] = useState<{ layout: Layout; scale: number; middle: [number, number] }>();
  const zoom = zoomed?.layout === layout ? zoomed : undefined;
  useLayoutEffect(() => dialog.current?.showModal(), []);
  useLayoutEffect(() => {
    const { clientWidth, clientHeight, scrollWidth, scrollHeight } = pane.current as HTMLElement;
    if (zoom)
      pane.current?.scrollTo(
        zoom.middle[0] * scrollWidth - clientWidth / 2,
        zoom.middle[1] * scrollHeight - clientHeight / 2,
      );
  }, [zoom]);

  const zoomBy = (factor: number): void => {
    const { clientWidth, clientHeight, scrollLeft, scrollTop, scrollWidth, scrollHeight } = pane.current as HTMLElement;
    const fitting = Math.min(clientWidth / layout.width, clientHeight / layout.height, 1.5);
    const scale = Math.min((zoom?.scale ?? fitting) * factor, 3);
    const middle: [number, number] = [
      (scrollLeft + clientWidth / 2) / scrollWidth,
      (scrollTop + clientHeight / 2) / scrollHeight,
    ];
    setZoomed(scale > fitting * 1.01 ? { layout, scale, middle } : undefined);
  };
  const actions = { 'Zoom in': () => zoomBy(2), 'Zoom out': () => zoomBy(0.5), Close: () => dialog.current?.close() };
  const size = zoom
    ? { width: `${layout.width * zoom.scale}px`, height: `${layout.height * zoom.scale}px`, maxWidth: 'none' }
    : { width: '100%', height: '100%', maxWidth: `${layout.width * 1.5}px` };

  return (
    <dialog
      ref={dialog}
      aria-label="Enlarged graph"
      onClose={onClose}
      style={{
        boxSizing: 'border-box',
        width: '94vw',
        height: '92vh',
        maxWidth: 'none',
        maxHeight: 'none',
        margin: 'auto',
        padding: '12px',
        border: `1px solid ${tint(25)}`,
        borderRadius: '10px',
      }}
    >
      <div
        style={{ display: 'grid', gridTemplate: 'auto minmax(0, 1fr) / minmax(0, 1fr)', gap: '8px', height: '100%' }}
      >
        <div style={{ display: 'flex', flexWrap: 'wrap', alignItems: 'center', gap: '6px' }}>
          {controls}
          <div style={{ display: 'flex', gap: '6px', whiteSpace: 'nowrap' }}>
            {Object.entries(actions).map(([name, act]) => (
              <button key={name} type="button" style={button(true)} onClick={act}>
                {name}
              </button>
            ))}
          </div>
        </div>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard can scroll it only if it takes focus */}
        <div ref={pane} tabIndex={0} style={{ display: 'flex', overflow: 'auto' }}>
          {draw(size)}
        </div>
      </div>
    </dialog>
  );
};
