import { signal } from '@preact/signals';
import { isThreadName, type ThreadName } from '../notifications/message';
import type { Store } from '../shared/store';

const key = 'compose-thread';

/** The thread that Compose's draft is for. It is saved as the text is, so that the two stay together. */
export class DraftThread {
  readonly name = signal<ThreadName>('general');

  constructor(private readonly store: Store) {
    this.reload();
  }

  choose(name: ThreadName): void {
    this.name.value = name;
    this.store.write(key, name);
  }

  reload(): void {
    this.name.value = this.store.read(key, isThreadName) ?? 'general';
  }
}
