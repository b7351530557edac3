import { signal } from '@preact/signals';
import type { Store } from '../shared/store';

const isKeyList = (data: unknown): data is string[] =>
  Array.isArray(data) && data.every((key) => typeof key === 'string');

/** Which channels the user has switched off, by key. */
export class Preferences {
  readonly #off = signal<readonly string[]>([]);

  constructor(private readonly store: Store) {
    this.reload();
  }

  reload(): void {
    this.#off.value = this.store.read('channels-off', isKeyList) ?? [];
  }

  isOn(key: string): boolean {
    return !this.#off.value.includes(key);
  }

  set(key: string, isOn: boolean): void {
    // Read again, since another tab may have changed the other channels.
    this.reload();
    const others = this.#off.peek().filter((each) => each !== key);
    this.#off.value = isOn ? others : [...others, key];
    this.store.write('channels-off', this.#off.peek());
  }
}
