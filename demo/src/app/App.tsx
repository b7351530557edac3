import type { ComponentChildren, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { LocationProvider, Route, Router, useLocation } from 'preact-iso';
import { ComposeRoute } from '../compose/ComposeRoute';
import { InboxRoute } from '../inbox/InboxRoute';
import { DeliveryList } from '../notifications/DeliveryList';
import { InterruptedList } from '../notifications/InterruptedList';
import { Boundary } from '../shared/Boundary';
import { Downloads } from '../shared/Downloads';
import { lazyComponent } from '../shared/lazy-component';
import { NotFound } from '../shared/NotFound';
import { NoticeList } from '../shared/NoticeList';
import { ToastStack } from '../toasts/ToastStack';
import { Header } from './Header';
import { Sidebar } from './Sidebar';

// These two routes, and the services that only they use, are chunks of their own.
const ThreadRoute = lazyComponent(
  'This page',
  () => import('../thread/ThreadRoute'),
  (chunk) => chunk.ThreadRoute,
);
const SettingsRoute = lazyComponent(
  'This page',
  () => import('../settings/SettingsRoute'),
  (chunk) => chunk.SettingsRoute,
);

function Pages({ children }: { children: ComponentChildren }): VNode {
  const main = useRef<HTMLElement>(null);
  const { path } = useLocation();
  return (
    <main id="main" ref={main} tabIndex={-1}>
      {children}
      <NoticeList />
      <InterruptedList />
      <Boundary what="This page could not be shown" resetOn={path}>
        <Router onRouteChange={() => main.current?.focus({ preventScroll: true })}>
          <Route path="/" component={ComposeRoute} />
          <Route path="/inbox" component={InboxRoute} />
          <Route path="/thread/:id" component={ThreadRoute} />
          <Route path="/settings" component={SettingsRoute} />
          <Route default component={NotFound} />
        </Router>
      </Boundary>
      <DeliveryList />
    </main>
  );
}

/** The children are shown above every page. */
export function App({ children }: { children: ComponentChildren }): VNode {
  return (
    <LocationProvider>
      <Header />
      <div class="columns">
        <Pages>{children}</Pages>
        <Sidebar />
      </div>
      <Downloads />
      <ToastStack />
    </LocationProvider>
  );
}
