import { asyncScoped, asyncSingleton, createContainer, currentScope, getAsync } from 'bough-di';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { anyDep, anySpec, builders, numbered, seed, toDependency, tokens } from './arbitraries.js';
import { createWorld, ModelScope } from './model.js';

const asyncBuilders = { singleton: asyncSingleton, scoped: asyncScoped };
const spec = fc
  .tuple(anySpec('singleton', 'singleton', 'scoped', 'scoped', 'transient', 'decorator'), fc.nat(3))
  .map(([each, roll]) => ({ ...each, isAsync: roll > 0 && each.kind in asyncBuilders }));
const anyStep = fc.record({ scope: fc.nat(2), dep: anyDep, dispose: fc.nat(11).map((roll) => roll === 5) });

/** What was built from what, without the order in which it happened. */
const shape = (result) =>
  Array.isArray(result) ? result.map(shape) : result && [result.id, result.owner, result.args.map(shape)];

it('any interleaving of loads, failures and disposal settles, and builds what the model does', async () => {
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(
      fc.array(spec, { minLength: 5, maxLength: 10 }),
      fc.array(anyStep, { minLength: 2, maxLength: 8 }),
      fc.scheduler(),
      async (given, steps, scheduler) => {
        const [specs] = numbered([given]);
        const world = createWorld();
        const make = (each, args) => world.make(each, args.slice(0, -1), scopes.indexOf(args.at(-1)));
        const registrations = specs.map((each) => {
          const deps = [...each.deps.map(toDependency), currentScope];
          return each.isAsync
            ? asyncBuilders[each.kind](tokens[each.token], deps, (...args) =>
                scheduler.schedule(Promise.resolve()).then(() => make(each, args)),
              )
            : builders[each.kind](tokens[each.token], deps, (...args) => make(each, args));
        });
        // The services stand in a child, where a singleton may hold a scoped service in both builds.
        const top = createContainer().createScope(registrations);
        const scopes = [top, top.createScope(), top.createScope()];
        const modelWorld = createWorld();
        const modelTop = new ModelScope(
          modelWorld,
          specs.map((each) => ({ ...each, failures: 0 })),
        );
        const models = [modelTop, new ModelScope(modelWorld, [], modelTop), new ModelScope(modelWorld, [], modelTop)];

        const run = async ({ scope, dep, dispose }) => {
          await scheduler.schedule(Promise.resolve());
          if (dispose) return scopes[scope].dispose();
          const outcome = await getAsync(scopes[scope], toDependency(dep)).then(
            (result) => ({ result }),
            (error) => ({ code: error.code ?? error }),
          );
          outcomes.add(outcome.code ?? 'built');
          const model = () => shape(models[scope].get(dep));
          if (!outcome.code) expect(shape(outcome.result)).toEqual(model());
          else if (outcome.code === 'DISPOSED') expect(scopes[scope].disposed).toBe(true);
          else if (outcome.code !== 'FAILED') {
            expect(['MISSING', 'CYCLE']).toContain(outcome.code);
            expect(model).toThrow();
          }
        };
        await scheduler.waitFor(Promise.all(steps.map(run)));
        top.dispose();
        await scheduler.waitIdle();

        const disposals = world.log.filter((line) => line.startsWith('dispose')).sort();
        expect(disposals).toEqual(world.made.map(({ serial }) => `dispose ${serial}`).sort());
        const shared = world.made
          .filter(({ id }) => specs[id].kind in asyncBuilders)
          .map(({ id, owner }) => `${id} ${owner}`);
        expect(new Set(shared).size).toBe(shared.length);
      },
    ),
    { seed, numRuns: 600 },
  );
  expect([...outcomes].sort()).toEqual(['CYCLE', 'DISPOSED', 'FAILED', 'MISSING', 'built']);
});
