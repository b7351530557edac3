import { warnOfGrowth } from '../checks/provide.js';
import type { Registration, Registrations } from '../core/types.js';
import type { Module } from '../features/modifiers/define-module.js';

const addTokens = (tokens: Set<unknown>, entry: Registrations): Set<unknown> => {
  if (Array.isArray(entry)) for (const each of entry) addTokens(tokens, each);
  else if ((entry as Registration | undefined)?._token) tokens.add((entry as Registration)._token);
  else if (entry) addTokens(tokens, (entry as Module)._registrations);
  return tokens;
};

/** The tokens of a list, those of its modules included. */
export const tokensIn = (list: Registrations): Set<unknown> => addTokens(new Set(), list);

/** Whether the scope that was opened for one list can serve for another: it can unless that brings a new token. */
export const servesList = (opened: Registrations, list: Registrations): boolean => {
  if (opened === list) return true;
  const tokens = addTokens(new Set(), opened);
  return tokens.size === addTokens(tokens, list).size;
};

/** In the checked build, a list with something that stays the same until a hot reload edits it. */
export interface EditedList {
  _list: Registrations;
  _edition: unknown;
}

export const servesEdition = (opened: EditedList, now: EditedList): boolean => {
  if (opened._edition !== now._edition) return false;
  if (servesList(opened._list, now._list)) return true;
  if (servesList(now._list, opened._list)) warnOfGrowth(opened, tokensIn(opened._list), tokensIn(now._list));
  return false;
};
