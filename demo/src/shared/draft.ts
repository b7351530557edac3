import { signal } from '@preact/signals';
import type { Store } from './store';

/** Text being typed. It is saved as it changes, so leaving the page or reloading loses nothing. */
export class Draft {
  readonly text = signal('');
  readonly #store: Store;
  readonly #key: string;

  constructor(store: Store, name: string) {
    this.#store = store;
    this.#key = `draft.${name}`;
    this.reload();
  }

  reload(): void {
    this.text.value = this.#store.read(this.#key, (data) => typeof data === 'string') ?? '';
  }

  /** Clears a text that has been sent, unless the user has edited it since, here or in another tab. */
  clearIfUnchanged(sent: string): void {
    this.reload();
    if (this.text.peek() === sent) this.edit('');
  }

  edit(text: string): void {
    this.text.value = text;
    if (text) this.#store.write(this.#key, text);
    else this.#store.remove(this.#key);
  }
}
