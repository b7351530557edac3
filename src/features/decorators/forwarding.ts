/**
 * Whether a layer's disposer is only that of the service inside it. Comparing the two is not
 * enough: a real layer can inherit the same method, and a proxy can wrap it.
 */
export const forwardsDisposer = (layer: Record<PropertyKey, unknown>, inner: typeof layer): unknown => {
  // Either may be a primitive, or refuse unknown keys.
  try {
    const key = [Symbol.dispose, 'dispose', Symbol.asyncDispose].find((each) => inner[each]) as PropertyKey;
    const disposer = inner[key];
    if (!disposer || !layer[key] || inner[' ']) return false;
    const isOwn = Object.hasOwn(inner, key);
    // A copy has the very function. A frozen service cannot be tested below, so its class has to decide.
    if (isOwn && layer[key] === disposer) return true;
    if (!Reflect.set(inner, key, 0)) return layer instanceof inner.constructor && layer[key] === disposer;
    // A view of the service shows that its disposer has been put away for a moment.
    try {
      return layer[key] === 0;
    } finally {
      if (isOwn) inner[key] = disposer;
      else delete inner[key];
    }
  } catch {}
};
