import { signal } from '@preact/signals';
import type { ComponentType, VNode } from 'preact';
import { lazy } from 'preact-iso';
import { Failure } from './Boundary';
import { announce } from './Downloads';
import { retryable } from './retryable';

/** preact-iso's `lazy`, with a message and a retry: it neither reports a failed import nor tries it again. */
export function lazyComponent<Chunk>(
  what: string,
  load: () => Promise<Chunk>,
  pick: (chunk: Chunk) => ComponentType,
): ComponentType {
  const loaded = signal<ComponentType | undefined>(undefined);
  const loadChunk = retryable(load);
  const attempt = (): Promise<void> =>
    announce(what, loadChunk()).then(
      (chunk) => {
        loaded.value = pick(chunk);
      },
      (error: unknown) => console.warn(error),
    );

  function Loaded(props: object): VNode {
    const Component = loaded.value;
    if (Component) return <Component {...props} />;
    return (
      <Failure
        what={`${what} could not be downloaded`}
        detail="Check your connection. Nothing has been lost."
        onRetry={attempt}
      />
    );
  }
  return lazy(() => attempt().then(() => Loaded));
}
