// Checks the app as it is served and edited, and shows the reports in Vite's overlay.

import type { ViteDevServer } from 'vite';
import { analyse } from '../../analysis/analyse.js';
import type { File, Files } from '../../analysis/read/files.js';
import { Reading } from '../../analysis/read/sources.js';
import { type Report, textOf } from '../../analysis/report/report.js';
import { summaryOf } from '../../analysis/report/summary.js';
import { devHost, howToList } from './host.js';

/** Edits and requests come in bursts, so a check waits this many milliseconds for the last. */
const delay = 100;

export class DevCheck {
  /** The ids of the modules that open a scope as they load. */
  starters = new Set<string>();
  /** Each module as it was last served. */
  readonly served = new Map<string, File>();
  readonly #server: ViteDevServer;
  readonly #files: Files;
  readonly #isVerbose: boolean;
  /** The modules that the browser asked for and that no other led to. */
  readonly #entries: string[] = [];
  readonly #fresh: string[] = [];
  #errors: Report[] = [];
  #logged = '';
  #timer: NodeJS.Timeout | undefined;
  #running = Promise.resolve();

  constructor(server: ViteDevServer, files: Files, isVerbose: boolean) {
    this.#server = server;
    this.#files = files;
    this.#isVerbose = isVerbose;
    server.ws.on('connection', () => this.#show());
  }

  noteServed(file: File): void {
    const before = this.served.get(file.id);
    this.served.set(file.id, file);
    if (!before) this.#fresh.push(file.id);
    // A dev server that bundles tells of an edit only by transforming the module again.
    if (before?.code !== file.code) this.schedule();
  }

  schedule(): void {
    clearTimeout(this.#timer);
    const run = (): Promise<void> =>
      this.#check().catch((error) => this.#log(`Bough could not check the app: ${error}`, 'warn'));
    this.#timer = setTimeout(() => (this.#running = this.#running.then(run)), delay).unref();
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  async #check(): Promise<void> {
    const host = devHost(this.#server.environments.client);
    const reading = new Reading(this.#files, host);
    for (const id of this.#entries) reading.add(id);
    let sources = await reading.finish();
    for (const id of this.#fresh.splice(0)) {
      if (reading.has(id) || typeof reading.add(id) !== 'string') continue;
      this.#entries.push(id);
      sources = await reading.finish();
    }
    const analysis = analyse(sources, [], host);
    this.starters = analysis.starters;
    const { reports } = analysis;
    const hadErrors = this.#errors.length > 0;
    this.#errors = reports.filter(({ isError }) => isError);
    this.#log(
      [...reports.map(textOf), summaryOf(analysis, howToList(this.#isVerbose))].join('\n\n'),
      reports.length ? 'warn' : 'info',
    );
    // Any update clears the overlay.
    if (hadErrors && !this.#errors.length) this.#server.ws.send({ type: 'update', updates: [] });
    this.#show();
  }

  #log(text: string, level: 'info' | 'warn'): void {
    if (text !== this.#logged) this.#server.config.logger[level](text);
    this.#logged = text;
  }

  #show(): void {
    const [first] = this.#errors;
    // Vite would keep an error for the next page to connect, by when it may be mended.
    if (!first || !this.#server.ws.clients.size) return;
    const { file, line, column, frame } = first;
    // The overlay trims the frame, so an invisible character guards its first indent.
    const message = this.#errors.map((each) => each.message).join('\n\n');
    this.#server.ws.send({
      type: 'error',
      err: { plugin: 'bough', message, stack: '', id: file, frame: `\u200b${frame}`, loc: { file, line, column } },
    });
  }
}
