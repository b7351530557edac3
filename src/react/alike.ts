/**
 * Whether two lists give the same values. Objects that are written inline are new at each render, so they are
 * compared by their fields, to a small depth. All functions count as the same.
 */
export const isAlike = (first: unknown, second: unknown, depth = 6): boolean =>
  Object.is(first, second) ||
  (Object(first) === first &&
    Object(second) === second &&
    (!depth ||
      Object.keys({ ...(first as object), ...(second as object) }).every((key) =>
        isAlike((first as never)[key], (second as never)[key], depth - 1),
      )));
