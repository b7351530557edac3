import type { VNode } from 'preact';
import { useLocation } from 'preact-iso';

export function NotFound(): VNode {
  return (
    <section class="card">
      <h1>Page not found</h1>
      <p>
        There is nothing at <code>{useLocation().path}</code>. <a href="/inbox">Go to the inbox</a>.
      </p>
    </section>
  );
}
