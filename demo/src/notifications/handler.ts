import { keyed, type Token, token } from 'bough-di';
import type { Message } from './message';

export interface Channel {
  readonly key: string;
  readonly label: string;
  readonly description: string;
  /** The channel only shows what other channels have delivered, so it does not count as a delivery. */
  readonly isEcho?: boolean;
  /** A delivery takes long enough for a reload to interrupt it, so the outbox keeps track of it. */
  readonly isSlow?: boolean;
}

export interface Outcome {
  readonly status: 'delivered' | 'skipped';
  readonly detail?: string;
}

/** Delivers messages through one channel. */
export interface Handler {
  readonly channel: Channel;
  deliver(message: Message): Outcome | Promise<Outcome>;
}

export const Handler = token<Handler>('Handler');

/** A failure that is worth another attempt. */
export class TemporaryFailure extends Error {}

/** Mark options that make a class one of `all(Handler)`, and list it by key in the settings. */
export const asChannel = (channel: Channel): { as: [Token<Handler>, Token<Handler>]; meta: Channel } => ({
  as: [Handler, keyed(Handler, channel.key)],
  meta: channel,
});
