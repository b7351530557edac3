import { service, singleton } from 'bough-di';
import { asChannel, type Channel, type Handler, type Outcome } from '../notifications/handler';
import type { Message } from '../notifications/message';
import { Toasts } from '../toasts/toasts';

const channel: Channel = { key: 'toast', label: 'Toast', description: 'A short note in the corner of this page.' };

@service({ ...asChannel(channel), lifetime: singleton, deps: [Toasts], order: -1 })
export class ToastHandler implements Handler {
  readonly channel = channel;

  constructor(private readonly toasts: Toasts) {}

  deliver(message: Message): Outcome {
    this.toasts.show(message);
    return { status: 'delivered' };
  }
}
