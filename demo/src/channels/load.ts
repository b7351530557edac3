import { type Catalog, eager, loadModules, type Registrations, singleton, token } from 'bough-di';
import { Notices } from '../shared/notices';

/** The channels that public/channels.json may choose. One that it leaves out is never downloaded. */
export const catalog: Catalog = {
  tabs: async () => (await import('./tabs')).tabs,
  email: async (settings: unknown) => (await import('./email')).email(settings),
  chime: async () => (await import('./chime')).chime,
};

/** The app starts without its optional channels rather than not at all. */
export function loadChannels(): Promise<Registrations> {
  return loadModules('/channels.json', catalog).catch((error: Error) =>
    eager(
      singleton(token('ChannelsNotice'), [Notices], (notices) =>
        notices.add(`The optional channels could not be loaded, so only the built-in ones are on. ${error.message}`),
      ),
    ),
  );
}
