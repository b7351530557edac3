import { ContainerError, type ErrorCode } from '../../../core/errors.js';
import { remember } from '../../../core/table.js';
import type { Dependency, Registrations, Scope } from '../../../core/types.js';
import { explained } from '../../../dev/messages.js';
import { Survey } from './survey.js';

/**
 * A problem that `verify` has found. It has the code, path and message of the `ContainerError` that resolving the
 * service would throw.
 */
export interface Problem {
  code: ErrorCode;
  path: readonly string[];
  message: string;
}

/**
 * Describes the scope of a route or a component to `verify`. You can also pass a `scopedRoute` component, or just a
 * list of registrations.
 */
export interface ScopeDescription {
  readonly provide?: Registrations;
  readonly tag?: unknown;
  /** The dependencies that the scope's components ask for directly, such as `factory(Toast, Message)`. */
  readonly uses?: readonly Dependency[];
  readonly children?: readonly (ScopeDescription | Registrations)[];
}

const asDescription = (given: ScopeDescription | Registrations): ScopeDescription =>
  !given || Array.isArray(given) || (typeof given === 'object' && '_install' in given)
    ? { provide: given as Registrations }
    : (given as ScopeDescription);

const members = ['provide', 'tag', 'uses', 'children'];

/** Whether a description can be read now. A lazy route, a promise or a module cannot. */
const isReadable = (description: ScopeDescription): boolean =>
  Object(description) === description &&
  (members.some((name) => name in description) ||
    (Object.getPrototypeOf(description) === Object.prototype && !Object.keys(description).length));

const unreadable =
  'verify() takes scopedRoute components, lists of registrations and { provide, tag, uses, children }. ' +
  "For a lazy route, pass the route itself: (await import('./Route')).default.";

const advice = " If a route or component provides it, describe that scope in verify's second argument.";

/**
 * Finds every missing, cyclic and captive dependency at once, without building any service. A service that is built in
 * the scope that asks for it, such as a scoped or transient one, passes if at least one of the described scopes, or one
 * factory, can build it.
 * @example expect(verify(services, [ThreadRoute, dialogServices])).toEqual([]);
 */
export const verify = (
  registrations: Registrations,
  childScopes: readonly (ScopeDescription | Registrations)[] = [],
): Problem[] => {
  const problems: Problem[] = [];
  const survey = new Survey();

  const open = (description: ScopeDescription, parent?: Scope): void => {
    const { provide, tag, uses = [], children = [] } = description;
    let scope: Scope;
    try {
      if (!isReadable(description)) throw explained('INVALID', [], unreadable);
      scope = survey._open(provide, tag, parent);
    } catch (error) {
      if (!(error instanceof ContainerError)) throw error;
      problems.push({ code: error.code, path: error.path, message: error.message });
      return;
    }
    survey._use(scope, uses);
    for (const child of children) open(asDescription(child), scope);
  };
  open({ provide: registrations, children: childScopes });

  // A fault is left out if one with its code and identity was reported before.
  type Tree = Map<unknown, Tree>;
  const seen: Tree = new Map();
  survey._report((code, path, explanation, identity) => {
    const leaf = [code, ...identity].reduce<Tree>((tree, key) => remember(tree, key, (): Tree => new Map()), seen);
    const { message } = explained(code, path, explanation + (code === 'MISSING' || code === 'NO_SCOPE' ? advice : ''));
    remember(leaf, seen, () => problems.push({ code, path, message }));
  });
  return problems;
};
