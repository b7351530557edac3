import type { VNode } from 'preact';

export function Welcome(): VNode {
  return (
    <section class="card welcome" aria-label="About this demo">
      <p>
        <strong>Bough</strong> is a dependency-injection container for Preact and React. It builds this app's services,
        and disposes each one when its route or component goes. Try these, and watch the inspector:
      </p>
      <ul>
        <li>Send a message. Its toast gets a scope, which closes with it.</li>
        <li>
          Open a thread from the inbox, then leave it. Under “Background work” its timer stops and its request is
          cancelled.
        </li>
        <li>Choose the graph, to see what each service needs.</li>
      </ul>
      <a class="narrow-only" href="#inspector">
        Go to the inspector, below
      </a>
    </section>
  );
}
