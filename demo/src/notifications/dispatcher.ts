import type { Preferences } from '../settings/preferences';
import type { Handler } from './handler';
import { createMessage, type Message, type ThreadName } from './message';

/** Fans a message out to every channel that is switched on. */
export class Dispatcher {
  constructor(
    private readonly handlers: Handler[],
    private readonly preferences: Preferences,
  ) {}

  get active(): Handler[] {
    const on = this.handlers.filter(({ channel }) => this.preferences.isOn(channel.key));
    return on.every(({ channel }) => channel.isEcho) ? [] : on;
  }

  /** Starts all the handlers at once, so that a slow or failing one holds up no other. */
  send(thread: ThreadName, text: string, handlers: Handler[] = this.active): Message {
    const message = createMessage(thread, text);
    // Each outcome, a failure too, is in the delivery log.
    void Promise.allSettled(handlers.map(async (handler) => handler.deliver(message)));
    return message;
  }
}
