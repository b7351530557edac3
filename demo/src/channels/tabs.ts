import { onMount, type Registrations, scan, service, singleton } from 'bough-di';
import { asChannel, type Channel, type Handler, type Outcome } from '../notifications/handler';
import { isMessage, type Message } from '../notifications/message';
import { Preferences } from '../settings/preferences';
import { Toasts } from '../toasts/toasts';

const channel: Channel = {
  key: 'tabs',
  label: 'Other tabs',
  description: 'A toast in this demo’s other tabs, by BroadcastChannel. It needs Toast to be on.',
};

/** How many milliseconds the other tabs have to confirm that they have shown a message. */
const patience = 1000;

/** Carries messages to the other tabs. A tab that shows a message answers with its id. */
class TabLink {
  readonly #port = new BroadcastChannel('bough-demo');

  /** Resolves to whether any tab has shown the message. */
  post(message: Message): Promise<boolean> {
    const signal = AbortSignal.timeout(patience);
    return new Promise((resolve) => {
      const onAnswer = ({ data }: MessageEvent<unknown>): void => {
        if (data === message.id) resolve(true);
      };
      this.#port.addEventListener('message', onAnswer, { signal });
      signal.addEventListener('abort', () => resolve(false));
      this.#port.postMessage(message);
    });
  }

  listen(toasts: Toasts, preferences: Preferences): () => void {
    const show = ({ data }: MessageEvent<unknown>): void => {
      if (!isMessage(data) || !preferences.isOn('toast')) return;
      toasts.show(data);
      this.#port.postMessage(data.id);
    };
    this.#port.addEventListener('message', show);
    return () => this.#port.removeEventListener('message', show);
  }

  dispose(): void {
    this.#port.close();
  }
}

@service({ ...asChannel(channel), lifetime: singleton, deps: [TabLink] })
class TabsHandler implements Handler {
  readonly channel = channel;

  constructor(private readonly link: TabLink) {}

  async deliver(message: Message): Promise<Outcome> {
    if (await this.link.post(message)) return { status: 'delivered' };
    return { status: 'skipped', detail: 'No other tab showed it' };
  }
}

export const tabs: Registrations = [
  singleton(TabLink),
  onMount([TabLink, Toasts, Preferences], (link, toasts, preferences) => link.listen(toasts, preferences)),
  scan([TabsHandler]),
];
