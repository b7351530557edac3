import { signal } from '@preact/signals';
import { type Registrations, singleton } from 'bough-di';
import { ServiceScope, useService } from 'bough-di/preact';
import type { VNode } from 'preact';
import { type Message, type ThreadName, threads } from '../notifications/message';
import { Dialog } from '../shared/Dialog';
import { Inbox } from './inbox';

/** The dialog's state. It lives in the dialog's scope, so each opening starts afresh. */
class Selection {
  readonly threads = signal<readonly ThreadName[]>([]);

  constructor(private readonly inbox: Inbox) {}

  get messages(): Message[] {
    return this.inbox.messages.value.filter(({ thread }) => this.threads.value.includes(thread));
  }

  set(thread: ThreadName, isChosen: boolean): void {
    this.threads.value = threads.filter((each) => (each === thread ? isChosen : this.threads.peek().includes(each)));
  }

  remove(): void {
    this.inbox.remove(this.messages);
  }
}

export const dialogServices: Registrations = [singleton(Selection, [Inbox])];

function ClearForm(): VNode {
  const selection = useService(Selection);
  const count = selection.messages.length;
  return (
    <form method="dialog" class="stack" onSubmit={() => selection.remove()}>
      <fieldset class="choices">
        <legend>Delete every message in</legend>
        {threads.map((name) => (
          <label key={name}>
            <input type="checkbox" onChange={(event) => selection.set(name, event.currentTarget.checked)} /> #{name}
          </label>
        ))}
      </fieldset>
      <div class="line end">
        <button type="button" onClick={(event) => event.currentTarget.closest('dialog')?.close()}>
          Cancel
        </button>
        <button type="submit" class="danger" disabled={!count}>
          Delete {count} {count === 1 ? 'message' : 'messages'}
        </button>
      </div>
    </form>
  );
}

export function ClearDialog({ onClose }: { onClose(): void }): VNode {
  return (
    <ServiceScope tag="dialog" provide={dialogServices}>
      <Dialog title="Clear threads" onClose={onClose}>
        <ClearForm />
      </Dialog>
    </ServiceScope>
  );
}
