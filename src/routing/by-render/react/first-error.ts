import * as React from 'react';

interface FirstErrorProps {
  /** Whether the children have been committed. */
  _isShown: () => unknown;
  children?: React.ReactNode;
}

/**
 * Catches an error that a page throws before it was ever on screen, lets React commit the empty visit, and then throws
 * the error again. The error boundary around it therefore unmounts the visit, and its "try again" gets new services.
 * Later errors are not caught.
 */
export const FirstError: React.ComponentClass<FirstErrorProps> = /* @__PURE__ */ (() =>
  class extends React.Component<FirstErrorProps> {
    // @ts-expect-error React declares a method, but only looks for a function when something has thrown.
    override get componentDidCatch(): ((error: unknown) => void) | undefined {
      if (this.props._isShown()) return undefined;
      return (error) =>
        this.setState(() => {
          throw error;
        });
    }

    override render(): React.ReactNode {
      return this.props.children;
    }
  })() as React.ComponentClass<FirstErrorProps>;
