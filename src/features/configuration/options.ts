import { stack } from '../../core/build.js';
import { ContainerError } from '../../core/errors.js';
import { tokenNamesOf } from '../../core/extend/frames.js';
import { singleton } from '../../core/lifetimes.js';
import { token } from '../../core/token.js';
import type { Registration, Token, TokenLike } from '../../core/types.js';
import { describe, invalid } from '../../dev/registrations.js';
import { isSettings, type Settings } from './fault.js';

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
  const copy = Array.isArray(given) ? [] : isSettings(given) && {};
  if (!copy) return given;
  if (copies.has(given)) return copies.get(given);
  copies.set(given, copy);
  for (const [key, member] of Object.entries(given as object)) {
    // Assigning to `__proto__` would change the prototype.
    Object.defineProperty(copy, key, { value: frozenCopy(member, copies), enumerable: true });
  }
  return Object.freeze(copy);
};

const readSection = (configuration: unknown, section: string): unknown =>
  section
    .split('.')
    .filter(Boolean)
    .reduce(
      (parent, key) =>
        Object(parent) === parent && Object.hasOwn(parent as Settings, key) ? (parent as Settings)[key] : undefined,
      configuration,
    );

/** The cause is given in both builds, since settings can change after deployment. */
const refuse = (section: string, cause: string): never => {
  const error = new ContainerError('CONFIG', tokenNamesOf(stack));
  error.message += `\nThe section "${section}" ${cause}`;
  throw error;
};

const describeIssue = (section: string, { path = [], message }: Issue): string => {
  const keys = path.map((step) => String(step && typeof step === 'object' ? step.key : step));
  return `\n${[section, ...keys].filter(Boolean).join('.')}: ${message}`;
};

const validate = (schema: StandardSchema, section: string, input: unknown): unknown => {
  const result = schema['~standard'].validate(input);
  // A promise from another realm is no instance of this one's `Promise`.
  if ('then' in result) {
    result.then(undefined, () => {});
    const advice = CHECKED ? ' A transform must not throw, and services cannot wait.' : '';
    return refuse(section, `has a schema that threw, or an async schema.${advice}`);
  }
  if (!result.issues) return result.value;
  return refuse(section, `is not valid.${result.issues.map((issue) => describeIssue(section, issue)).join('')}`);
};

/**
 * A schema's default for a whole section. Some libraries return it without validating it, so it is validated here to
 * add its fields' defaults.
 */
const defaultOf = (schema: StandardSchema, section: string): unknown => {
  let whole: unknown;
  try {
    whole = validate(schema, section, undefined);
    const filled = isSettings(whole) && validate(schema, section, whole);
    if (isSettings(filled)) return { ...filled, ...(whole as object) };
  } catch {
    // It has no default, or one that it would not accept as input.
  }
  return whole;
};

const settingsIn = (configuration: object, section: string, schema: StandardSchema | undefined): unknown => {
  const found = readSection(configuration, section);
  if (USES.schemas && schema) {
    if (found !== undefined) return validate(schema, section, found);
    const whole = defaultOf(schema, section);
    return whole === undefined ? validate(schema, section, {}) : whole;
  }
  if (found === undefined) return refuse(section, 'is not in the configuration.');
  return typeof found === 'object' && found ? found : refuse(section, 'must be an object.');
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
  const read = (configuration: object): T => frozenCopy(settingsIn(configuration, section, schema)) as T;
  return { ...singleton(target, [Configuration], read), _implementation: { name: `options(${section})` } };
};
