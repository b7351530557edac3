import { useService } from 'bough-di/preact';
import type { VNode } from 'preact';
import { Toasts } from './toasts';

export function ToastStack(): VNode {
  const toasts = useService(Toasts);
  return (
    <div class="toasts" role="status" aria-label="Toasts">
      {toasts.shown.value.map((toast) => (
        <div key={toast.value.message.id} class="toast">
          <p class="grow">
            <strong>#{toast.value.message.thread}</strong> {toast.value.message.text}
          </p>
          <button type="button" aria-label="Dismiss" onClick={() => toasts.dismiss(toast)}>
            ×
          </button>
        </div>
      ))}
    </div>
  );
}
