/** The value of a `define`, which is code. Anything but JSON and `undefined` counts as an object that is not known. */
export const constantOf = (code: unknown): unknown => {
  try {
    return typeof code === 'string' ? JSON.parse(code) : code;
  } catch {
    const [, text] = /^'([^'\\]*)'$/.exec(code as string) ?? [];
    return text ?? (code === 'undefined' ? undefined : {});
  }
};
