import { singleton } from 'bough-di';
import { scopedRoute } from 'bough-di/preact-iso';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Welcome } from '../app/Welcome';
import { MessageForm } from '../notifications/MessageForm';
import { type ThreadName, threads } from '../notifications/message';
import { Draft } from '../shared/draft';
import { Store } from '../shared/store';

function ComposePage(): VNode {
  const [thread, setThread] = useState<ThreadName>('general');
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
                <input type="radio" name="thread" checked={name === thread} onChange={() => setThread(name)} /> #{name}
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
]);
