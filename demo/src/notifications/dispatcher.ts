import type { Preferences } from '../settings/preferences';
import type { Handler } from './handler';
import { createMessage, type ThreadName } from './message';

/** Fans a message out to every channel that is switched on. */
export class Dispatcher {
  constructor(
    private readonly handlers: Handler[],
    private readonly preferences: Preferences,
  ) {}

  get active(): Handler[] {
    return this.handlers.filter(({ channel }) => this.preferences.isOn(channel.key));
  }

  /** Starts all the handlers at once, so that a slow or failing one holds up no other. */
  async send(thread: ThreadName, text: string, handlers: Handler[] = this.active): Promise<void> {
    const message = createMessage(thread, text);
    await Promise.allSettled(handlers.map(async (handler) => handler.deliver(message)));
  }
}
