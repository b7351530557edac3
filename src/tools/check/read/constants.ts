/** The value of a `define`, which is code. Anything but JSON and `undefined` counts as an object that is not known. */
export const constantOf = (given: unknown): unknown => {
  // Vite also takes a value in place of code, and writes it as JSON.
  const code = typeof given === 'string' ? given : (JSON.stringify(given) ?? 'undefined');
  try {
    return JSON.parse(code);
  } catch {
    const [, text] = /^'([^'\\]*)'$/.exec(code) ?? [];
    return text ?? (code === 'undefined' ? undefined : {});
  }
};
