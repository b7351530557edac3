import { computed, effect, type ReadonlySignal, signal } from '@preact/signals';
import type { Message } from '../notifications/message';
import type { Inbox } from './inbox';

const wordsOf = (text: string): string[] => text.toLowerCase().split(/\s+/).filter(Boolean);

/** Indexes every word of every message, which is too much work to do before anyone searches. */
export class SearchIndex {
  readonly #byWord: ReadonlySignal<Map<string, Set<Message>>>;

  constructor(inbox: Inbox) {
    this.#byWord = computed(() => {
      const byWord = new Map<string, Set<Message>>();
      for (const message of inbox.messages.value) {
        for (const word of wordsOf(`#${message.thread} ${message.text}`))
          byWord.set(word, (byWord.get(word) ?? new Set<Message>()).add(message));
      }
      return byWord;
    });
  }

  containing(part: string): Set<Message> {
    return new Set([...this.#byWord.value].flatMap(([word, messages]) => (word.includes(part) ? [...messages] : [])));
  }
}

/** Safari throws after 100 updates of the history in 30 seconds. With this many milliseconds between them, 75 fit. */
const urlDelay = 400;

/** The inbox page's filter. It gets the index lazily, so that is built at the first search. */
export class Search {
  readonly #text = signal('');
  #timer: number | undefined;

  constructor(
    private readonly inbox: Inbox,
    private readonly index: () => SearchIndex,
    query: ReadonlySignal<Readonly<Record<string, string>>>,
    private readonly navigate: (url: string, replace?: boolean) => void,
  ) {
    // The text follows the URL. `withSignals` stops this effect when the route's scope is disposed.
    effect(() => {
      clearTimeout(this.#timer);
      this.#text.value = query.value.q ?? '';
    });
  }

  get text(): string {
    return this.#text.value;
  }

  /** The text is kept in the URL, so that a search can be reloaded and shared. Typing adds nothing to the history. */
  set text(text: string) {
    const url = text ? `/inbox?${new URLSearchParams({ q: text })}` : '/inbox';
    this.#text.value = text;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.navigate(url, true), urlDelay);
  }

  get results(): readonly Message[] {
    const matches = wordsOf(this.text).map((part) => this.index().containing(part));
    return this.inbox.messages.value.filter((message) => matches.every((found) => found.has(message)));
  }

  dispose(): void {
    clearTimeout(this.#timer);
  }
}
