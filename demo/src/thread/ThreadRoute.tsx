import { RouteParams } from 'bough-di';
import { useService } from 'bough-di/preact';
import { scopedRoute } from 'bough-di/preact-iso';
import type { VNode } from 'preact';
import { Inbox } from '../inbox/inbox';
import { MessageList } from '../inbox/MessageList';
import { MessageForm } from '../notifications/MessageForm';
import { isThreadName } from '../notifications/message';
import { Preferences } from '../settings/preferences';
import { NotFound } from '../shared/NotFound';
import { Description, OpenThread, ReadingTimer, Thread, threadServices } from './services';

function Conversation(): VNode {
  const thread = useService(Thread);
  const timer = useService(ReadingTimer);
  const description = useService(Description);
  const { fresh } = useService(OpenThread);
  const isInboxOn = useService(Preferences).isOn('inbox');
  const saved = useService(Inbox).messages.value.filter((message) => message.thread === thread);
  return (
    <section class="card stack">
      <div class="line">
        <h1 class="grow">#{thread}</h1>
        <span class="quiet">Open for {timer.seconds} s</span>
      </div>
      <p class="quiet">{description.text}</p>
      <MessageForm label="Reply" thread={thread} />
      {!isInboxOn && (
        <p class="notice" role="status">
          <span>
            The Inbox channel is off, so your replies are not saved in this thread.{' '}
            <a href="/settings">Change the settings</a>.
          </span>
        </p>
      )}
      <MessageList messages={saved} fresh={fresh.value} empty="No messages in this thread yet." />
    </section>
  );
}

function ThreadPage(): VNode {
  return isThreadName(useService(RouteParams).id) ? <Conversation /> : <NotFound />;
}

export const ThreadRoute = scopedRoute(ThreadPage, threadServices);
