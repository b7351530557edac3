import { useService } from 'bough-di/preact';
import type { VNode } from 'preact';
import { ErrorBoundary } from 'preact-iso';
import { Activity } from '../shared/activity';
import { lazyComponent } from '../shared/lazy-component';

const Inspector = lazyComponent(
  'The inspector',
  () => import('bough-di/inspector'),
  (chunk) => chunk.Inspector,
);

function Tasks(): VNode {
  const tasks = useService(Activity).tasks.value;
  if (!tasks.length)
    return <p class="quiet">Open a thread to start a timer and a request, then leave to see them stop.</p>;
  return (
    <ul class="rows" aria-label="Background work">
      {tasks.map(({ id, label, state, detail }) => (
        <li key={id}>
          <span class="grow">
            {label} <span class="quiet">{detail}</span>
          </span>
          <span class={`badge ${state.value}`}>{state}</span>
        </li>
      ))}
    </ul>
  );
}

export function Sidebar(): VNode {
  return (
    <aside aria-label="Inside the container">
      <section class="card">
        <h2>Background work</h2>
        <Tasks />
      </section>
      <section id="inspector" class="card inspector">
        <h2>Scopes and services</h2>
        <ErrorBoundary>
          <Inspector />
        </ErrorBoundary>
      </section>
    </aside>
  );
}
