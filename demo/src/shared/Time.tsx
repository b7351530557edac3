import type { VNode } from 'preact';

const format = new Intl.DateTimeFormat(undefined, {
  month: 'short',
  day: 'numeric',
  hour: 'numeric',
  minute: '2-digit',
});

export function Time({ at }: { at: number }): VNode {
  return (
    <time class="quiet" dateTime={new Date(at).toISOString()}>
      {format.format(at)}
    </time>
  );
}
