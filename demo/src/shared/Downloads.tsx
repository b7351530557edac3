import { signal } from '@preact/signals';
import type { VNode } from 'preact';

const pending = signal<readonly { what: string }[]>([]);

/** Shows that something is loading, until its promise settles. */
export function announce<T>(what: string, download: Promise<T>): Promise<T> {
  const entry = { what };
  pending.value = [...pending.peek(), entry];
  return download.finally(() => {
    pending.value = pending.peek().filter((each) => each !== entry);
  });
}

export function Downloads(): VNode {
  return (
    <div class="downloads" aria-live="polite">
      {pending.value.map(({ what }, index) => (
        <p key={index}>{what} is loading…</p>
      ))}
    </div>
  );
}
