import { token } from 'bough-di';
import { wait } from '../shared/wait';
import type { DeliveryLog } from './delivery-log';
import { type Channel, type Handler, type Outcome, TemporaryFailure } from './handler';
import type { Message } from './message';

export interface RetryOptions {
  readonly attempts: number;
  /** Milliseconds before the second attempt. It doubles for each one after. */
  readonly delay: number;
}

export const RetryOptions = token<RetryOptions>('RetryOptions');

/** A decorator that tries again after a temporary failure. */
export class Retrying implements Handler {
  constructor(
    private readonly inner: Handler,
    private readonly options: RetryOptions,
    private readonly log: DeliveryLog,
    private readonly signal: AbortSignal,
  ) {}

  get channel(): Channel {
    return this.inner.channel;
  }

  async deliver(message: Message): Promise<Outcome> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.inner.deliver(message);
      } catch (error) {
        if (!(error instanceof TemporaryFailure)) throw error;
        if (attempt >= this.options.attempts) {
          this.log.record(message, {
            channel: this.channel.label,
            status: 'failed',
            detail: `Gave up after ${attempt} attempts`,
          });
          throw error;
        }
        await wait(this.options.delay * 2 ** (attempt - 1), this.signal);
      }
    }
  }
}
