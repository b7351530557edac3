import { signal } from '@preact/signals';
import { alias, type Registrations, RouteParams, scopeSignal, singleton, token } from 'bough-di';
import { type Channel, Handler, type Outcome } from '../notifications/handler';
import type { Message, ThreadName } from '../notifications/message';
import { Activity, type Task } from '../shared/activity';
import { Draft } from '../shared/draft';
import { Store } from '../shared/store';
import { wait } from '../shared/wait';

export const Thread = token<ThreadName>('Thread');

/** Counts the seconds for which the thread has been open. */
export class ReadingTimer {
  readonly task: Task;
  readonly #interval: number;

  constructor(thread: ThreadName, activity: Activity) {
    let seconds = 0;
    this.task = activity.start(`Timer for #${thread}`);
    this.task.detail.value = '0 s';
    this.#interval = setInterval(() => {
      this.task.detail.value = `${++seconds} s`;
    }, 1000);
  }

  dispose(): void {
    clearInterval(this.#interval);
    this.task.state.value = 'stopped';
  }
}

/** Fetches the thread's description, after a delay that leaves time to walk away from it. */
export class Description {
  readonly text = signal('Loading the description, with a simulated delay of 6 seconds…');

  constructor(thread: ThreadName, activity: Activity, left: AbortSignal) {
    const task = activity.start(`Request for #${thread}`);
    task.detail.value = 'simulated delay';
    wait(6000, left)
      .then(() => fetch('/threads.json', { signal: left }))
      .then((response) => response.json())
      .then((descriptions: Record<ThreadName, string>) => {
        this.text.value = descriptions[thread];
        task.state.value = 'done';
      })
      .catch(() => {
        this.text.value = 'The description could not be loaded.';
        task.state.value = left.aborted ? 'aborted' : 'failed';
      });
  }
}

/** A handler that exists only while a thread is open. */
export class OpenThread implements Handler {
  readonly channel: Channel = {
    key: 'open-thread',
    label: 'Open thread',
    description: 'Points out new messages on this page.',
  };
  readonly fresh = signal<readonly Message[]>([]);

  deliver(message: Message): Outcome {
    this.fresh.value = [message, ...this.fresh.peek()];
    return { status: 'delivered' };
  }
}

export const threadServices: Registrations = [
  // The page checks the name before it asks for any of these.
  singleton(Thread, [RouteParams], ({ id }) => id as ThreadName),
  singleton(Draft, [Store, Thread], (store, thread) => new Draft(store, `thread.${thread}`)),
  singleton(ReadingTimer, [Thread, Activity]),
  singleton(Description, [Thread, Activity, scopeSignal]),
  singleton(OpenThread),
  alias(Handler, OpenThread),
];
