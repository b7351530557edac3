// The check always ends, and says what its budget cut off.

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { buildSnippet, lines, verdictOf } from './helpers.js';

const inScope = (content = '<UsesA />') => `show(<ServiceScope provide={value(A, 1)}>${content}</ServiceScope>);`;

it.each([
  [
    'functions that schedule each other',
    `${lines(6, (i) => `function step${i}() { setTimeout(() => { ${lines(3, (k) => `step${(i + k + 1) % 6}();`)} }); }`)} step0();`,
  ],
  [
    'conditional appends',
    `function validate(form) { let errors = []; ${lines(40, (i) => `if (!form.f${i}) errors = [...errors, 'f${i}'];`)} return errors; } validate(window.form);`,
  ],
  [
    'a list that each call extends',
    `let known = []; const note = (each) => { known = known.concat(each); }; ${lines(60, (i) => `note({ id: ${i}, View: UsesA });`)}`,
  ],
  [
    'helpers that call each other many times',
    `const f0 = (x) => ({ x, of: B });${lines(30, (i) => `const f${i + 1} = (x) => [f${i}({ x }), f${i}([x])].length;`)} f30(window.x);`,
  ],
  [
    'a scoped component that renders itself in three places',
    `const Path = token('Path');
    const Tree = ({ node, path }) => <ServiceScope provide={[value(Path, path)]}><UsesA />${lines(3, (i) => `{node.c${i} && <Tree node={node.c${i}} path={path + '/${i}'} />}`)}</ServiceScope>;
    ${inScope('<Tree node={window.data} path="" />')}`,
  ],
])('checks everything beside %s', async (_, code) =>
  expect(verdictOf(await buildSnippet(code + inScope()))).toBe('sound'),
);

it('counts and names what the budget cuts off', async () => {
  const levels = lines(
    40,
    (i) => `const T${i} = token('T${i}'); const L${i + 1} = () => maybe
    ? <ServiceScope provide={value(T${i}, 1)}><L${i} /></ServiceScope> : <ServiceScope provide={value(A, 2)} tag="${i}"><L${i} /></ServiceScope>;`,
  );
  const result = await buildSnippet(`const L0 = UsesA; ${levels} ${inScope('<L40 />')}`);
  expect(result.error).toBe('');
  expect(result.summary).toMatch(
    /useService\(A\): the check ran out of its budget\nBough checked 0 requests, and could not check 1/,
  );
});

// Each component asks for one token, and renders others in random ways. A token is provided at the root, or
// round every use of its component, so each program renders without a fault.
const ways = [
  (inner) => inner,
  (inner) => `<>{maybe && ${inner}}</>`,
  (inner) => `<>{(data.items ?? []).map(() => ${inner})}</>`,
  (inner) => `<Frame>${inner}</Frame>`,
  (inner) => `<Frame slot={() => ${inner}} />`,
  (inner) => `<Kit header={${inner}} />`,
  (inner) => `<>{[0, 1].reduce((all) => (maybe ? [...all, ${inner}] : all), [])}</>`,
  (inner) => `<>{new Map([[1, ${inner}]]).get(1)}</>`,
  (inner) => `<ServiceScope provide={value(B, data)}>${inner}</ServiceScope>`,
];
const count = 6;
const use = fc.record({ target: fc.nat(count - 1), ways: fc.array(fc.nat(ways.length - 1), { maxLength: 3 }) });
const component = fc.record({ isLocal: fc.boolean(), uses: fc.array(use, { maxLength: 3 }) });

const programOf = (components) => {
  const elementOf = ({ target, ways: chosen }) => {
    const element = `<C${target} data={data.next} depth={depth + '/'} />`;
    const provided = components[target].isLocal
      ? `<ServiceScope provide={value(T${target}, 1)}>${element}</ServiceScope>`
      : element;
    return chosen.reduce((inner, way) => ways[way](inner), provided);
  };
  return `import { Kit } from 'kit'; const data = window.data, depth = '';
    const Frame = ({ children, slot }) => <div>{children}{slot?.()}</div>;
    ${components.map(({ uses }, i) => `const T${i} = token('T${i}'); function C${i}({ data, depth }) { useService(T${i}); return data ? <>${uses.map(elementOf).join('')}</> : null; }`).join('\n')}
    show(<ServiceScope provide={[${components.flatMap(({ isLocal }, i) => (isLocal ? [] : `value(T${i}, 1)`))}]}>${elementOf({ target: 0, ways: [] })}</ServiceScope>);`;
};

it('ends on random programs, and reports none that renders without a fault', () => {
  const kit = {
    'node_modules/kit/package.json': { name: 'kit', type: 'module', main: 'index.js' },
    'node_modules/kit/index.js': 'export const Kit = ({ header }) => header;',
  };
  return fc.assert(
    fc.asyncProperty(fc.array(component, { minLength: count, maxLength: count }), async (components) => {
      expect(await buildSnippet(programOf(components), kit)).toMatchObject({
        error: '',
        warnings: [],
        summary: expect.stringContaining('Bough checked'),
      });
    }),
    { seed: 16, numRuns: 25, endOnFailure: true },
  );
});
