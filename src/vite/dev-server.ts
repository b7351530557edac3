// Checks the app as it is served and edited, and shows the reports in Vite's overlay.

import type { ViteDevServer } from 'vite';
import { analyse, summaryOf, textOf } from './analyse.js';
import type { Reader } from './read/sources.js';
import type { Report } from './report.js';

/** Edits and requests come in bursts, so a check waits this many milliseconds for the last. */
const delay = 100;

export class DevCheck {
  readonly #server: ViteDevServer;
  readonly #reader: Reader;
  readonly #isVerbose: boolean;
  /** The modules that the browser asked for and that no other led to. */
  readonly #entries: string[] = [];
  readonly #seen = new Set<string>();
  readonly #fresh: string[] = [];
  #errors: Report[] = [];
  #logged = '';
  #timer: NodeJS.Timeout | undefined;
  #running = Promise.resolve();

  constructor(server: ViteDevServer, reader: Reader, isVerbose: boolean) {
    this.#server = server;
    this.#reader = reader;
    this.#isVerbose = isVerbose;
    server.ws.on('connection', () => this.#show());
  }

  noteServed(id: string): void {
    if (this.#seen.has(id)) return;
    this.#seen.add(id);
    this.#fresh.push(id);
    this.schedule();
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
    const { config, environments } = this.#server;
    const reading = this.#reader.start({
      root: config.root,
      // As a scan, it gives a package's own files and not the optimiser's copy.
      resolve: async (specifier, importer) => {
        const found = await environments.client.pluginContainer.resolveId(specifier, importer, {
          scan: true,
        } as object);
        return found?.external ? undefined : found?.id;
      },
    });
    for (const id of this.#entries) reading.add(id);
    let sources = await reading.finish();
    for (const id of this.#fresh.splice(0)) {
      if (reading.has(id) || typeof reading.add(id) !== 'object') continue;
      this.#entries.push(id);
      sources = await reading.finish();
    }
    const analysis = analyse(sources, [], config.root);
    const { reports } = analysis;
    const hadErrors = this.#errors.length > 0;
    this.#errors = reports.filter(({ isError }) => isError);
    this.#log(
      [...reports.map(textOf), summaryOf(analysis, this.#isVerbose)].join('\n\n'),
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
