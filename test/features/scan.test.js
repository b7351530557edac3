import {
  all,
  createContainer,
  decorator,
  defineModule,
  entries,
  keyed,
  requestedKey,
  scan,
  scoped,
  service,
  singleton,
  token,
  value,
} from 'bough-di';
import { describe, expect, it, vi } from 'vitest';
import { checked, disposable, expectInvalid, fault, plain } from '../helpers.js';

const [A, B, C] = ['A', 'B', 'C'].map((name) => token(name));
const marked = (name, options = { as: A }) => service(options)(plain(name));
const names = (list, target = A) =>
  createContainer(list)
    .get(all(target))
    .map((each) => each.constructor?.name ?? each);

describe('marks', () => {
  it('register nothing until scanned, and default to a transient under the class', () => {
    const Own = marked('Own', {});
    const root = createContainer(scan([Own]));
    expect([createContainer().has(Own), root.get(Own) instanceof Own, root.get(Own) === root.get(Own)]).toEqual([
      false,
      true,
      false,
    ]);
  });

  it('share one instance among several tokens, whatever else is registered', () => {
    const log = [];
    const Door = service({ as: [A, B], lifetime: scoped, deps: [C], key: 'k', meta: 'm' })(disposable(log, 'Door'));
    const root = createContainer([scan({ Door }), value(C, 'c'), value(Door, 'other')]);
    const door = root.get(keyed(A, 'k'));
    expect([door === root.get(keyed(B, 'k')), door.args, root.get(entries(keyed(B, 'k')))[0].meta]).toEqual([
      true,
      ['c'],
      'm',
    ]);
    root.dispose();
    expect(log).toEqual(['Door']);
  });

  it('repeat, are not inherited, and take a key and ifMissing', () => {
    const Base = service({ as: B, key: 0, deps: [requestedKey] })(marked('Base', { as: A, ifMissing: true }));
    class Derived extends Base {}
    expect(names(scan({ Base, Derived }))).toEqual(['Base']);
    expect(names([value(A, 'first'), scan({ Base })])).toEqual(['String']);
    expect(createContainer(scan({ Base })).get(keyed(B, 0)).args).toEqual([0]);
  });

  it('put decorators in their order', () => {
    const wrapper = (name, order) => decorator({ of: A, deps: [B], order })(plain(name));
    const outer = createContainer([
      value(A, 'a'),
      value(B, 'b'),
      scan({ First: wrapper('Outer', 2), Second: wrapper('Inner', 1) }),
    ]).get(A);
    expect([outer.constructor.name, outer.args[0].args]).toEqual(['Outer', ['a', 'b']]);
  });
});

describe('scan', () => {
  it('takes each class and module once, by order, then path, then export name', () => {
    const [First, Second, Third, Last] = [
      marked('First', { as: A, order: -1 }),
      marked('Second'),
      marked('Third'),
      marked('Last', { as: A, order: 1 }),
    ];
    const module = defineModule('m', singleton(A, plain('FromModule')));
    const glob = {
      './z.ts': { First, Second, module },
      './b.ts': { Last, module },
      './a.ts': { y: Third, x: Second, helper() {}, count: 1, none: null, list: [marked('Hidden')] },
    };
    expect(names(scan(glob))).toEqual(['First', 'Second', 'Third', 'FromModule', 'Last']);
  });

  it('takes arrays in their own order, and a glob of default exports', () => {
    const [One, Two] = [marked('One'), marked('Two')];
    expect(names(scan([{ Two }, One, { './x.ts': { Two } }]))).toEqual(['Two', 'One']);
    expect(names(scan({ './b.ts': One, './a.ts': Two }))).toEqual(['Two', 'One']);
    expect(scan({})).toEqual([]);
  });
});

describe('rules', () => {
  class Base {}
  class x extends Base {
    static deps = [B];
    constructor(b) {
      super();
      this.b = b;
    }
  }
  const glob = {
    './mail/smtp.ts': { SmtpMailer: x, Base, makeMailer() {} },
    './misc/y.ts': { FakeMailer: plain('y'), MarkedMailer: marked('z', { as: C }) },
  };

  it.each([
    [{ name: /Mailer$/g }, ['x', 'y']],
    [{ name: 'FakeMailer' }, ['y']],
    [{ path: '/mail/' }, ['Base', 'x']],
    [{ path: /misc/, name: /Mailer/ }, ['y']],
    [{ extends: Base }, ['x']],
  ])('pick unmarked classes by %o', (rule, expected) =>
    expect(names([value(B, 1), scan(glob, [{ ...rule, as: A }])])).toEqual(expected),
  );

  it('give a lifetime and dependencies, by default the static ones', () => {
    const get = (rule) =>
      createContainer([value(B, 'b'), scan(glob, [{ extends: Base, ...rule }]), value(C, 'c')]).get(x).b;
    expect([get({}), get({ deps: [C], lifetime: singleton })]).toEqual(['b', 'c']);
  });

  it('match tokens by the end of the export name, and the first rule that fits wins', () => {
    const list = [value(B, 1), scan(glob, [{ matching: { IMailer: A, SmtpMailer: C } }, { as: Base }])];
    expect([names(list), names(list, C), names(list, Base)]).toEqual([['y'], ['x', 'z'], []]);
  });

  it('apply a policy to duplicates', () => {
    const withPolicy = (duplicates) =>
      names([value(B, 1), value(A, 'own'), scan(glob, [{ name: /Mailer$/, as: A, duplicates }])]);
    expect(['append', 'skip', 'replace'].map(withPolicy)).toEqual([['String', 'x', 'y'], ['String'], ['y']]);
    expect(fault(() => withPolicy('throw'))).toBe('INVALID A');
  });

  it('warn in the checked build when they match nothing, and never read Class.name', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    scan(glob, [{ extends: Base }, { name: 'x' }]);
    expect(warn.mock.calls).toEqual(checked ? [[expect.stringMatching(/Rule 2/)]] : []);
  });
});

it.runIf(checked).each([
  [() => scan({ './a.ts': () => import('node:path') }), /eager: true/],
  [() => scan(Promise.resolve({})), /a promise/],
  [() => scan([undefined]), /got undefined/],
  [() => scan({}, [{ nmae: 'x' }]), /unknown field "nmae"/],
  [() => scan({}, [{ duplicates: 'merge' }]), /append, skip, replace, throw/],
  [() => service(class {}), /@service\(\)/],
  [() => service({ as: undefined })(class {}), /circular import/],
  [() => decorator({})(class {}), /needs \{ of/],
])('the checked build explains misuse: %s', expectInvalid);

it.runIf(checked)('says why a rule by name misses a glob that imports one name', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  expect(scan({ './foo.ts': class FooStore {} }, { name: /Store$/ })).toEqual([]);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('`import` option')]]);
});
