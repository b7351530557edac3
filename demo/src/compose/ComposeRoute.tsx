import { onMount, singleton } from 'bough-di';
import { useService } from 'bough-di/preact';
import { scopedRoute } from 'bough-di/preact-iso';
import type { VNode } from 'preact';
import { Welcome } from '../app/Welcome';
import { MessageForm } from '../notifications/MessageForm';
import { threads } from '../notifications/message';
import { Draft } from '../shared/draft';
import { followStorage } from '../shared/follow-storage';
import { Store } from '../shared/store';
import { DraftThread } from './draft-thread';

function ComposePage(): VNode {
  const draftThread = useService(DraftThread);
  const thread = draftThread.name.value;
  return (
    <>
      <Welcome />
      <section class="card">
        <h1>Send a notification</h1>
        <MessageForm label="Message" thread={thread}>
          <fieldset class="choices">
            <legend>Thread</legend>
            {threads.map((name) => (
              <label key={name}>
                <input type="radio" name="thread" checked={name === thread} onChange={() => draftThread.choose(name)} />{' '}
                #{name}
              </label>
            ))}
          </fieldset>
        </MessageForm>
      </section>
    </>
  );
}

export const ComposeRoute = scopedRoute(ComposePage, [
  singleton(Draft, [Store], (store) => new Draft(store, 'compose')),
  singleton(DraftThread, [Store]),
  onMount([Draft], followStorage),
  onMount([DraftThread], followStorage),
]);
