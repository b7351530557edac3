import type { Preferences } from '../settings/preferences';
import type { Handler } from './handler';
import type { Message } from './message';
import type { Outbox } from './outbox';

/** Fans a message out to every channel that is switched on. */
export class Dispatcher {
  constructor(
    private readonly handlers: Handler[],
    private readonly preferences: Preferences,
    private readonly outbox: Outbox,
  ) {}

  get active(): Handler[] {
    const on = this.handlers.filter(({ channel }) => this.preferences.isOn(channel.key));
    return on.every(({ channel }) => channel.isEcho) ? [] : on;
  }

  handlerFor(key: string): Handler | undefined {
    return this.handlers.find(({ channel }) => channel.key === key);
  }

  /**
   * Starts all the handlers at once, so that a slow or failing one holds up no other. Resolves to true as soon as one
   * has delivered the message, and to false if none does. The delivery log has each outcome.
   */
  send(message: Message, handlers: Handler[] = this.active): Promise<boolean> {
    const deliveries = handlers.map(async (handler) => {
      const { status } = await this.outbox.deliver(message, handler);
      if (status !== 'delivered' || handler.channel.isEcho) throw new Error('Not delivered');
    });
    return Promise.any(deliveries).then(
      () => true,
      () => false,
    );
  }
}
