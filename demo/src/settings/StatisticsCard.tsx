import { useAsyncService } from 'bough-di/preact';
import type { VNode } from 'preact';
import { Suspense } from 'preact/compat';
import { useState } from 'preact/hooks';
import { Boundary } from '../shared/Boundary';
import { Statistics } from './statistics-token';

function Figures(): VNode {
  return (
    <dl class="figures">
      {useAsyncService(Statistics)
        .summarise()
        .map(([label, figure]) => (
          <div key={label}>
            <dt class="quiet">{label}</dt>
            <dd class="one-line">{figure}</dd>
          </div>
        ))}
    </dl>
  );
}

export function StatisticsCard(): VNode {
  const [isShown, setShown] = useState(false);
  return (
    <section class="card stack">
      <div class="line">
        <div class="grow">
          <h2>Statistics</h2>
          <p class="quiet">An async service, downloaded when you first ask for it.</p>
        </div>
        <button type="button" aria-expanded={isShown} onClick={() => setShown(!isShown)}>
          {isShown ? 'Hide' : 'Show'} statistics
        </button>
      </div>
      {isShown && (
        <Boundary what="The statistics could not be downloaded">
          <Suspense
            fallback={
              <p class="quiet" role="status">
                Loading statistics…
              </p>
            }
          >
            <Figures />
          </Suspense>
        </Boundary>
      )}
    </section>
  );
}
