// Times `vite build` on generated apps, with and without the build check.

import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { withFolder } from '../test/project.js';
import { duration, median, printTable, withRange } from './report.js';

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

function timeBuild(folder, name, modules) {
  const began = performance.now();
  const args = ['node_modules/vite/bin/vite.js', 'build', '--config', `${name}.config.js`];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  const elapsed = (performance.now() - began) * 1e6;
  const summary = `checked ${(modules / 20) * 13} requests, and could not check 0`;
  if (status || (name === 'checked' && !stdout.includes(summary))) throw new Error(stdout + stderr);
  return elapsed;
}

function timeTurns(folder, toolchain, modules) {
  for (const name of ['vite', '@preact/preset-vite']) {
    const link = join(folder, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve(toolchain, 'node_modules', name), link, 'junction');
  }
  return range(10)
    .map(() => ['plain', 'checked'].map((name) => timeBuild(folder, name, modules)))
    .slice(1);
}

export async function measureBuilds() {
  const rows = [];
  for (const [version, toolchain] of Object.entries(toolchains)) {
    for (const modules of [200, 2000]) {
      const turns = await withFolder(generateApp(modules), (folder) => timeTurns(folder, toolchain, modules));
      const ratios = turns.map(([plain, checked]) => checked / plain);
      const times = [0, 1].map((index) => duration(median(turns.map((turn) => turn[index]))));
      const added = median(turns.map(([plain, checked]) => checked - plain));
      rows.push([
        version,
        modules.toLocaleString('en-US'),
        ...times,
        withRange(median(ratios), ratios),
        duration(added / modules),
      ]);
    }
  }
  printTable(
    'vite build, the median of nine runs',
    ['Vite', 'Modules', 'Without', 'With the check', 'Ratio', 'Added for each module'],
    rows,
  );
}
