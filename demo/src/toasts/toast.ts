import { token } from 'bough-di';
import type { Message } from '../notifications/message';

export const Seconds = token<number>('Seconds');

/** One message on screen. Both its arguments come from a factory call. */
export class Toast {
  onExpired: () => void = () => {};
  readonly #timer: number;

  constructor(
    readonly message: Message,
    seconds: number,
  ) {
    this.#timer = setTimeout(() => this.onExpired(), seconds * 1000);
  }

  dispose(): void {
    clearTimeout(this.#timer);
  }
}
