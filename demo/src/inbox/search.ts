import { computed, type ReadonlySignal, signal } from '@preact/signals';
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
        for (const word of wordsOf(`${message.thread} ${message.text}`))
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
  readonly query = signal('');

  constructor(
    private readonly inbox: Inbox,
    private readonly index: () => SearchIndex,
  ) {}

  get results(): readonly Message[] {
    const matches = wordsOf(this.query.value).map((part) => this.index().containing(part));
    return this.inbox.messages.value.filter((message) => matches.every((found) => found.has(message)));
  }
}
