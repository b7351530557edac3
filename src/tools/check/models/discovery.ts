// Models `scan` and its marks, by calling the real ones on stand-in classes.

import type * as t from '@oxc-project/types';
import type { Registrations } from '../../../core/types.js';
import * as di from '../../../index.js';
import { callUnknown } from '../evaluate/give-up.js';
import type { Machine } from '../evaluate/machine.js';
import { getMember, membersOf } from '../evaluate/members.js';
import { is, isPrimitive, list, type Native, native, optionsOf, unknown, type Value } from '../evaluate/values.js';
import type { SitedRegistration } from '../evaluate/wiring.js';
import type { Site } from '../read/sources.js';
import { entryValue, isDefinite, lifetimes } from './container.js';
import { natives } from './globals.js';

const unreadScan = unknown('scan() is given something that the check cannot read');

export const discovery = (machine: Machine): [string, Value][] => {
  const { wiring } = machine;
  const sites = new Map<unknown, Site>();

  /** The real form of a mark's options or of a rule. It throws for one that is not known in full. */
  const settingsOf = (value: Value, key?: string): unknown => {
    if (key === 'deps') return wiring.dependenciesOf(value);
    if (key === 'meta') return callUnknown(machine, [value]);
    if (isPrimitive(value)) return value;
    if (!isDefinite(value)) throw unreadScan;
    if (key === 'key') return wiring.standInFor(value);
    if (is(value, 'real') && value.role === 'pattern') {
      const { pattern, flags } = value.object as t.RegExpLiteral['regex'];
      return new RegExp(pattern, flags);
    }
    if (is(value, 'list')) return value.items.map((item) => settingsOf(item));
    if (!is(value, 'struct') && !is(value, 'namespace')) return lifetimes.get(value) ?? wiring.standInFor(value);
    const { members, rest } = membersOf(machine, value);
    if (rest) throw unreadScan;
    return Object.fromEntries(
      [...members].map(([name, member]) => [name, settingsOf(member, key === 'matching' ? undefined : name)]),
    );
  };

  const marking =
    (real: (options: never) => (target: never) => unknown): Native['call'] =>
    ([options]) => {
      const mark: Native = native('mark', ([target]) => {
        try {
          if (!is(target, 'class')) throw unreadScan;
          real(settingsOf(options) as never)(wiring.standInFor(target) as never);
          wiring.pendingMarks.delete(mark);
        } catch {
          callUnknown(machine, [options, target]);
        }
        return target;
      });
      wiring.pendingMarks.add(mark);
      // If the mark reaches code that the check cannot read, that code may register its tokens.
      mark.statics = membersOf(machine, options);
      return mark;
    };

  const scan: Native['call'] = ([given, rules], site) => {
    const unread: Value[] = [];
    const sourceOf = (value: Value, depth: number): unknown => {
      if (is(value, 'class')) {
        const standIn = wiring.standInFor(value) as object;
        sites.set(standIn, { source: value.environment.source, node: value.node });
        if (rules && value.base !== undefined && !isDefinite(value.base)) unread.push(value);
        if (value.statics.members.has('deps'))
          Object.assign(standIn, { deps: wiring.dependenciesOf(getMember(machine, value, 'deps')) });
        if (is(value.base, 'class')) sourceOf(value.base, depth);
        return standIn;
      }
      if (is(value, 'real') && value.role === 'registration') return value.object;
      if (!isDefinite(value)) unread.push(value);
      if (is(value, 'list') && depth < 2) return value.items.flatMap(optionsOf).map((item) => sourceOf(item, depth));
      if (!(is(value, 'namespace') || (is(value, 'struct') && !depth))) return {};
      const { members, rest } = membersOf(machine, value);
      if (rest) unread.push(rest);
      return Object.fromEntries(
        [...members].map(([key, member]) => [key, is(member, 'list') ? {} : sourceOf(member, depth + 1)]),
      );
    };

    // The real `scan` warns of a rule that matches nothing. Here the rule's classes may just be unread, so that is no fault.
    const { warn } = console;
    console.warn = () => {};
    let found: Registrations[];
    try {
      found = di.scan(sourceOf(given, 0) as object, settingsOf(rules) as di.ScanRule[] | undefined);
    } catch {
      return callUnknown(machine, [given, rules], unreadScan);
    } finally {
      console.warn = warn;
    }
    const entries = (found as SitedRegistration[][]).flat().map((entry) => {
      if (!entry._token) return entryValue(entry);
      const sited: SitedRegistration = { ...entry, _site: sites.get(entry._implementation) ?? site };
      wiring.noteRegistration(sited, machine.thread.isDead);
      return entryValue(sited);
    });
    if (!unread.length && !wiring.pendingMarks.size) return list(entries);
    return list([...entries, callUnknown(machine, [...unread, rules, ...wiring.pendingMarks], unreadScan)], false);
  };

  return natives({ service: marking(di.service), decorator: marking(di.decorator), scan });
};
