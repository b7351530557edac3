import { once } from 'node:events';
import { createServer } from 'node:http';
import { loadModules } from 'bough-di';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';

const naming = (source) => ({ modules: [{ key: 'mail', configurationSource: source }] });

it.each([
  ['a full URL', (origin) => [`${origin}/modules.json`]],
  ['a path', (origin) => ['/modules.json', { load: (path) => fetch(origin + path) }]],
])('a source is found beside the file that %s redirects to', async (_, argumentsFor) => {
  const files = {
    '/v2/modules.json': naming('mail.json'),
    '/v2/mail.json': { version: 2 },
    '/mail.json': { version: 1 },
  };
  const server = createServer(({ url }, response) =>
    files[url] ? response.end(JSON.stringify(files[url])) : response.writeHead(302, { location: `/v2${url}` }).end(),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const mail = vi.fn();
  const [config, options] = argumentsFor(`http://127.0.0.1:${server.address().port}`);
  await loadModules(config, { mail }, options).finally(() => server.close());
  expect(mail.mock.calls).toEqual([[{ version: 2 }]]);
});

it.each([
  ['/q/m.json', '?part=mail', '/q/m.json?part=mail'],
  ['q/m.json?v=1', '?part=mail', 'q/m.json?part=mail'],
  ['/q/m.json?v=1', '#mail', '/q/m.json?v=1#mail'],
])('in %s, the source %s is %s', async (config, source, expected) => {
  const load = vi.fn((url) => (url === config ? naming(source) : {}));
  await loadModules(config, { mail: () => [] }, { load });
  expect(load).toHaveBeenLastCalledWith(expected);
});

it.each(['http://localhost/m.json', '//localhost/m.json'])(
  'a source in %s that is no URL gives CONFIG',
  async (config) => {
    await expect(loadModules(config, { mail: () => [] }, { load: () => naming('//bad host/x') })).rejects.toMatchObject(
      {
        code: 'CONFIG',
        message: expect.stringContaining('bad host'),
      },
    );
  },
);

it('a relative source leads where the browser would take it, from any page', () => {
  const urlOf = (...starts) =>
    fc
      .tuple(
        fc.constantFrom(...starts),
        fc.array(fc.constantFrom('..', '.', 'a', 'é b', '%41', '1:2'), { minLength: 1, maxLength: 4 }),
        fc.constantFrom('', '/', '.json', '?v=../%/', '#top'),
      )
      .map(([start, segments, end]) => start + segments.join('/') + end);
  const page = 'https://app.example/one/two/index.html';
  return fc.assert(
    fc.asyncProperty(urlOf('', '/', '//cdn.example/'), urlOf('', '/', '//cdn.example/'), async (config, source) => {
      fc.pre(new URL(source, new URL(config, page)).href !== new URL(config, page).href);
      const load = vi.fn(() => ({})).mockReturnValueOnce(naming(source));
      await loadModules(config, { mail: () => [] }, { load });
      expect(new URL(load.mock.lastCall[0], page).href).toBe(new URL(source, new URL(config, page)).href);
    }),
    { seed: 1, numRuns: 300 },
  );
});
