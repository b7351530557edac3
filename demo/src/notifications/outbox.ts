import { signal } from '@preact/signals';
import type { Store } from '../shared/store';
import type { Handler, Outcome } from './handler';
import { isMessage, type Message } from './message';

/** A message that one channel has not delivered yet. */
export interface Unsent {
  readonly message: Message;
  readonly channelKey: string;
  readonly channelLabel: string;
}

const group = 'unsent.';
const keyOf = ({ message, channelKey }: Unsent): string => `${group}${message.id}.${channelKey}`;

function isUnsent(data: unknown): data is Unsent {
  const { message, channelKey, channelLabel } = Object(data) as Partial<Unsent>;
  return isMessage(message) && typeof channelKey === 'string' && typeof channelLabel === 'string';
}

/** Saves the slow deliveries that are in progress when the page closes, so that the next page can offer them again. */
export class Outbox {
  readonly interrupted = signal<readonly Unsent[]>([]);
  readonly #inProgress = new Set<Unsent>();

  constructor(private readonly store: Store) {
    this.reload();
  }

  async deliver(message: Message, handler: Handler): Promise<Outcome> {
    const { key, label, isSlow } = handler.channel;
    if (!isSlow) return handler.deliver(message);
    const unsent = { message, channelKey: key, channelLabel: label };
    this.#inProgress.add(unsent);
    try {
      return await handler.deliver(message);
    } finally {
      this.#inProgress.delete(unsent);
      // It has been saved if the user left the page and came back to it while it was still in memory.
      this.forget(unsent);
    }
  }

  /** Starts to watch for the page closing. Returns a function that stops it. */
  watchPage(): () => void {
    const save = (): void => {
      for (const unsent of this.#inProgress) this.store.write(keyOf(unsent), unsent);
    };
    addEventListener('pagehide', save);
    return () => removeEventListener('pagehide', save);
  }

  forget(unsent: Unsent): void {
    this.store.remove(keyOf(unsent));
    this.reload();
  }

  reload(): void {
    this.interrupted.value = this.store.keys(group).flatMap((key) => this.store.read(key, isUnsent) ?? []);
  }
}
