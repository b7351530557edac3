// Runs the dev server's check on a worker, so that the server goes on answering meanwhile.

import { Worker } from 'node:worker_threads';
import type { Job, Plugins, Result } from './dev-analyser.js';
import { connect } from './messages.js';

/** What runs the checks of one dev server. */
export interface Runner {
  run(job: Job): Promise<Result>;
  stop?(): void;
}

/**
 * A large young generation avoids most garbage collection, because nearly all that a check allocates is garbage when it
 * ends.
 */
const resourceLimits = { maxYoungGenerationSizeMb: 192 };

/** Rejects if no worker can start, as when the plugin has been bundled without the worker's file. */
export const startWorker = async (plugins: Plugins, hasRolldown: boolean): Promise<Runner> => {
  const file = new URL('./bough-worker.js', import.meta.url);
  const worker = new Worker(file, { workerData: { hasRolldown }, resourceLimits });
  const callWorker = connect<{ start(): void; run: Runner['run'] }>(worker, plugins);
  worker.unref();
  await callWorker('start');
  return { run: (job) => callWorker('run', job), stop: () => worker.terminate() };
};
