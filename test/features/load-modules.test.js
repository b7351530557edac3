import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { all, createContainer, loadModules, token, value } from 'bough-di';
import { inspect } from 'bough-di/debug';
import { describe, expect, it, vi } from 'vitest';
import { rejection } from '../helpers.js';

const Chosen = token('Chosen');
const catalog = {
  toast: (settings) => value(Chosen, ['toast', settings]),
  mail: async (settings) => [value(Chosen, ['mail', settings])],
};
const chosen = async (config, load) => createContainer(await loadModules(config, catalog, { load })).get(all(Chosen));
const fromFiles = (files) => (url) =>
  Object.hasOwn(files, url) ? new Response(files[url]) : new Response('', { status: 404, statusText: 'Not Found' });
const fromFile = (content) => chosen('app.json', fromFiles({ 'app.json': content }));

async function expectFault(promise, path, message) {
  const error = await rejection(promise);
  expect(error).toMatchObject({ code: 'CONFIG', message: expect.stringMatching(message) });
  if (path !== undefined) expect(error.path.join(' ')).toBe(path);
}

it('reads the first format whole, over HTTP with fetch', async () => {
  const requests = [];
  const server = createServer(async (request, response) => {
    requests.push(request.url);
    response.end(await readFile(`test/features/fixtures/modules${request.url}`));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  try {
    expect(await chosen(new URL(`http://127.0.0.1:${server.address().port}/format-1.json`))).toEqual([
      ['toast', {}],
      ['mail', { retry: { attempts: 5, delay: 10 }, hosts: ['c'], from: 'Zoë <z@example.org>' }],
      ['toast', { hosts: ['c'] }],
      ['mail', { hosts: ['c'] }],
      ['toast', {}],
      ['mail', { hosts: ['c'] }],
    ]);
    expect(requests.sort()).toEqual(['/format-1.json', '/mail/base.json', '/mail/site.json']);
  } finally {
    server.close();
  }
});

it('calls only the chosen modules, none if anything is wrong, and records their keys', async () => {
  const [used, unused] = [vi.fn(() => value(Chosen, 1)), vi.fn()];
  await rejection(loadModules({ modules: [{ key: 'used' }, { key: 'typo' }] }, { used, unused }));
  expect(used).not.toHaveBeenCalled();
  const root = createContainer(await loadModules({ modules: [{ key: 'used' }] }, { used, unused }));
  expect([inspect(root)[0].module, unused.mock.calls]).toEqual(['used', []]);
});

it("passes a module's own error through", async () => {
  expect(await rejection(loadModules({ modules: [{ key: 'a' }] }, { a: () => Promise.reject('chunk') }))).toBe('chunk');
});

it.each([
  ['/conf/app.json', '../shared/a.json?v=1/2', '/shared/a.json?v=1/2'],
  ['conf/app.json?x=a/b', './a.json', 'conf/a.json'],
  ['../app.json', '../a.json', '../../a.json'],
  ['/app.json', '../a.json', '/a.json'],
  ['/conf/app.json', '.', '/conf/'],
  ['app.json', '.', './'],
  ['blob:https://app.example/1', '/a.json', '/a.json'],
  ['conf/app.json', 'é 1%.json', 'conf/é 1%.json'],
  ['conf/app.json', 'a%20b.json', 'conf/a%20b.json'],
  ['conf/app.json', '/a.json', '/a.json'],
  ['//cdn.example/c/app.json', '/a.json', '//cdn.example/a.json'],
  ['https://cdn.example/c/app.json', 'a.json', 'https://cdn.example/c/a.json'],
  ['https://cdn.example/c/app.json', '//other.example/a.json', 'https://other.example/a.json'],
  ['app.json', 'https://cdn.example/a.json', 'https://cdn.example/a.json'],
])('from %s, the source %s is %s', async (base, source, url) => {
  const load = vi.fn((given) => (given === base ? { modules: [{ key: 'toast', configurationSource: source }] } : {}));
  await chosen(base, load);
  expect(load.mock.calls).toEqual([[base], [url]]);
});

describe('files as people save them', () => {
  const text = '{\r\n\t"modules": [{ "key": "toast", "configuration": { "text": "é 🙂 // /* ,]" } }]\r\n}';
  const utf16 = (source) => Buffer.from(source, 'utf16le');

  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16 LE', utf16(`\ufeff${text}`)],
    ['UTF-16 BE', utf16(`\ufeff${text}`).swap16()],
    ['UTF-16 LE without a mark', utf16(text)],
    ['UTF-16 BE without a mark', utf16(text).swap16()],
    ['comments at both ends', `/* a */ // b\r${text} // c`],
  ])('%s', async (_, content) => {
    const expected = [['toast', { text: 'é 🙂 // /* ,]' }]];
    expect(await fromFile(content)).toEqual(expected);
    expect(await chosen('app.json', async () => content)).toEqual(expected);
  });

  it.each([
    ['', /empty/],
    ['\n<!doctype html><div id="app">', /HTML page/],
    ['{\n  "modules": [\n    { "key": "a" }\n    { "key": "b" }', /line 4, column 5: expected "," or "]"/],
    ["{ 'modules': [] }", /column 3: expected a name in double quotes/],
    ['{ "modules": [,] }', /expected a value/],
    ['{ "modules": True }', /"True" is not a value/],
    ['{ "a": "C:\\dir" }', /lone backslash/],
    ['{ "a": "open', /string is never closed/],
    ['{ /* open', /comment is never closed/],
    ['{ "modules": [], "modules": [] }', /given twice/],
    ['{ "modules": [], "Modules": [] }', /given twice/],
    ['{ "modules": [] } }', /expected the end/],
    ['{ "modles": [] }', /Expected a list of modules/],
    ['[]', /must be an object/],
    [Buffer.from('{ "a": "é" }', 'latin1'), /Save it as UTF-8/],
    ['['.repeat(500_000), /too deep/],
    [`{ "modules": [] }${' '.repeat(2 ** 20)}`, /larger than 1 MB/],
  ])('refuses bad file %#', async (content, message) => {
    await expectFault(fromFile(content), 'app.json', message);
    await expectFault(
      chosen('app.json', () => content),
      'app.json',
      message,
    );
  });
});

describe('faults name their place and cause', () => {
  it.each([
    [{ key: 'sms' }, /Unknown module "sms". The catalog has "toast", "mail"/],
    [{ key: 'constructor' }, /Unknown module/],
    [{ key: '__proto__' }, /Unknown module/],
    [{ key: 'toast', configuraton: {} }, /Unknown key "configuraton"/],
    [JSON.parse('{ "key": "toast", "__proto__": {} }'), /Unknown key "__proto__"/],
    [{}, /needs a "key"/],
    ['toast', /must be an object/],
    [{ key: 'toast', configuration: [] }, /"configuration" must be an object/],
    [{ key: 'toast', configurationSource: [5] }, /must be a URL/],
    [{ key: 'toast', configurationSource: {} }, /must be a URL/],
  ])('%j', (entry, message) => expectFault(chosen({ modules: [{ key: 'toast' }, entry] }), 'modules[1]', message));

  it('an HTTP or network error', async () => {
    await expectFault(
      chosen({ modules: [{ key: 'toast', configurationSource: 'gone.json' }] }, fromFiles({})),
      'modules[0] gone.json',
      /HTTP 404 Not Found/,
    );
    const cause = new TypeError('Failed to fetch');
    expect(await rejection(chosen('app.json', () => Promise.reject(cause)))).toMatchObject({ code: 'CONFIG', cause });
  });

  it('a file that includes itself, through another', () => {
    const including = (url) => JSON.stringify({ modules: [{ key: 'toast', configurationSource: url }] });
    return expectFault(
      chosen('a.json', fromFiles({ 'a.json': including('b/b.json'), 'b/b.json': including('../a.json') })),
      'a.json modules[0] b/b.json modules[0] a.json',
      /includes itself/,
    );
  });

  it('nesting past 32, of modules or of settings', async () => {
    const modules = (depth) => (depth ? { modules: [{ key: 'toast', configuration: modules(depth - 1) }] } : {});
    expect(await fromFile(JSON.stringify(modules(32)))).toHaveLength(32);
    await expectFault(fromFile(JSON.stringify(modules(33))), undefined, /more than 32 levels/);
    const loop = {};
    loop.left = loop.right = loop;
    await expectFault(
      chosen({ modules: [{ key: 'toast', configuration: loop }] }),
      'modules[0]',
      /more than 32 levels/,
    );
  });

  it('files that multiply, after few downloads', async () => {
    const load = vi.fn((url) => ({ modules: Array(10).fill({ key: 'toast', configurationSource: `${url}x` }) }));
    await expectFault(chosen('x', load), undefined, /more than 1000/);
    expect(load.mock.calls.length).toBeLessThan(6);
  });

  it('a download without end, which is cancelled', async () => {
    const cancel = vi.fn();
    const endless = new ReadableStream({
      pull: (controller) => controller.enqueue(new Uint8Array(65_536).fill(32)),
      cancel,
    });
    await expectFault(
      chosen('app.json', () => new Response(endless)),
      'app.json',
      /larger than 1 MB/,
    );
    expect(cancel).toHaveBeenCalled();
  });
});

it('merging touches no prototype, and shares nothing with its input', async () => {
  const hostile = '{ "__proto__": { "polluted": 1 }, "constructor": { "prototype": { "polluted": 1 } }, "list": [{}] }';
  const inline = JSON.parse(hostile);
  const [[, settings]] = await chosen(
    { modules: [{ key: 'toast', configurationSource: 'a', configuration: inline }] },
    () => hostile,
  );
  expect([{}.polluted, settings.polluted, JSON.stringify(settings), settings.list[0] === inline.list[0]]).toEqual([
    undefined,
    undefined,
    JSON.stringify(inline),
    false,
  ]);
});
