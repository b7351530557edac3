import { signal } from '@preact/signals';
import type { Outcome } from './handler';
import type { Message } from './message';

export interface Attempt {
  readonly channel: string;
  readonly status: Outcome['status'] | 'failed';
  readonly detail?: string;
}

export interface Delivery {
  readonly message: Message;
  readonly attempts: readonly Attempt[];
}

/** What became of the latest messages, newest first. */
export class DeliveryLog {
  readonly deliveries = signal<readonly Delivery[]>([]);

  record(message: Message, attempt: Attempt): void {
    const known = this.deliveries.peek();
    const all = known.some((each) => each.message === message)
      ? known
      : [{ message, attempts: [] }, ...known.slice(0, 9)];
    this.deliveries.value = all.map((each) =>
      each.message === message ? { message, attempts: [...each.attempts, attempt] } : each,
    );
  }
}
