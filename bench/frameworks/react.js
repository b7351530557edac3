import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';

export { ServiceProvider, ServiceScope, useLive, useService } from 'bough-di/react';
export { createContext, createElement as h, useContext, useEffect, useMemo } from 'react';

let root;

/** A synchronous render runs its effects too. Disposal follows in a microtask. */
export async function render(tree, host) {
  root ??= createRoot(host);
  flushSync(() => root.render(tree));
  await Promise.resolve();
}
