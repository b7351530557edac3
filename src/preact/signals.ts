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

/** How many constructions are having their effects collected at this moment. */
let collecting = 0;

/** An import by name fails on an old version before any code runs, so the checked build reads the namespace. */
const defineModel = CHECKED ? /* @__PURE__ */ checkedCreateModel(signals) : createModel;

/** Runs `action`, and gives the effects that it starts to a model. The service never enters the model. */
const Effects = /* @__PURE__ */ defineModel((action: () => void) => {
  action();
  return {};
});

/**
 * Takes the effects out of a model, still running. A model shows its effects only by disposing them, so during that one
 * call the `dispose` method on their prototype lists them instead. No other code runs meanwhile.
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

/** The prototype of effects, if `takeEffects` works with the installed library. That is tried on an empty effect. */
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

/** Has a scope stop a model's effects. An empty model is dropped, or the root would keep one for every transient. */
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
      // `untracked` also hides these effects from the service or model that asked for this one.
      // `batch` holds back the effects that react to it, so that those they start are not taken for its own.
      // They are added after the instance, so they stop before that is disposed.
      untracked(() => batch(() => ownEffects(scope, new Effects(build))));
      return instance;
    } finally {
      collecting--;
    }
  },
});

/** For the scopes above: their services outlive the one being built, and keep their own effects. */
const keepEffects = (previous: Hooks): Partial<Hooks> => ({
  _build: (...args) => (collecting ? untracked(() => previous._build(...args)) : previous._build(...args)),
});

/**
 * Makes a scope and all below it aware of signals. What a service reads while it is built
 * subscribes no component, and the effects that it starts then stop when its owner is disposed.
 * @example createContainer([withSignals(), singleton(Cart)])
 */
/* @__NO_SIDE_EFFECTS__ */
export const withSignals = (): Extension => ({
  _install(scope: Scope) {
    extendHooks(scope, collectEffects);
    for (let above = scope.parent; above; above = above.parent) extendHooks(above, keepEffects);
  },
});
