import { signal } from '@preact/signals';
import { anyKey, type Entry, entries, singleton } from 'bough-di';
import { useService } from 'bough-di/preact';
import { scopedRoute } from 'bough-di/preact-iso';
import type { VNode } from 'preact';
import { type Attempt, DeliveryLog } from '../notifications/delivery-log';
import { Dispatcher } from '../notifications/dispatcher';
import { type Channel, Handler } from '../notifications/handler';
import { createMessage, type Message } from '../notifications/message';
import { desktopPermission, type Permission } from './permission';
import { Preferences } from './preferences';
import { StatisticsCard } from './StatisticsCard';

/** The channels by key, listed from their metadata. */
class ChannelSettings {
  readonly permission = signal<Permission>(desktopPermission());
  readonly #tests = signal<Readonly<Record<string, Message>>>({});

  constructor(
    readonly channels: Entry<Handler, Channel>[],
    private readonly dispatcher: Dispatcher,
    private readonly log: DeliveryLog,
  ) {}

  test(key: string): void {
    const handlers = this.channels.filter((entry) => entry.key === key).map((entry) => entry.get());
    const message = createMessage('general', 'This is a test.');
    this.#tests.value = { ...this.#tests.peek(), [key]: message };
    this.dispatcher.send(message, handlers);
  }

  /** The latest attempt to deliver a channel's test message. */
  resultOf(key: string): Attempt | undefined {
    return this.log.deliveries.value.find(({ message }) => message === this.#tests.value[key])?.attempts.at(-1);
  }

  async askPermission(): Promise<void> {
    this.permission.value = await Notification.requestPermission();
  }
}

const permissionTexts: Record<Permission, string> = {
  default: 'Desktop notifications need your permission.',
  granted: 'Desktop notifications are permitted.',
  denied:
    'Desktop notifications are blocked. Allow them in this browser’s site settings; the other channels work without them.',
  unsupported: 'This browser has no desktop notifications.',
};

function TestResult({ attempt }: { attempt: Attempt | undefined }): VNode {
  return (
    <p class="result quiet" aria-live="polite">
      {attempt && <span class={`badge ${attempt.status}`}>{attempt.status}</span>} {attempt?.detail}
    </p>
  );
}

function SettingsPage(): VNode {
  const settings = useService(ChannelSettings);
  const preferences = useService(Preferences);
  return (
    <>
      <section class="card stack">
        <h1>Channels</h1>
        <ul class="rows channels" aria-label="Channels">
          {settings.channels.map(({ meta: { key, label, description } }) => (
            <li key={key}>
              <label class="switch grow">
                <input
                  type="checkbox"
                  checked={preferences.isOn(key)}
                  onChange={(event) => preferences.set(key, event.currentTarget.checked)}
                />
                <span>
                  <strong>{label}</strong> <span class="quiet">{description}</span>
                </span>
              </label>
              <button type="button" aria-label={`Test ${label}`} onClick={() => settings.test(key)}>
                Test
              </button>
              <TestResult attempt={settings.resultOf(key)} />
            </li>
          ))}
        </ul>
        <div class="line">
          <p class="quiet grow" role="status">
            {permissionTexts[settings.permission.value]}
          </p>
          {settings.permission.value === 'default' && (
            <button type="button" onClick={() => settings.askPermission()}>
              Allow
            </button>
          )}
        </div>
      </section>
      <StatisticsCard />
    </>
  );
}

export const SettingsRoute = scopedRoute(SettingsPage, [
  singleton(ChannelSettings, [entries<Handler, Channel>(anyKey(Handler)), Dispatcher, DeliveryLog]),
]);
