import { signal } from '@preact/signals';

/** Problems that the user should know of, shown above every page until dismissed. */
export class Notices {
  readonly texts = signal<readonly string[]>([]);

  add(text: string): void {
    if (!this.texts.peek().includes(text)) this.texts.value = [...this.texts.peek(), text];
  }

  dismiss(text: string): void {
    this.texts.value = this.texts.peek().filter((each) => each !== text);
  }
}
