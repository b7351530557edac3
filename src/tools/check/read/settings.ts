// What the bundler's configuration tells the check.

import type { Framework } from '../models/router-frameworks.js';

/** The values that are fixed when the app is built. */
export interface BuildSettings {
  /** The values that the bundler substitutes for names such as `import.meta.env.DEV`. */
  constants: Record<string, unknown>;
  /** Set if `constants` has every member of `import.meta.env`, so that any other member is `undefined`. */
  hasWholeEnv?: boolean;
  /** Set if a router framework, not the app, builds and renders the router. */
  framework?: Framework | undefined;
  /** Set for the build of a library, whose components some other app renders. */
  isLibrary?: boolean;
}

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
