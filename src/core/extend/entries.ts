// Reads the entries of a list of registrations.

import type { Registration, Registrations } from '../types.js';

/** A list entry that holds a list of its own, as a module does. */
export interface Nested {
  _registrations?: Registrations[];
}

/** The entries of a list in order. Nested arrays and modules are flattened, and skipped entries are left out. */
export const entriesIn = (list: Registrations, entries: Registration[] = []): Registration[] => {
  const nested = (list as Nested | undefined)?._registrations ?? list;
  if (Array.isArray(nested)) for (const each of nested) entriesIn(each, entries);
  else if (list) entries.push(list as Registration);
  return entries;
};
