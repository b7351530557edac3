import { signal } from '@preact/signals';
import { alias, onMount, type Registrations, RouteParams, scopeSignal, singleton, token } from 'bough-di';
import { Inbox } from '../inbox/inbox';
import { type Channel, Handler, type Outcome } from '../notifications/handler';
import { isThreadName, type Message, type ThreadName } from '../notifications/message';
import { Activity } from '../shared/activity';
import { Draft } from '../shared/draft';
import { followStorage } from '../shared/follow-storage';
import { Store } from '../shared/store';
import { wait } from '../shared/wait';

export const Thread = token<ThreadName>('Thread');

/** Counts the seconds for which the thread has been open. */
export class ReadingTimer {
  readonly seconds = signal(0);

  constructor(
    private readonly thread: ThreadName,
    private readonly activity: Activity,
  ) {}

  /** Returns a function that stops it. */
  start(): () => void {
    const task = this.activity.start(`Timer for #${this.thread}`);
    task.detail.value = '0 s';
    const interval = setInterval(() => {
      task.detail.value = `${++this.seconds.value} s`;
    }, 1000);
    return () => {
      clearInterval(interval);
      task.state.value = 'stopped';
    };
  }
}

/** Fetches the thread's description, after a delay that leaves time to walk away from it. */
export class Description {
  readonly text = signal('Loading the description, with a simulated delay of 6 seconds…');

  constructor(
    private readonly thread: ThreadName,
    private readonly activity: Activity,
    private readonly left: AbortSignal,
  ) {}

  async load(): Promise<void> {
    const task = this.activity.start(`Request for #${this.thread}`);
    task.detail.value = 'simulated delay';
    try {
      await wait(6000, this.left);
      const response = await fetch('/threads.json', { signal: this.left });
      const text: unknown = response.ok && (await response.json())[this.thread];
      if (typeof text !== 'string') throw new Error(`No description, with status ${response.status}`);
      this.text.value = text;
      task.state.value = 'done';
    } catch {
      this.text.value = 'The description could not be loaded.';
      task.state.value = this.left.aborted ? 'aborted' : 'failed';
    }
  }
}

/** A handler that exists only while a thread is open. */
export class OpenThread implements Handler {
  readonly channel: Channel = {
    key: 'open-thread',
    label: 'Open thread',
    description: 'Points out new messages on this page.',
    isEcho: true,
  };
  readonly fresh = signal<readonly Message[]>([]);

  constructor(private readonly inbox: Inbox) {}

  deliver(message: Message): Outcome {
    // A route's handler comes after the app's, so the inbox has had its turn.
    if (!this.inbox.messages.peek().includes(message)) return { status: 'skipped', detail: 'Not saved in the inbox' };
    this.fresh.value = [message, ...this.fresh.peek()];
    return { status: 'delivered' };
  }
}

export const threadServices: Registrations = [
  // The page and the last entry check the name before they use any of these.
  singleton(Thread, [RouteParams], ({ id }) => id as ThreadName),
  singleton(Draft, [Store, Thread], (store, thread) => new Draft(store, `thread.${thread}`)),
  singleton(ReadingTimer, [Thread, Activity]),
  singleton(Description, [Thread, Activity, scopeSignal]),
  singleton(OpenThread, [Inbox]),
  alias(Handler, OpenThread),
  onMount([Draft], followStorage),
  onMount([Thread, ReadingTimer, Description], (thread, timer, description) => {
    if (!isThreadName(thread)) return;
    const stop = timer.start();
    description.load();
    return stop;
  }),
];
