import type { VNode } from 'preact';
import type { Message } from '../notifications/message';
import { Time } from '../shared/Time';

interface MessageListProps {
  messages: readonly Message[];
  empty: string;
  /** Messages to point out as new. */
  fresh?: readonly Message[];
}

export function MessageList({ messages, empty, fresh = [] }: MessageListProps): VNode {
  if (!messages.length) return <p class="empty">{empty}</p>;
  return (
    <ul class="rows messages" aria-label="Messages">
      {messages.map((message) => (
        <li key={message.id}>
          <div class="grow">
            <a href={`/thread/${message.thread}`}>#{message.thread}</a> <Time at={message.sentAt} />
            <p class="text">{message.text}</p>
          </div>
          {fresh.some(({ id }) => id === message.id) && <span class="badge running">new</span>}
        </li>
      ))}
    </ul>
  );
}
