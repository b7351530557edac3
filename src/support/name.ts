/** The name of a token, class or function, if it has one. A class's static `name` may be anything. */
export const nameOf = (named: unknown): string | undefined => {
  const name = (named as { name?: unknown } | undefined)?.name;
  return typeof name === 'string' && name ? name : undefined;
};
