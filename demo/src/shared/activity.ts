import { type Signal, signal } from '@preact/signals';

export interface Task {
  readonly id: number;
  readonly label: string;
  readonly state: Signal<'running' | 'done' | 'stopped' | 'aborted' | 'failed'>;
  readonly detail: Signal<string>;
}

/** The latest timers and requests, so that their end can be seen after their route has gone. */
export class Activity {
  readonly tasks = signal<readonly Task[]>([]);
  #count = 0;

  start(label: string): Task {
    const task: Task = { id: ++this.#count, label, state: signal('running'), detail: signal('') };
    this.tasks.value = [task, ...this.tasks.peek()].slice(0, 4);
    return task;
  }
}
