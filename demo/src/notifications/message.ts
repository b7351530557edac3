import { token } from 'bough-di';

export const threads = ['general', 'deploys', 'billing'] as const;
export type ThreadName = (typeof threads)[number];

export interface Message {
  readonly id: string;
  readonly thread: ThreadName;
  readonly text: string;
  readonly sentAt: number;
}

export const Message = token<Message>('Message');

export const isThreadName = (name: unknown): name is ThreadName => threads.includes(name as ThreadName);

/** Checks what comes from storage or from another tab. */
export function isMessage(data: unknown): data is Message {
  const { id, thread, text, sentAt } = Object(data) as Partial<Message>;
  const isTime = typeof sentAt === 'number' && !Number.isNaN(new Date(sentAt).getTime());
  return typeof id === 'string' && typeof text === 'string' && isThreadName(thread) && isTime;
}

export function createMessage(thread: ThreadName, text: string): Message {
  return { id: crypto.getRandomValues(new Uint32Array(2)).join('-'), thread, text, sentAt: Date.now() };
}
