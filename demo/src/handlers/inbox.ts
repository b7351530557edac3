import { service, singleton } from 'bough-di';
import { Inbox } from '../inbox/inbox';
import { asChannel, type Channel, type Handler, type Outcome } from '../notifications/handler';
import type { Message } from '../notifications/message';

const channel: Channel = { key: 'inbox', label: 'Inbox', description: 'Kept in this browser’s localStorage.' };

@service({ ...asChannel(channel), lifetime: singleton, deps: [Inbox] })
export class InboxHandler implements Handler {
  readonly channel = channel;

  constructor(private readonly inbox: Inbox) {}

  deliver(message: Message): Outcome {
    if (this.inbox.add(message)) return { status: 'delivered' };
    throw new Error('Storage is full or blocked; kept in this tab only');
  }
}
