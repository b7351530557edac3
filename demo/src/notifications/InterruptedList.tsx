import { useService } from 'bough-di/preact';
import type { VNode } from 'preact';
import { Dispatcher } from './dispatcher';
import { Outbox, type Unsent } from './outbox';

function Interrupted({ unsent }: { unsent: Unsent }): VNode {
  const outbox = useService(Outbox);
  const dispatcher = useService(Dispatcher);
  const handler = dispatcher.handlerFor(unsent.channelKey);
  return (
    <div class="notice" role="alert">
      <div class="grow">
        <strong>{unsent.channelLabel} had not delivered this message when the page closed.</strong>
        <p class="text">{unsent.message.text}</p>
      </div>
      {handler && (
        <button
          type="button"
          onClick={() => {
            outbox.forget(unsent);
            dispatcher.send(unsent.message, [handler]);
          }}
        >
          Try again
        </button>
      )}
      <button type="button" onClick={() => outbox.forget(unsent)}>
        Discard
      </button>
    </div>
  );
}

export function InterruptedList(): VNode {
  return (
    <>
      {useService(Outbox).interrupted.value.map((unsent) => (
        <Interrupted key={unsent.message.id + unsent.channelKey} unsent={unsent} />
      ))}
    </>
  );
}
