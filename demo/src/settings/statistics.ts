import type { Inbox } from '../inbox/inbox';
import type { Statistics } from './statistics-token';

const segmenter = new Intl.Segmenter(undefined, { granularity: 'word' });

/** Phones type a curly apostrophe, which must not make another word. */
const wordsOf = (text: string): string[] =>
  [...segmenter.segment(text.toLowerCase().replaceAll('’', "'"))]
    .filter(({ isWordLike }) => isWordLike)
    .map(({ segment }) => segment);

const commonest = (items: string[]): string => {
  const counts = new Map<string, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((first, second) => second[1] - first[1])[0]?.[0] ?? '–';
};

/** Stands for a heavy library: it is downloaded only when someone asks for it. */
export class InboxStatistics implements Statistics {
  constructor(private readonly inbox: Inbox) {}

  summarise(): [string, string][] {
    const messages = this.inbox.messages.value;
    const words = messages.flatMap(({ text }) => wordsOf(text));
    return [
      ['Messages', String(messages.length)],
      ['Words', String(words.length)],
      ['Busiest thread', commonest(messages.map(({ thread }) => `#${thread}`))],
      ['Commonest word', commonest(words)],
    ];
  }
}
