import type { Notices } from './notices';

const prefix = 'bough-demo.';

/** JSON in localStorage. It never destroys what it cannot read, and keeps in memory what it cannot write. */
export class Store {
  readonly #notices: Notices;
  readonly #unsaved = new Map<string, unknown>();
  readonly #unreadable = new Set<string>();

  constructor(notices: Notices) {
    this.#notices = notices;
  }

  keys(group: string): string[] {
    const saved = this.#attempt(() =>
      Object.keys(localStorage).flatMap((key) => (key.startsWith(prefix) ? key.slice(prefix.length) : [])),
    );
    return [...new Set([...(saved ?? []), ...this.#unsaved.keys()])].filter((key) => key.startsWith(group));
  }

  read<T>(key: string, isValid: (data: unknown) => data is T): T | undefined {
    if (this.#unsaved.has(key)) return this.#unsaved.get(key) as T;
    const text = this.#attempt(() => localStorage.getItem(prefix + key));
    if (text === null || text === undefined) return undefined;
    try {
      const data: unknown = JSON.parse(text);
      if (isValid(data)) return data;
    } catch {
      // Reported below, like JSON of the wrong shape.
    }
    if (!this.#unreadable.has(key))
      this.#notices.add('Some saved data could not be read. It is skipped, and kept in this browser’s storage.');
    this.#unreadable.add(key);
    return undefined;
  }

  /** Returns whether the data was saved. */
  write(key: string, data: unknown): boolean {
    this.#unsaved.set(key, data);
    this.#attempt(() => {
      this.#setAside(key);
      localStorage.setItem(prefix + key, JSON.stringify(data));
      this.#unsaved.delete(key);
    });
    return !this.#unsaved.has(key);
  }

  remove(key: string): void {
    this.#unsaved.delete(key);
    this.#attempt(() => {
      this.#setAside(key);
      localStorage.removeItem(prefix + key);
    });
  }

  #setAside(key: string): void {
    if (!this.#unreadable.has(key)) return;
    localStorage.setItem(`${prefix}unreadable.${key}.${Date.now()}`, localStorage.getItem(prefix + key) ?? '');
    this.#unreadable.delete(key);
  }

  #attempt<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch {
      this.#notices.add(
        'This browser’s storage is full or blocked. New changes are kept only until you close or reload this tab.',
      );
      return undefined;
    }
  }
}
