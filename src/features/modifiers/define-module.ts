import { find, install } from '../../core/bindings.js';
import type { StateKey } from '../../core/model.js';
import type { Extension, Registration, Registrations, Scope } from '../../core/types.js';
import { checkEntry, describe, invalid } from '../../dev/registrations.js';

/** What `defineModule` returns. It is a class so that `scan` can recognise one. */
export class Module {
  declare _name: string;
  declare _registrations: Registrations[];
  /** The module itself. A `ServiceScope` installs a copy that inherits this, and so still counts as the same module. */
  declare _identity: StateKey<true>;

  constructor(name: string, registrations: Registrations) {
    this._name = name;
    this._registrations = [registrations];
    this._identity = this as StateKey<true>;
  }

  _install(scope: Scope): void {
    if (find(scope, this._identity)) return;
    scope._table.set(this._identity, true);
    const withModuleName = (entry: Registrations): Registrations => {
      if (CHECKED) checkEntry(entry);
      if (Array.isArray(entry)) return entry.map(withModuleName);
      return !entry || entry instanceof Module ? entry : ({ ...entry, _module: this._name } as Registration);
    };
    install(scope, [withModuleName(this._registrations)]);
  }
}

/**
 * Gives a list of registrations a name. A scope skips the module if it, or a scope around it, has installed it already.
 * @example export const mail = defineModule('mail', [logging, singleton(Mailer, SmtpMailer, [Logger])]);
 */
/* @__NO_SIDE_EFFECTS__ */
export const defineModule = (name: string, registrations: Registrations): Extension => {
  if (CHECKED && typeof name !== 'string') {
    throw invalid(
      undefined,
      `defineModule() takes a name and then the registrations, but got ${describe(name)} first.`,
    );
  }
  return new Module(name, registrations);
};
