import { signal } from '@preact/signals';
import { createContainer, RouteParams, singleton, token } from 'bough-di';
import { verify } from 'bough-di/debug';
import { ServiceScope, useService } from 'bough-di/preact';
import { scopedRoute } from 'bough-di/preact-iso';
import { withSignals } from 'bough-di/signals';
import { h, render } from 'preact';
import { LocationProvider, Route, Router } from 'preact-iso';

function buildName() {
  try {
    createContainer().get(token('Absent'));
  } catch (error) {
    return error.message.includes('Nothing is registered') ? 'checked' : 'lean';
  }
}

const Count = token('Count');
const Page = scopedRoute(
  () => {
    const count = useService(Count);
    return h('button', { type: 'button', onClick: () => count.value++ }, `${buildName()} ${count.value}`);
  },
  singleton(Count, [RouteParams], () => signal(verify([], [Page]).length)),
);

render(
  h(
    ServiceScope,
    { provide: withSignals() },
    h(LocationProvider, null, h(Router, null, h(Route, { default: true, component: Page }))),
  ),
  document.body,
);
