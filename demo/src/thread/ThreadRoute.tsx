import { RouteParams } from 'bough-di';
import { useService } from 'bough-di/preact';
import { scopedRoute } from 'bough-di/preact-iso';
import type { VNode } from 'preact';
import { Inbox } from '../inbox/inbox';
import { MessageList } from '../inbox/MessageList';
import { MessageForm } from '../notifications/MessageForm';
import { isThreadName } from '../notifications/message';
import { NotFound } from '../shared/NotFound';
import { Description, OpenThread, ReadingTimer, Thread, threadServices } from './services';

function Conversation(): VNode {
  const thread = useService(Thread);
  const timer = useService(ReadingTimer);
  const description = useService(Description);
  const { fresh, unsaved } = useService(OpenThread);
  const saved = useService(Inbox).messages.value.filter((message) => message.thread === thread);
  return (
    <section class="card stack">
      <div class="line">
        <h1 class="grow">#{thread}</h1>
        <span class="quiet">Open for {timer.seconds} s</span>
      </div>
      <p class="quiet">{description.text}</p>
      <MessageForm label="Reply" thread={thread} />
      <MessageList
        messages={[...unsaved.value, ...saved]}
        fresh={fresh.value}
        empty="No messages in this thread yet."
      />
    </section>
  );
}

function ThreadPage(): VNode {
  return isThreadName(useService(RouteParams).id) ? <Conversation /> : <NotFound />;
}

export const ThreadRoute = scopedRoute(ThreadPage, threadServices);
