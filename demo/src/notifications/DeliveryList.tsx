import { useService } from 'bough-di/preact';
import type { VNode } from 'preact';
import { DeliveryLog } from './delivery-log';

export function DeliveryList(): VNode {
  const deliveries = useService(DeliveryLog).deliveries.value;
  return (
    <section class="card" aria-label="Delivery log">
      <h2>Delivery log</h2>
      {!deliveries.length && <p class="quiet">Send a notification to see what each channel does with it.</p>}
      {deliveries.map(({ message, attempts }) => (
        <article key={message.id} class="delivery">
          <h3 class="one-line">
            <span class="quiet">#{message.thread}</span> {message.text}
          </h3>
          <ul class="rows">
            {attempts.map(({ channel, status, detail }, index) => (
              <li key={index}>
                <span class="grow">
                  {channel} <span class="quiet">{detail}</span>
                </span>
                <span class={`badge ${status}`}>{status}</span>
              </li>
            ))}
          </ul>
        </article>
      ))}
    </section>
  );
}
