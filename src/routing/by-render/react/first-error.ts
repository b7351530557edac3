import * as React from 'react';

interface FirstErrorProps {
  /** Whether the children have been committed. */
  _isShown: () => unknown;
  children?: React.ReactNode;
}

/**
 * Lets a visit be committed, empty, when its page throws before it was ever shown, and then passes the error on. The
 * boundary above thus unmounts the visit, and its "try again" gets new services. Later errors pass by untouched.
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
