// The entry of the worker on which the dev server's check runs.

import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { Files } from '../check/read/files.js';
import { loadParser } from '../check/read/parser.js';
import { DevAnalyser, type Plugins } from './dev-analyser.js';
import { connect } from './messages.js';

const files = new Files(await loadParser(workerData.hasRolldown));

const analyser: DevAnalyser = new DevAnalyser(files, {
  resolve: (specifier, importer) => callServer('resolve', specifier, importer),
  load: (id) => callServer('load', id),
});

const callServer = connect<Plugins>(parentPort as MessagePort, { start: () => {}, run: analyser.run.bind(analyser) });
