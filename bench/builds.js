// Measures what the build check adds to a build, and to an edit in the dev server.

import { resolve } from 'node:path';
import { run, withFolder } from '../test/project.js';
import { officeApp } from './office-app.js';
import { duration, median, printTable, withRange } from './report.js';

/** The folder in which each major version of Vite is installed. */
const toolchains = { 7: 'bench/vite7', 8: '.' };

/** Each is a version of Vite and a number of sections. */
const cases = [
  [8, 6],
  [8, 26],
  [8, 130],
  [7, 26],
];

const turnCount = 5;

const otherFiles = {
  'index.html': '<script type="module" src="/main.tsx"></script>',
  'tsconfig.json': { compilerOptions: { jsx: 'react-jsx', target: 'es2022' } },
};

/** Runs Vite in a process of its own. It throws unless the check has read every request. */
function runVite(folder, version, kind, requests) {
  const entry = resolve(toolchains[version], 'node_modules/vite/dist/node/index.js');
  const began = performance.now();
  const output = run(process.execPath, [resolve('bench/vite-host.js'), entry, kind], folder);
  const figures = { time: (performance.now() - began) * 1e6, ...JSON.parse(output.trim().split('\n').at(-1)) };
  const summary = `Bough checked ${requests} requests, and could not check 0.`;
  if (kind !== 'plain' && figures.report !== summary) throw new Error(`A wrong report: ${figures.report}`);
  return figures;
}

const medianOf = (runs, key) => median(runs.map((each) => each[key]));

const megabytes = (size) => `${Math.round(size)} MB`;

function buildCells(turns) {
  const [plain, checked] = [0, 1].map((index) => turns.map((turn) => turn[index]));
  const both = (key, format) => [plain, checked].map((runs) => format(medianOf(runs, key))).join(' → ');
  const ratios = turns.map(([without, withCheck]) => withCheck.cpu / without.cpu);
  return [both('time', duration), both('cpu', duration), withRange(median(ratios), ratios), both('peak', megabytes)];
}

const devCells = ({ first, edits, peak }) => [
  duration(first.time),
  ...['time', 'cpu', 'blocked'].map((key) => duration(medianOf(edits, key))),
  megabytes(peak),
];

export async function measureBuilds() {
  const [buildRows, devRows] = [[], []];
  for (const [version, sections] of cases) {
    const { modules, requests } = officeApp(sections);
    const texts = Object.values(modules);
    const sizes = [texts.length, texts.join('').split('\n').length].map((each) => each.toLocaleString('en-US'));
    await withFolder({ ...modules, ...otherFiles }, (folder) => {
      const once = (kind) => runVite(folder, version, kind, requests);
      const turns = Array.from({ length: turnCount }, () => [once('plain'), once('checked')]);
      buildRows.push([version, ...sizes, ...buildCells(turns)]);
      devRows.push([version, sizes[0], ...devCells(once('dev'))]);
    });
  }
  printTable(
    'A build without and with the check, the median of five turns',
    ['Vite', 'Modules', 'Lines', 'Time', 'CPU time', 'Ratio of CPU times', 'Peak memory'],
    buildRows,
  );
  printTable(
    'The dev server, the median of ten edits',
    [
      'Vite',
      'Modules',
      'First report',
      'Edit to report',
      'Its CPU time',
      'Longest block of the event loop',
      'Peak memory',
    ],
    devRows,
  );
}
