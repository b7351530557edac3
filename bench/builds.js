// Times `vite build` on generated apps, with and without the build check.

import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { withFolder } from '../test/project.js';
import { duration, median, printTable } from './report.js';

/** The folder in which each major version of Vite is installed, with a Preact preset of its own. */
const toolchains = { 7: 'bench/vite7', 8: '.' };

const range = (length) => Array.from({ length }, (_, index) => index);

const service = (feature, index) => `import { signal } from '@preact/signals';
${index ? `import type { Store${index - 1} } from './store${index - 1}';` : "import type { Api } from '../api';"}

export class Store${index} {
  readonly items = signal<string[]>([]);
  readonly source: ${index ? `Store${index - 1}` : 'Api'};

  constructor(source: ${index ? `Store${index - 1}` : 'Api'}) {
    this.source = source;
  }

  add(text: string): void {
    this.items.value = [...this.items.value, text.trim() || 'Item of feature ${feature}'];
  }
}
`;

const component = (index, children) => `import { useService } from 'bough-di/preact';
import { useState } from 'preact/hooks';
import { Card } from '../Card';
import { Store${index % 6} } from './store${index % 6}';
${children.map((child) => `import { Part${child} } from './Part${child}';`).join('\n')}

export function Part${index}({ title }: { title: string }) {
  const store = useService(Store${index % 6});
  const [isOpen, setOpen] = useState(false);
  return (
    <Card title={title}>
      <button type="button" onClick={() => setOpen(!isOpen)}>Toggle</button>
      <ul>{store.items.value.map((item) => <li key={item}>{item}</li>)}</ul>
      ${children.map((child) => `{isOpen && <Part${child} title="Part ${child}" />}`).join('\n      ')}
    </Card>
  );
}
`;

const route = `import { singleton } from 'bough-di';
import { scopedRoute } from 'bough-di/preact-iso';
import { Api } from '../api';
import { Part0 } from './Part0';
${range(6)
  .map((index) => `import { Store${index} } from './store${index}';`)
  .join('\n')}

export default scopedRoute(Part0, [${range(6).map((index) => `singleton(Store${index}, [${index ? `Store${index - 1}` : 'Api'}])`)}]);
`;

/** Lazy routes of twenty modules each: the route, six services and thirteen components. */
export function generateApp(modules) {
  const features = range(modules / 20);
  const config = (plugin) => `import preact from '@preact/preset-vite';
    ${plugin && "import { bough } from 'bough-di/vite';"}
    export default { plugins: [preact(), ${plugin}] };`;
  return Object.fromEntries([
    ['plain.config.js', config('')],
    ['checked.config.js', config('bough()')],
    ['index.html', '<script type="module" src="/main.tsx"></script>'],
    ['api.ts', 'export class Api {}'],
    ['Card.tsx', 'export const Card = ({ title, children }) => <section><h2>{title}</h2>{children}</section>;'],
    [
      'main.tsx',
      `import { singleton } from 'bough-di'; import { ServiceScope } from 'bough-di/preact'; import { render } from 'preact';
      import { lazy, LocationProvider, Route, Router } from 'preact-iso'; import { Api } from './api';
      ${features.map((each) => `const Page${each} = lazy(() => import('./f${each}/route'));`).join('\n')}
      render(<ServiceScope provide={singleton(Api)}><LocationProvider><Router>
        ${features.map((each) => `<Route path="/${each}" component={Page${each}} />`).join('\n')}
      </Router></LocationProvider></ServiceScope>, document.body);`,
    ],
    ...features.flatMap((feature) => [
      [`f${feature}/route.ts`, route],
      ...range(6).map((index) => [`f${feature}/store${index}.ts`, service(feature, index)]),
      ...range(13).map((index) => [
        `f${feature}/Part${index}.tsx`,
        component(
          index,
          [2 * index + 1, 2 * index + 2].filter((child) => child < 13),
        ),
      ]),
    ]),
  ]);
}

/** Has a process print its peak memory, in kilobytes, as it ends. */
const reportPeak = 'data:text/javascript,process.on("exit",()=>console.log("peak",process.resourceUsage().maxRSS))';

function timeBuild(folder, name, modules) {
  const began = performance.now();
  const args = ['--import', reportPeak, 'node_modules/vite/bin/vite.js', 'build', '--config', `${name}.config.js`];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  const time = (performance.now() - began) * 1e6;
  const summary = `checked ${(modules / 20) * 13} requests, and could not check 0`;
  if (status || (name === 'checked' && !stdout.includes(summary))) throw new Error(stdout + stderr);
  return { time, peak: Number(/peak \D*(\d+)\S*\s*$/.exec(stripVTControlCharacters(stdout))[1]) };
}

function timeTurns(folder, toolchain, modules) {
  for (const name of ['vite', '@preact/preset-vite']) {
    const link = join(folder, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve(toolchain, 'node_modules', name), link, 'junction');
  }
  return range(6)
    .map(() => ['plain', 'checked'].map((name) => timeBuild(folder, name, modules)))
    .slice(1);
}

/** The same app, with every component taking the hook from one barrel that exports them all. */
function withBarrel(files) {
  const parts = Object.keys(files).filter((name) => name.includes('/Part'));
  const barrel = ["export * from 'bough-di/preact';", ...parts.map((name) => `export * from './${name}';`)];
  const edited = parts.map((name, index) => [
    name,
    `${files[name]
      .replace("'bough-di/preact'", "'../barrel'")
      .replace(/export function (\w+)/, 'export default function $1')
      .replace(/\{ (Part\d+) \}/g, '$1')}\nexport const id${index} = 0;`,
  ]);
  const routes = Object.keys(files).filter((name) => name.endsWith('route.ts'));
  return {
    ...files,
    ...Object.fromEntries([...edited, ...routes.map((name) => [name, route.replace('{ Part0 }', 'Part0')])]),
    'barrel.ts': barrel.join('\n'),
  };
}

const cases = [
  [7, 2000],
  [8, 200],
  [8, 2000],
  [8, 10_000],
  [8, 10_000, withBarrel],
];

export async function measureBuilds() {
  const rows = [];
  for (const [version, modules, change] of cases) {
    const files = change?.(generateApp(modules)) ?? generateApp(modules);
    const turns = await withFolder(files, (folder) => timeTurns(folder, toolchains[version], modules));
    const addedBy = (key) => median(turns.map(([plain, checked]) => checked[key] - plain[key])) / modules;
    rows.push([
      version,
      `${modules.toLocaleString('en-US')}${change ? ', through a barrel' : ''}`,
      ...[0, 1].map((index) => duration(median(turns.map((turn) => turn[index].time)))),
      duration(addedBy('time')),
      `${Math.round(addedBy('peak'))} kB`,
    ]);
  }
  printTable(
    'vite build, the median of five runs',
    ['Vite', 'Modules', 'Without', 'With the check', 'Time added a module', 'Peak memory added a module'],
    rows,
  );
}
