import { computed, type ReadonlySignal } from '@preact/signals';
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

/** The inbox page's filter. It gets the index lazily, so that is built at the first search. */
export class Search {
  constructor(
    private readonly inbox: Inbox,
    private readonly index: () => SearchIndex,
    private readonly query: ReadonlySignal<Readonly<Record<string, string>>>,
    private readonly navigate: (url: string, replace?: boolean) => void,
  ) {}

  get text(): string {
    return this.query.value.q ?? '';
  }

  /** The text is kept in the URL, so that a search can be reloaded and shared. Typing adds nothing to the history. */
  set text(text: string) {
    this.navigate(text ? `/inbox?${new URLSearchParams({ q: text })}` : '/inbox', true);
  }

  get results(): readonly Message[] {
    const matches = wordsOf(this.text).map((part) => this.index().containing(part));
    return this.inbox.messages.value.filter((message) => matches.every((found) => found.has(message)));
  }
}
