import * as signals from '@preact/signals';
import { batch, createModel, effect, untracked } from '@preact/signals';
import { extendHooks } from '../core/extend/scopes.js';
import type { Hooks } from '../core/model.js';
import type { Extension, Scope } from '../core/types.js';
import { checkedCreateModel } from './versions.js';

export { RouteQuery } from '../routing/query.js';

interface Effect {
  dispose(): void;
}

/** How many services are being built, with their effects collected, at this moment. */
let collecting = 0;

/**
 * The checked build reads `createModel` from the namespace, so that it can report an old version. A named import would
 * fail before any code runs.
 */
const defineModel = CHECKED ? /* @__PURE__ */ checkedCreateModel(signals) : createModel;

/**
 * A signals model that collects the effects that `action` starts. The service itself is never returned from the model,
 * because `createModel` would wrap its methods.
 */
const Effects = /* @__PURE__ */ defineModel((action: () => void) => {
  action();
  return {};
});

/**
 * Returns a model's effects without stopping them. A model exposes its effects only by disposing them, so this replaces
 * their `dispose` method for one call, with a function that lists them. No other code runs in the meantime.
 */
const takeEffects = (model: Disposable, prototype: Effect): Effect[] => {
  const effects: Effect[] = [];
  const { dispose } = prototype;
  prototype.dispose = function () {
    effects.push(this);
  };
  model[Symbol.dispose]();
  prototype.dispose = dispose;
  return effects;
};

/**
 * Returns the prototype of effects, or `undefined` if `takeEffects` does not work with the installed version. It finds
 * out with an empty effect.
 */
const findEffectPrototype = (): Effect | undefined => {
  let prototype!: Effect;
  const probe = new Effects(() =>
    effect(function (this: Effect) {
      prototype = Object.getPrototypeOf(this);
    }),
  );
  return takeEffects(probe, prototype)[0] && prototype;
};

const effectPrototype = /* @__PURE__ */ findEffectPrototype();

/**
 * Stops a model's effects when a scope is disposed. A model without effects is not stored, or the root scope would keep
 * one for every transient.
 */
const ownEffects = (scope: Scope, model: Disposable): void => {
  if (!effectPrototype) {
    scope._owned.push(model);
    return;
  }
  const effects = takeEffects(model, effectPrototype);
  const dispose = (): void => {
    for (const each of effects) each.dispose();
  };
  if (effects.length) scope._owned.push({ dispose: () => batch(dispose) });
};

const collectEffects = (previous: Hooks): Partial<Hooks> => ({
  _build(scope, binding) {
    let instance: unknown;
    const build = (): void => {
      instance = previous._build(scope, binding);
    };
    collecting++;
    try {
      // `untracked` also hides these effects from the service or model that asked for this service. `batch` delays
      // other effects that react to the constructor, so that the effects they start are not collected here. The effects
      // are added to the scope after the instance, so they stop before the instance is disposed.
      untracked(() => batch(() => ownEffects(scope, new Effects(build))));
      return instance;
    } finally {
      collecting--;
    }
  },
});

/**
 * The hooks for parent scopes. Their services outlive the service that is being built, so their effects must not be
 * collected with it.
 */
const keepEffects = (previous: Hooks): Partial<Hooks> => ({
  _build: (...args) => (collecting ? untracked(() => previous._build(...args)) : previous._build(...args)),
});

/**
 * Adds support for signals to a scope and its children. Signals that a service reads in its constructor do not
 * subscribe the rendering component. Effects that it starts there are stopped when the service's scope is disposed.
 * @example createContainer([withSignals(), singleton(Cart)])
 */
/* @__NO_SIDE_EFFECTS__ */
export const withSignals = (): Extension => ({
  _install(scope: Scope) {
    extendHooks(scope, collectEffects);
    for (let above = scope.parent; above; above = above.parent) extendHooks(above, keepEffects);
  },
});
