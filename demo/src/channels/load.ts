import { type Catalog, loadModules, type Registrations } from 'bough-di';
import { retryable } from '../shared/retryable';

const importTabs = retryable(() => import('./tabs'));
const importEmail = retryable(() => import('./email'));
const importChime = retryable(() => import('./chime'));

/** The channels that public/channels.json may choose. One that it leaves out is never downloaded. */
export const catalog: Catalog = {
  tabs: async () => (await importTabs()).tabs,
  email: async (settings: unknown) => (await importEmail()).email(settings),
  chime: async () => (await importChime()).chime,
};

/** Loads the optional channels. It rejects if the file or a channel's code has not arrived in time. */
export async function loadChannels(seconds: number): Promise<Registrations> {
  // The request is aborted too, because a browser would queue the next try behind it.
  const signal = AbortSignal.timeout(seconds * 1000);
  const timeout = new Promise<never>((_, reject) => {
    signal.addEventListener('abort', () => reject(new Error(`The server did not answer in ${seconds} seconds.`)));
  });
  const channels = loadModules('/channels.json', catalog, { load: (url) => fetch(url, { signal }) });
  await Promise.race([channels, timeout]);
  return channels;
}
