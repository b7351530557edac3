import { options, render as renderAtOnce } from 'preact';

export { ServiceProvider, ServiceScope, useLive, useService } from 'bough-di/preact';
export { createContext, h } from 'preact';
export { useContext, useEffect, useMemo } from 'preact/hooks';

// Effects are run at once and not after a paint, so that their time counts and a frame's does not.
const effects = [];
options.requestAnimationFrame = (flush) => effects.push(flush);

export async function render(tree, host) {
  renderAtOnce(tree, host);
  do {
    for (const flush of effects.splice(0)) flush();
    await Promise.resolve();
  } while (effects.length);
}
