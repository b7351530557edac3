// Describes a value by its fields, so that two objects which were written alike count as equal.

/** How much of a value is looked at. A large or circular one is compared by this much. */
const limit = 300;

const partsOf = (given: object): unknown[] => {
  if (given instanceof Date || given instanceof URL || given instanceof URLSearchParams)
    return [String(given.valueOf())];
  if (given instanceof Map || given instanceof Set) return [...given];
  // An element's other fields are its framework's, and new at each render.
  const keys =
    Object.hasOwn(given, 'props') && Object.hasOwn(given, 'type') ? ['type', 'props'] : Object.keys(given).sort();
  // No getter is run.
  return keys.flatMap((key) => [key, Object.getOwnPropertyDescriptor(given, key)?.value]);
};

/** The primitives in a value, and its shape. All functions count as the same. */
export const fieldsOf = (value: unknown): unknown[] => {
  const waiting = [value];
  const fields: unknown[] = [];
  for (const each of waiting) {
    if (typeof each === 'function') fields.push(Function);
    else if (typeof each !== 'object' || !each) fields.push(each);
    else if (waiting.length < limit) {
      try {
        const parts = partsOf(each).slice(0, limit);
        fields.push(Object.getPrototypeOf(each), parts.length);
        waiting.push(...parts);
      } catch {
        // It refuses to be read, as a window of another origin does.
      }
    }
  }
  return fields;
};
