// Runs one build or one dev server on the app in the current folder, and prints its figures as JSON.
// The arguments are the file of Vite's entry, and `plain`, `checked` or `dev`.

import { readFileSync, writeFileSync } from 'node:fs';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';

const [entry, kind] = process.argv.slice(2);
const { build, createLogger, createServer } = await import(pathToFileURL(entry).href);
const plugins = kind === 'plain' ? [] : [(await import('../dist/checked/vite.js')).bough()];

let report = '';
let onReport = () => {};
const log = (text) => {
  if (!text.includes('Bough')) return;
  report = text;
  onReport();
};
const config = { configFile: false, plugins, customLogger: { ...createLogger('error'), info: log, warn: log } };

/** The CPU time of all the process's threads so far, in nanoseconds. */
const cpuTime = () => (process.cpuUsage().user + process.cpuUsage().system) * 1e3;

/** Measures from `action` to the check's next report. */
async function untilReport(action) {
  const delays = monitorEventLoopDelay({ resolution: 1 });
  const [began, cpu] = [performance.now(), cpuTime()];
  delays.enable();
  await Promise.all([
    new Promise((resolve) => {
      onReport = resolve;
    }),
    action(),
  ]);
  const figures = { time: (performance.now() - began) * 1e6, cpu: cpuTime() - cpu, report };
  // The monitor notes a delay only at its next tick.
  await setTimeout(5);
  delays.disable();
  return { ...figures, blocked: delays.max };
}

/** The edits make a view ask for another section's service, and put that right, in turn. */
async function serve() {
  const server = await createServer({
    ...config,
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', port: 0, preTransformRequests: false },
  });
  await server.listen();
  const first = await untilReport(() => server.transformRequest('/main.tsx'));
  const file = 'section0/View4.tsx';
  const sound = readFileSync(file, 'utf8');
  const faulty = `import { Tickets1 } from '../section1/tickets';\n${sound.replace('(Tickets0)', '(Tickets1)')}`;
  const edits = [];
  for (let count = 0; count < 10; count++) {
    // The watcher takes two edits in quick succession for one.
    await setTimeout(300);
    const isFaulty = count % 2 === 0;
    edits.push(await untilReport(() => writeFileSync(file, isFaulty ? faulty : sound)));
    if (report.includes('MISSING: Tickets1') !== isFaulty) throw new Error(`A wrong report: ${report}`);
  }
  await server.close();
  return { first, edits };
}

const figures = kind === 'dev' ? await serve() : await build(config).then(() => ({ cpu: cpuTime() }));
console.log(JSON.stringify({ ...figures, report, peak: process.resourceUsage().maxRSS / 1024 }));
