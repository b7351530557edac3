// Compiled by types.test.js. Each line under @ts-expect-error must be refused.

import { fake, override, type Registration, type Registrations, token, value } from 'bough-di';

class Api {
  #secret = 1;
  url = `/${this.#secret}`;
  load(id: number): Promise<string> {
    return Promise.resolve(`${id}`);
  }
}
const Format = token<(text: string) => string>('Format');
const Count = token<number>('Count');
const Http = token<{ (url: string): Promise<string>; get(url: string): Promise<string>; retries: number }>('Http');

export const callable: Registrations = [
  fake(Http, { get: async (url) => url }),
  fake(Http, async (url: string) => url),
];
export const one: Registration<Api> = override(fake(Api, { load: async (id) => id.toFixed() }));
export const many: Registrations = override([value(Count, 1), false, [fake(Format, (text) => text.trim())]]);

// @ts-expect-error a misspelt member
fake(Api, { laod: async () => '' });
// @ts-expect-error a misspelt member beside a right one
fake(Api, { url: '', laod: async () => '' });
// @ts-expect-error a member of the wrong type
fake(Api, { url: 1 });
// @ts-expect-error a function has no parts
fake(Format, {});
// @ts-expect-error nor has a number
fake(Count, '1');
// @ts-expect-error a misspelt member of a function
fake(Http, { gte: async () => '' });
