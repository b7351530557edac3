import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useErrorBoundary, useRef } from 'preact/hooks';

interface FailureProps {
  what: string;
  detail: string;
  onRetry(): void;
}

export function Failure({ what, detail, onRetry }: FailureProps): VNode {
  return (
    <div class="notice" role="alert">
      <p class="grow">
        <strong>{what}.</strong> {detail}
      </p>
      <button type="button" onClick={() => onRetry()}>
        Try again
      </button>
    </div>
  );
}

interface BoundaryProps {
  what: string;
  /** The children get another chance when this changes. */
  resetOn?: unknown;
  children: ComponentChildren;
}

export function Boundary({ what, resetOn, children }: BoundaryProps): ComponentChildren {
  const failedOn = useRef(resetOn);
  const [error, reset] = useErrorBoundary(() => {
    failedOn.current = resetOn;
  });
  useEffect(() => {
    if (error && failedOn.current !== resetOn) reset();
  });
  return error ? (
    <Failure what={what} detail={error instanceof Error ? error.message : String(error)} onRetry={reset} />
  ) : (
    children
  );
}
