import { runInNewContext } from 'node:vm';
import { Configuration, createContainer, decorate, options, singleton, token, value } from 'bough-di';
import * as v from 'valibot';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { thrown } from '../helpers.js';

const [Retry, Mailer, Factor] = ['Retry', 'Mailer', 'Factor'].map((name) => token(name));
const schema = v.object({ attempts: v.optional(v.number(), 3), hosts: v.optional(v.array(v.string()), []) });
const read = (settings, ...args) =>
  createContainer([
    value(Configuration, settings),
    options(Retry, ...args),
    singleton(Mailer, [Retry], (retry) => retry),
  ]).get(Mailer);

it("gives a deeply frozen copy of a section, and leaves the app's object alone", () => {
  const settings = { mail: { retry: { hosts: ['a'], since: new Date(0) } } };
  const retry = read(settings, 'mail.retry');
  expect(retry).toEqual(settings.mail.retry);
  expect([retry, retry.hosts, settings.mail.retry, settings.mail.retry.hosts].map(Object.isFrozen)).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect(read(settings, '')).toEqual(settings);
});

it("takes a schema's output, with its defaults for an absent section", () => {
  expect(read({ retry: { attempts: 5, extra: 1 } }, 'retry', schema)).toEqual({ attempts: 5, hosts: [] });
  expect(read({}, 'mail.retry', schema)).toEqual({ attempts: 3, hosts: [] });
});

it('names the section and every field at fault', () => {
  const error = thrown(() => read({ mail: { retry: { attempts: 'x', hosts: ['a', 2] } } }, 'mail.retry', schema));
  expect(error).toMatchObject({ code: 'CONFIG', path: ['Mailer', 'Retry'] });
  expect(error.message).toMatch(
    /"mail.retry" is not valid.\nmail.retry.attempts: .*number.*\nmail.retry.hosts.1: .*string/,
  );
});

it.each([
  [['absent'], /is not in the configuration/],
  [['constructor'], /is not in the configuration/],
  [['text'], /must be an object/],
  [
    [
      'text',
      v.pipeAsync(
        v.string(),
        v.checkAsync(async () => true),
      ),
    ],
    /async schema/,
  ],
])('refuses %j', (args, message) =>
  expect(thrown(() => read({ text: 'x' }, ...args))).toMatchObject({
    code: 'CONFIG',
    message: expect.stringMatching(message),
  }),
);

it('keeps __proto__ as data', () => {
  const retry = read(JSON.parse('{ "retry": { "__proto__": { "polluted": 1 } } }'), 'retry');
  expect([retry.polluted, Object.keys(retry)]).toEqual([undefined, ['__proto__']]);
});

it('can be adjusted by a decorator', () => {
  const root = createContainer([
    value(Configuration, {}),
    options(Retry, 'retry', schema),
    value(Factor, 2),
    decorate(Retry, [Factor], (retry, factor) => ({ ...retry, attempts: retry.attempts * factor })),
  ]);
  expect(root.get(Retry).attempts).toBe(6);
});

it.each([
  [z.array(z.string()).default([]), []],
  [v.optional(v.array(v.string()), ['a']), ['a']],
  [z.object({ host: z.string(), port: z.number().default(80) }).default({ host: 'a' }), { host: 'a', port: 80 }],
  [
    v.optional(v.object({ host: v.string(), port: v.optional(v.number(), 80) }), { host: 'a' }),
    { host: 'a', port: 80 },
  ],
  [
    z
      .object({ port: z.number().default(80) })
      .nullable()
      .default(null),
    null,
  ],
  [z.object({ port: z.number().default(80) }).optional(), { port: 80 }],
  [z.object({ port: z.number().transform((port) => port + 1) }).prefault({ port: 1 }), { port: 2 }],
])("gives an absent section the schema's default (%#)", (schema, expected) => {
  expect(read({}, 'absent', schema)).toEqual(expected);
});

it('allows for a schema that threw', () => {
  expect(() =>
    read(
      { mail: '{' },
      'mail',
      z.string().transform((text) => JSON.parse(text)),
    ),
  ).toThrow(/schema that threw/);
});

it('refuses an async schema whose promise is from another realm', () => {
  const validate = () => runInNewContext('Promise.reject(new Error())');
  expect(() => read({ mail: {} }, 'mail', { '~standard': { validate } })).toThrow(/an async schema/);
});

it("names a map's null key in the path of a fault", () => {
  const settings = { mail: new Map([[null, 'x']]) };
  expect(() => read(settings, 'mail', v.map(v.null(), v.number()))).toThrow(/\nmail\.null: /);
});
