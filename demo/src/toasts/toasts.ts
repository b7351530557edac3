import { signal } from '@preact/signals';
import type { Owned } from 'bough-di';
import type { Message } from '../notifications/message';
import type { Toast } from './toast';

const mostShown = 3;

/** The toasts on screen. Each is owned, so that it is disposed when it goes and not when the app does. */
export class Toasts {
  readonly shown = signal<readonly Owned<Toast>[]>([]);

  constructor(private readonly makeToast: (message: Message, seconds: number) => Owned<Toast>) {}

  show(message: Message): void {
    const toast = this.makeToast(message, Math.min(4 + message.text.length / 20, 10));
    toast.value.onExpired = () => this.dismiss(toast);
    this.shown.value = [...this.shown.peek(), toast];
    for (const old of this.shown.peek().slice(0, -mostShown)) this.dismiss(old);
  }

  dismiss(toast: Owned<Toast>): void {
    this.shown.value = this.shown.peek().filter((each) => each !== toast);
    toast.dispose();
  }
}
