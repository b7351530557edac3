// Checks the app as it is served and edited, and shows the reports in Vite's error overlay.

import type { ViteDevServer } from 'vite';
import type { Analysis } from '../check/analyse.js';
import type { File, Files } from '../check/read/files.js';
import { type Report, textOf } from '../check/report/format.js';
import { summaryOf } from '../check/report/summary.js';
import { DevAnalyser } from './dev-analyser.js';
import { type Runner, startWorker } from './dev-worker.js';
import { frameworkServedBy } from './frameworks.js';
import { howToList, pluginsOf, settingsOf } from './host.js';

/** Edits and requests come in bursts, so a check waits this many milliseconds for the last. */
const delay = 100;

export class DevCheck {
  /** The ids of the modules that open a scope as they load. */
  modulesOpeningScopes = new Set<string>();
  /** Each module as it was last served. */
  readonly served = new Map<string, File>();
  readonly #server: ViteDevServer;
  readonly #files: Files;
  readonly #isVerbose: boolean;
  readonly #hasRolldown: boolean;
  #runner: Promise<Runner> | undefined;
  #entries: string[] = [];
  /** The modules that have been served for the first time since the last check. */
  readonly #fresh: string[] = [];
  #haveImportsMoved = false;
  #errors: Report[] = [];
  #logged = '';
  #timer: NodeJS.Timeout | undefined;
  #state: 'idle' | 'checking' | 'outdated' | 'stopped' = 'idle';

  constructor(server: ViteDevServer, files: Files, isVerbose: boolean, hasRolldown: boolean) {
    this.#server = server;
    this.#files = files;
    this.#isVerbose = isVerbose;
    this.#hasRolldown = hasRolldown;
    server.ws.on('connection', () => this.#show());
    // A package.json or a tsconfig.json decides where imports lead, as a new or a deleted file does.
    server.watcher.on('all', (event, path) => {
      this.#haveImportsMoved ||= event !== 'change' || path.endsWith('.json');
    });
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
    this.#timer = setTimeout(() => this.#check(), delay).unref();
  }

  stop(): void {
    this.#state = 'stopped';
    this.#dropRunner();
  }

  #dropRunner(): void {
    this.#runner?.then((runner) => runner.stop?.());
    this.#runner = undefined;
  }

  /** However many edits come during a check, one more check follows it. */
  async #check(): Promise<void> {
    if (this.#state === 'checking') this.#state = 'outdated';
    if (this.#state !== 'idle') return;
    this.#state = 'checking';
    this.#finish(await this.#analyse().catch(String));
  }

  #finish(outcome: Analysis | string): void {
    if (this.#state === 'stopped') return;
    if (this.#state === 'outdated') this.schedule();
    this.#state = 'idle';
    if (typeof outcome === 'string') {
      // The worker may have died, so the next check starts another.
      this.#dropRunner();
      this.#log(`Bough could not check the app: ${outcome}`, 'warn');
    } else this.#report(outcome);
  }

  async #analyse(): Promise<Analysis> {
    const { client } = this.#server.environments;
    const plugins = pluginsOf(client);
    const framework = await frameworkServedBy(this.#server);
    // Without a worker, the check runs on the server's own thread.
    this.#runner ??= startWorker(plugins, this.#hasRolldown).catch(() => new DevAnalyser(this.#files, plugins));
    const job = {
      settings: { ...settingsOf(client), framework },
      entries: this.#entries,
      served: [...this.#fresh],
      haveImportsMoved: this.#haveImportsMoved,
    };
    this.#haveImportsMoved = false;
    const { analysis, entries } = await (await this.#runner).run(job);
    this.#entries = entries;
    this.#fresh.splice(0, job.served.length);
    return analysis;
  }

  #report(analysis: Analysis): void {
    this.modulesOpeningScopes = analysis.modulesOpeningScopes;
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
    // Send nothing while no page is connected. Vite would keep the error for the next page, even if it has been mended
    // by then.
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
