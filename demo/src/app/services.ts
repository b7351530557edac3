import {
  all,
  anyKey,
  asyncSingleton,
  Configuration,
  decorate,
  defineModule,
  factory,
  onMount,
  options,
  owned,
  type Registrations,
  scan,
  scoped,
  scopeSignal,
  singleton,
  transient,
  value,
} from 'bough-di';
import { withSignals } from 'bough-di/signals';
import { Inbox } from '../inbox/inbox';
import { DeliveryLog } from '../notifications/delivery-log';
import { Dispatcher } from '../notifications/dispatcher';
import { Handler } from '../notifications/handler';
import { Logging } from '../notifications/logging';
import { Message } from '../notifications/message';
import { Outbox } from '../notifications/outbox';
import { Retrying, RetryOptions } from '../notifications/retrying';
import { Preferences } from '../settings/preferences';
import { Statistics } from '../settings/statistics-token';
import { Activity } from '../shared/activity';
import { followStorage } from '../shared/follow-storage';
import { Notices } from '../shared/notices';
import { retryable } from '../shared/retryable';
import { Store } from '../shared/store';
import { Seconds, Toast } from '../toasts/toast';
import { Toasts } from '../toasts/toasts';

const importStatistics = retryable(() => import('../settings/statistics'));

const basics = defineModule('basics', [
  singleton(Notices),
  singleton(Activity),
  singleton(Store, [Notices]),
  singleton(Preferences, [Store]),
  singleton(Inbox, [Store]),
  onMount([Preferences], followStorage),
  onMount([Inbox], followStorage),
  asyncSingleton(Statistics, [Inbox], async (inbox) => new (await importStatistics()).InboxStatistics(inbox)),
]);

const toasts = defineModule('toasts', [
  transient(Toast, [Message, Seconds]),
  singleton(Toasts, [factory(owned(Toast), Message, Seconds)]),
]);

const delivery = defineModule('delivery', [
  singleton(DeliveryLog),
  singleton(Outbox, [Store]),
  onMount([Outbox], (outbox) => outbox.watchPage()),
  onMount([Outbox], followStorage),
  // Scoped, so that it also reaches the handlers that a route adds.
  scoped(Dispatcher, [all(Handler), Preferences, Outbox]),
  options(RetryOptions, 'delivery.retry'),
  // The first decorator is the innermost, so the log shows every attempt.
  [Handler, anyKey(Handler)].map((target) => [
    decorate(target, Logging, [DeliveryLog]),
    decorate(target, Retrying, [RetryOptions, DeliveryLog, scopeSignal]),
  ]),
]);

/** A file added to that folder is a new channel. */
const handlers = defineModule('handlers', scan(import.meta.glob('../handlers/*.ts', { eager: true })));

export const services: Registrations = [
  withSignals(),
  value(Configuration, { delivery: { retry: { attempts: 3, delay: 400 } } }),
  basics,
  toasts,
  delivery,
  handlers,
];
