/** The parameters that a path of React Router names. */
export const namesIn = (path = ''): string[] =>
  [...path.matchAll(/(?:^|\/):([\w-]+)|\*$/g)].map(([, name]) => name ?? '*');
