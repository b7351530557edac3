import { createContainer, currentScope, value } from 'bough-di';
import { verify } from 'bough-di/debug';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checked } from '../../helpers.js';
import { anyDep, anySpec, builders, numbered, seed, toDependency, tokens } from './arbitraries.js';
import { createWorld, describe, ModelScope } from './model.js';

const spec = anySpec('value', ...Object.keys(builders));
const anyScope = fc.record({
  parent: fc.nat(),
  tag: fc.constantFrom('tag', undefined),
  specs: fc.array(spec, { maxLength: 3 }),
});
const anyTree = fc.tuple(fc.array(spec, { minLength: 5, maxLength: 12 }), fc.array(anyScope, { maxLength: 5 }));
const anyStep = fc.record({ scope: fc.nat(), dep: anyDep, dispose: fc.nat(9).map((roll) => roll === 5) });

const register = (specs, world, scopes) =>
  specs.map((each) =>
    each.kind === 'value'
      ? value(tokens[each.token], { id: each.id, args: [], dispose: () => world.log.push('disposed a value') })
      : builders[each.kind](tokens[each.token], [...each.deps.map(toDependency), currentScope], (...args) =>
          world.make(each, args.slice(0, -1), scopes.indexOf(args.at(-1))),
        ),
  );

function attempt(action) {
  try {
    return describe(action());
  } catch (error) {
    return error.code ?? error;
  }
}

it('random graphs, scope trees, decorators and failures behave as the model does', () => {
  const outcomes = new Set();
  fc.assert(
    fc.property(anyTree, fc.array(anyStep, { minLength: 5, maxLength: 25 }), ([rootSpecs, children], steps) => {
      const lists = numbered([rootSpecs, ...children.map(({ specs }) => specs)]);
      const [real, expected] = [createWorld(checked), createWorld(checked)];
      const scopes = [];
      scopes.push(createContainer(register(lists[0], real, scopes)));
      const models = [new ModelScope(expected, lists[0])];
      children.forEach(({ parent, tag }, index) => {
        models.push(new ModelScope(expected, lists[index + 1], models[parent % models.length], tag));
        scopes.push(scopes[parent % scopes.length].createScope(register(lists[index + 1], real, scopes), tag));
      });

      for (const step of [...steps, { scope: 0, dispose: true }]) {
        const [scope, model] = [scopes, models].map((list) => list[step.scope % list.length]);
        if (step.dispose) {
          scope.dispose();
          model.dispose();
        } else {
          const outcome = attempt(() => model.get(step.dep));
          expect(attempt(() => scope.get(toDependency(step.dep)))).toBe(outcome);
          outcomes.add(/^[A-Z]/.test(outcome) ? outcome : 'built');
        }
      }
      expect(real.log).toEqual(expected.log);

      // These hold whatever the model says.
      const endOf = ({ serial }) => real.log.indexOf(`dispose ${serial}`);
      expect(real.log.filter((line) => line.startsWith('dispose'))).toHaveLength(real.made.length);
      for (const instance of real.made) {
        expect(endOf(instance)).toBeGreaterThan(-1);
        for (const dep of instance.args.flat().filter((each) => each?.serial !== undefined)) {
          expect(endOf(dep)).toBeGreaterThan(endOf(instance));
          expect(models[instance.owner].chain).toContain(models[dep.owner]);
        }
      }
    }),
    { seed, numRuns: 1500 },
  );
  expect([...outcomes].sort()).toEqual([
    ...(checked ? ['CAPTIVE'] : []),
    'CYCLE',
    'DISPOSED',
    'FAILED',
    'MISSING',
    'NO_SCOPE',
    'built',
  ]);
});

it('verify agrees with resolution', () => {
  const verdicts = new Set();
  const sound = anySpec('value', 'singleton', 'scoped', 'transient', 'decorator').map((each) => ({
    ...each,
    failures: 0,
  }));
  fc.assert(
    fc.property(
      fc.array(sound, { minLength: 2, maxLength: 9 }),
      fc.array(sound, { maxLength: 3 }),
      (rootSpecs, childSpecs) => {
        const [rootList, childList] = numbered([rootSpecs, childSpecs]).map((specs) =>
          register(specs, createWorld(), []),
        );
        const everything = tokens.map((_, index) => toDependency({ wrap: 'all', token: index }));
        const reported = new Set(
          verify(rootList, [{ uses: everything }, { provide: childList, uses: everything }]).map(({ code }) => code),
        );
        const root = createContainer(rootList);
        const met = [root, root.createScope(childList)]
          .flatMap((scope) => everything.map((dep) => attempt(() => scope.get(dep))))
          .filter((outcome) => /^[A-Z]/.test(outcome));

        // Resolution stops at a request's first fault, and only the checked build looks for captives.
        expect([...reported]).toEqual(expect.arrayContaining(met));
        if (!checked) reported.delete('CAPTIVE');
        expect(met.length > 0).toBe(reported.size > 0);
        verdicts.add(met.length > 0);
      },
    ),
    { seed, numRuns: 1000 },
  );
  expect(verdicts.size).toBe(2);
});
