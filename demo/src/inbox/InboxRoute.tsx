import { lazy, Navigate, singleton } from 'bough-di';
import { useService } from 'bough-di/preact';
import { scopedRoute } from 'bough-di/preact-iso';
import { RouteQuery } from 'bough-di/signals';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { threads } from '../notifications/message';
import { ClearDialog } from './ClearDialog';
import { Inbox } from './inbox';
import { MessageList } from './MessageList';
import { Search, SearchIndex } from './search';

function InboxPage(): VNode {
  const search = useService(Search);
  const [isClearing, setClearing] = useState(false);
  const query = search.text;
  return (
    <section class="card stack">
      <div class="line">
        <h1 class="grow">Inbox</h1>
        <button type="button" onClick={() => setClearing(true)}>
          Clear threads…
        </button>
      </div>
      {isClearing && <ClearDialog onClose={() => setClearing(false)} />}
      <nav class="choices" aria-label="Threads">
        {threads.map((name) => (
          <a key={name} href={`/thread/${name}`}>
            #{name}
          </a>
        ))}
      </nav>
      <label class="field">
        Search
        <input
          type="search"
          value={query}
          onInput={(event) => {
            search.text = event.currentTarget.value;
          }}
        />
      </label>
      <MessageList
        messages={search.results}
        empty={query ? 'No message matches.' : 'No messages yet. Send one from Compose.'}
      />
    </section>
  );
}

export const InboxRoute = scopedRoute(InboxPage, [
  singleton(SearchIndex, [Inbox]),
  singleton(Search, [Inbox, lazy(SearchIndex), RouteQuery, Navigate]),
]);
