// Finds the async services that nothing in the build loads. A synchronous request for one of them always fails.

import { remember } from '../../../core/table.js';
import type { Token } from '../../../core/types.js';
import type { Node } from '../../debug/nodes.js';
import { valueIn } from '../evaluate/environment.js';
import type { Machine } from '../evaluate/machine.js';
import { contentsOf, is, isPrimitive, type Value } from '../evaluate/values.js';
import { someUse } from '../read/syntax.js';
import { argumentOf, type Call } from './calls.js';

const loaders = ['getAsync', 'useAsyncService', 'awaited'];

/** The base of a keyed token. Loading one key counts as loading them all, because a key is often not known. */
const familyOf = (token: unknown): unknown =>
  (typeof token === 'object' && (token as Token<unknown> | undefined)?._base) || token;

/** Whether the app passes `getAsync` or another loading function around as a value. It may then load any token. */
const isLoaderPassedOn = (machine: Machine): boolean => {
  const isLoader = (value: Value): boolean => is(value, 'native') && loaders.includes(value.name);
  return [...machine.modules].some(([source, { variables }]) => {
    const names = [...variables].flatMap(([name, variable]) => (isLoader(valueIn(variable)) ? name : []));
    return names.length > 0 && someUse(source.program, (use, key) => key !== 'callee' && names.includes(use.name));
  });
};

/** The tokens that the app loads or exports, or `undefined` if they could be any. */
const loadedTokens = (machine: Machine, calls: readonly Call[]): Set<unknown> | undefined => {
  const asked = calls.flatMap((call) => {
    const indexes = loaders.includes(call.name) ? [...call.node.arguments.keys()] : [];
    return indexes.slice(call.name === 'getAsync' ? 1 : 0).map((index) => argumentOf(machine, call, index));
  });
  const tokens = new Set<unknown>();
  for (const value of asked) {
    const token = machine.wiring.tokenOf(value);
    if (token) tokens.add(familyOf(token));
    else if (is(value, 'unknown')) return undefined;
    else if (!isPrimitive(value)) asked.push(...(is(value, 'real') ? (value.origin?.[1] ?? []) : contentsOf(value)));
  }
  for (const [value, how] of machine.escaped)
    if (how === 'exported') tokens.add(familyOf(machine.wiring.tokenOf(value)));
  return isLoaderPassedOn(machine) ? undefined : tokens;
};

export const neverLoaded = (machine: Machine, calls: readonly Call[], nodes: readonly Node[]): Node[] => {
  const waiting = nodes.filter(({ _binding: binding }) => binding?._registration._loader);
  const loaded = waiting.length ? loadedTokens(machine, calls) : undefined;
  if (!loaded) return [];
  const tokenAt = (node: Node): unknown => familyOf(node._binding?._registration._token);
  const byToken = new Map<unknown, Node[]>();
  for (const node of nodes) if (node._binding) remember(byToken, tokenAt(node), (): Node[] => []).push(node);
  // Loading a service loads all that it needs, in whichever scope that happens.
  for (const token of loaded)
    for (const node of byToken.get(token) ?? []) for (const edge of node._edges) loaded.add(tokenAt(edge._to));
  return waiting.filter((node) => !loaded.has(tokenAt(node)));
};
