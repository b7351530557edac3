/** Throws what a round of callbacks has thrown. A single error stays as it is, for an error boundary to show. */
export const throwAny = (errors: unknown[]): void => {
  if (errors.length) throw errors.length > 1 ? new AggregateError(errors) : errors[0];
};
