// The state that belongs to the code being followed: who runs it, under which conditions, and through which calls.

import type { Site, Source } from '../read/sources.js';
import type { ScopeValue, UiBinding, Value } from './values.js';

/** A call that asks for a service: a hook, or `get` or `getAsync` on a scope. */
export interface Request {
  site: Site;
  /** The calls that lead from the component to this request, such as calls of custom hooks. */
  via: Site[];
  /** The dependency that is asked for. It is `undefined` for `useScope`, which needs only a scope. */
  dependency: [Value] | undefined;
  /** The scope that is asked, if that is not the component's own. */
  scope?: ScopeValue | undefined;
  /** For a hook, the binding that it comes from. */
  binding?: UiBinding | undefined;
  /** Whether it waits for async services. */
  isAsync: boolean;
  isConditional: boolean;
  isInTry: boolean;
}

/** The scopes around a component. */
export interface Surroundings {
  /** The nearest scope. */
  scope: ScopeValue | undefined;
  /** The binding that provides that scope, and the scope that the hooks of the other binding get instead. */
  provider?: { binding: UiBinding; otherScope: ScopeValue | undefined } | undefined;
}

/** The scope that a binding's hooks and components get. */
export const scopeSeenBy = (
  binding: UiBinding | undefined,
  { scope, provider }: Surroundings,
): ScopeValue | undefined => (binding && provider && provider.binding !== binding ? provider.otherScope : scope);

/** What makes requests: one component in one chain of scopes, a callback, or a module as it loads. */
export interface Requester extends Surroundings {
  component: Value;
  requests: Request[];
  /** For a route's handler: set if it may send the router to the nearest not-found page. */
  findsNothing?: boolean;
  /** While it renders: for each `useState`, what its setter has been given, by the call that gave it. */
  states?: Map<unknown, Map<unknown, Value>> | undefined;
}

/** A test of whether `by` equals `key`. For a plain truth test, the key is `true`. */
export interface Condition {
  by: string;
  key: unknown;
  /** Whether the code runs if they are equal, or if they are not. */
  isEqual: boolean;
}

/** A stretch of code that runs either completely or not at all, such as the body of an `if`. */
export interface Branch {
  outer?: Branch;
  /** Gives the condition under which it runs, if that can be named. */
  condition?: (() => Condition | undefined) | undefined;
  /** Set for what follows a statement that may have left the function or the loop. */
  isRest?: boolean;
}

/** One line of execution through the app's code, such as one render. It has nothing to do with worker threads. */
export interface Thread {
  requester: Requester | undefined;
  /** The module that is being loaded, if this code runs as part of that. */
  module: Source | undefined;
  /** The branch being followed. It is `trunk` while the code is certain to run. */
  branch: Branch;
  trunk: Branch;
  /** Set in a branch that a known condition rules out. Nothing there counts, but a report may point to it. */
  isDead: boolean;
  isInTry: boolean;
  /** Set inside a function that has nothing to do with tokens, lists or elements. */
  isPlain: boolean;
  calls: Site[];
  /** The results of calls that would only repeat themselves if they were followed again. */
  results: Map<string, Value>;
}

export const threadFor = (requester: Requester | undefined, results = new Map<string, Value>()): Thread => {
  const trunk = {};
  return {
    requester,
    module: undefined,
    branch: trunk,
    trunk,
    isDead: false,
    isInTry: false,
    isPlain: false,
    calls: [],
    results,
  };
};

/** A copy of a thread, in the given branch. The members are named one by one, because a spread is many times slower. */
export const threadIn = (
  branch: Branch,
  { requester, module, trunk, isDead, isInTry, isPlain, calls, results }: Thread,
): Thread => ({ requester, module, branch, trunk, isDead, isInTry, isPlain, calls, results });
