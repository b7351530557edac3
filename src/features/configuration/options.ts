import { describe, invalid } from '../../checks/registrations.js';
import { stack } from '../../core/build.js';
import { pathOf } from '../../core/frames.js';
import { singleton } from '../../core/lifetimes.js';
import { token } from '../../core/token.js';
import type { Registration, Token, TokenLike } from '../../core/types.js';
import { configFault, isSettings, quote } from './fault.js';

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

type Validated<T> = { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** The part of a Standard Schema that `options` uses. Valibot, Zod and ArkType schemas have it. */
export interface StandardSchema<T = unknown> {
  readonly '~standard': { readonly validate: (input: unknown) => Validated<T> | Promise<Validated<T>> };
}

/**
 * The app's settings, from which `options` reads its sections.
 * @example value(Configuration, { mail: { retry: { attempts: 3 } } })
 */
export const Configuration: Token<object> = /* @__PURE__ */ token('Configuration');

/** Copies plain objects and arrays, so that freezing leaves the app's own settings alone. */
const frozenCopy = (given: unknown, copies = new Map<unknown, object>()): unknown => {
  if (!Array.isArray(given) && !isSettings(given)) return given;
  const known = copies.get(given);
  if (known) return known;
  const copy = Array.isArray(given) ? [] : {};
  copies.set(given, copy);
  for (const [key, member] of Object.entries(given)) {
    // Assigning to `__proto__` would change the prototype.
    Object.defineProperty(copy, key, { value: frozenCopy(member, copies), enumerable: true });
  }
  return Object.freeze(copy);
};

const readSection = (configuration: unknown, section: string): unknown =>
  (section ? section.split('.') : []).reduce(
    (parent, key) =>
      Object(parent) === parent && Object.hasOwn(parent as object, key)
        ? Reflect.get(parent as object, key)
        : undefined,
    configuration,
  );

const describeIssue = (section: string, { path = [], message }: Issue): string => {
  const keys = path.map((step) => String(typeof step === 'object' ? step.key : step));
  return `${[section, ...keys].filter(Boolean).join('.')}: ${message}`;
};

/** What a schema makes of a value, if it accepts it at once. */
const accepted = (schema: StandardSchema, input: unknown): unknown => {
  try {
    const result = schema['~standard'].validate(input);
    if (result instanceof Promise) result.catch(() => {});
    else if (!result.issues) return result.value;
  } catch {}
};

/** A schema's default for a whole section. Some libraries return it as written, so its fields' defaults are added. */
const defaultOf = (schema: StandardSchema): unknown => {
  const whole = accepted(schema, undefined);
  const filled = isSettings(whole) && accepted(schema, whole);
  return isSettings(filled) ? { ...filled, ...(whole as object) } : whole;
};

/**
 * Registers a frozen settings object, read from a section of `Configuration`. A schema validates it
 * and can fill in defaults. A section that is absent gets the schema's default, or else is read as `{}`.
 * @example options(RetryOptions, 'mail.retry', v.object({ attempts: v.optional(v.number(), 3) }))
 */
/* @__NO_SIDE_EFFECTS__ */
export const options = <T>(
  target: TokenLike<T>,
  section: string,
  schema?: StandardSchema<NoInfer<T>>,
): Registration<T> => {
  if (CHECKED && typeof section !== 'string') {
    throw invalid(target, `options() needs a section name such as 'mail.retry', but got ${describe(section)}.`);
  }
  if (CHECKED && schema !== undefined && !schema?.['~standard']) {
    throw invalid(target, `The last argument of options() must be a Standard Schema, but is ${describe(schema)}.`);
  }
  const read = (configuration: object): T => {
    const fault = (cause: string): Error => configFault(pathOf(stack), `The section ${quote(section)} ${cause}`);
    const found = readSection(configuration, section);
    if (!schema) {
      if (typeof found === 'object' && found) return frozenCopy(found) as T;
      throw fault(found === undefined ? 'is not in the configuration.' : 'must be an object.');
    }
    const fallback = found === undefined ? defaultOf(schema) : undefined;
    if (fallback !== undefined && fallback !== null) return frozenCopy(fallback) as T;
    const result = schema['~standard'].validate(found === undefined ? {} : found);
    if (result instanceof Promise) {
      result.catch(() => {});
      throw fault('has a schema that threw, or an async schema. A transform must not throw, and services cannot wait.');
    }
    if (result.issues)
      throw fault(`is not valid.\n${result.issues.map((issue) => describeIssue(section, issue)).join('\n')}`);
    return frozenCopy(result.value) as T;
  };
  return { ...singleton(target, [Configuration], read), _implementation: { name: `options(${section})` } };
};
