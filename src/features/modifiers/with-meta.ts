import type { Registration } from '../../core/types.js';
import { checkModified } from '../../dev/registrations.js';

export interface Described<T = unknown> extends Registration<T> {
  _meta?: unknown;
}

/**
 * Attaches data to a registration, which `entries` shows without building the service.
 * @example withMeta(transient(Plugin, ChartPlugin), { name: 'chart', order: 2 })
 */
/* @__NO_SIDE_EFFECTS__ */
export const withMeta = <T>(registration: Registration<T>, meta: unknown): Registration<T> => {
  if (CHECKED) checkModified('withMeta', registration);
  return { ...registration, _meta: meta, _details: [registration._details, meta] } as Described<T>;
};
