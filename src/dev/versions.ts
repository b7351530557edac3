// The checked build's tests of the versions of peers.

import { invalid } from './registrations.js';

let hasWarned = false;

export const checkReact = (react: { version: string; useInsertionEffect?: unknown }): void => {
  if (hasWarned || !/^(1[0-7]\.|18\.[0-2]\.)/.test(react.version)) return;
  const text = `bough-di/react needs React 18.3 or later, but this is React ${react.version}. Upgrade react and react-dom.`;
  if (!react.useInsertionEffect) throw invalid(undefined, text);
  hasWarned = true;
  console.warn(text);
};

/** Throws for a router that is too old for one of Bough's entry points. */
export const refuseRouter = (entry: string, needs: string): never => {
  throw invalid(undefined, `${entry} needs ${needs} or later, and the one installed is older. Upgrade it.`);
};
