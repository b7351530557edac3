import { useService } from 'bough-di/preact';
import type { VNode } from 'preact';
import { useLocation } from 'preact-iso';
import { Inbox } from '../inbox/inbox';

export function Header(): VNode {
  const { path } = useLocation();
  const count = useService(Inbox).messages.value.length;
  const current = (isHere: boolean): 'page' | undefined => (isHere ? 'page' : undefined);
  return (
    <header class="top">
      <span class="brand">
        <img src="/icon.svg" alt="" width={26} height={26} />
        Bough notifications
      </span>
      <nav aria-label="Pages">
        <a href="/" aria-current={current(path === '/')}>
          Compose
        </a>
        <a href="/inbox" aria-current={current(path === '/inbox' || path.startsWith('/thread/'))}>
          Inbox {count > 0 && <span class="count">{count}</span>}
        </a>
        <a href="/settings" aria-current={current(path === '/settings')}>
          Settings
        </a>
      </nav>
    </header>
  );
}
