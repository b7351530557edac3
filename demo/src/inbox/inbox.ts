import { signal } from '@preact/signals';
import { isMessage, type Message } from '../notifications/message';
import type { Store } from '../shared/store';

const group = 'message.';

/** The saved messages, newest first. Each has its own key, so tabs never overwrite each other's. */
export class Inbox {
  readonly messages = signal<readonly Message[]>([]);

  constructor(private readonly store: Store) {
    this.reload();
  }

  /** Returns whether the message was saved. It is listed either way. */
  add(message: Message): boolean {
    const saved = this.store.write(group + message.id, message);
    this.messages.value = [message, ...this.messages.peek()];
    return saved;
  }

  remove(messages: readonly Message[]): void {
    for (const { id } of messages) this.store.remove(group + id);
    this.reload();
  }

  reload(): void {
    const messages = this.store.keys(group).flatMap((key) => this.store.read(key, isMessage) ?? []);
    this.messages.value = messages.sort((first, second) => second.sentAt - first.sentAt);
  }
}
