import type { DeliveryLog } from './delivery-log';
import type { Channel, Handler, Outcome } from './handler';
import type { Message } from './message';

/** A decorator that records the outcome of each attempt. */
export class Logging implements Handler {
  constructor(
    private readonly inner: Handler,
    private readonly log: DeliveryLog,
  ) {}

  get channel(): Channel {
    return this.inner.channel;
  }

  async deliver(message: Message): Promise<Outcome> {
    const channel = this.channel.label;
    try {
      const outcome = await this.inner.deliver(message);
      this.log.record(message, { channel, ...outcome });
      return outcome;
    } catch (error) {
      this.log.record(message, {
        channel,
        status: 'failed',
        detail: error instanceof Error ? error.message : String(error),
      });
      throw error;
    }
  }
}
