import { ContainerError, createContainer, disposeAsync, getAsync } from 'bough-di';
import { verify } from 'bough-di/debug';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checked } from '../../helpers.js';
import { exercise, graphs, programOf, shapeOf } from './graphs.js';

const settings = { seed: Number(process.env.SEED ?? 9), numRuns: Number(process.env.RUNS ?? 1000) };

function attempt(action, onError) {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof ContainerError)) throw error;
    onError(error);
  }
}

function open({ root, child }, onError) {
  const container = attempt(() => createContainer(root), onError);
  return [container, attempt(() => container?.createScope(child, 'route'), onError)];
}

/** The codes that a program throws in one of its scopes. Each request gets a new container, so none hides another's fault. */
function codesThrown(program, scopeIndex) {
  const codes = new Set();
  const note = (error) => codes.add(error.code);
  for (const use of program.uses) {
    const scope = open(program, note)[scopeIndex];
    const eager = program.built.splice(0);
    exercise([scope && eager, attempt(() => scope?.get(use), note)], note);
    program.built.length = 0;
  }
  return [...codes];
}

const codesReported = ({ root, child, uses }) => [
  ...new Set(verify(root, [{ tag: 'route', provide: child, uses }]).map(({ code }) => code)),
];

it('verify reports a fault exactly when running throws it', () => {
  const outcomes = new Set();
  fc.assert(
    fc.property(graphs, (graph) => {
      const program = programOf(graph, false);
      const reported = codesReported(program);
      const thrown = codesThrown(program, 1);
      expect(reported).toEqual(expect.arrayContaining(thrown));
      // The root can ask too. A cycle counts wherever it is, and so does a decorated default that the child hides.
      const decoratesDefault = graph.registrations.some(
        ({ kind, token }) => kind === 'decorate' && graph.bases[token] === 'default',
      );
      const atRoot = codesThrown(program, 0).filter(
        (code) => decoratesDefault || code === 'CYCLE' || code === 'CAPTIVE',
      );
      const noticeable = reported.filter((code) => checked || (code !== 'CAPTIVE' && code !== 'INVALID'));
      // The first fault on a path hides those behind it, so it is enough that one is thrown.
      if (noticeable.length) expect([...thrown, ...atRoot]).not.toEqual([]);

      const withAsync = programOf(graph, true);
      const reportedAsync = codesReported(withAsync);
      expect(reportedAsync.filter((code) => code !== 'NOT_READY').sort()).toEqual(reported.sort());
      let opening;
      const [container] = open(withAsync, (error) => (opening = error.code));
      // A program may load the root's async services before it opens a child.
      if (opening && (opening !== 'NOT_READY' || !container)) expect(reportedAsync).toContain(opening);
      if (reportedAsync.includes('NOT_READY')) expect(opening).toBeDefined();
      for (const code of [...thrown, opening, reported[0] ?? 'sound']) outcomes.add(code);
    }),
    settings,
  );
  expect([...outcomes]).toEqual(expect.arrayContaining(['sound', 'MISSING', 'CYCLE', 'NO_SCOPE', 'NOT_READY']));
});

it('getAsync gives what get gives with synchronous twins, and all that is built is disposed once', async () => {
  let compared = 0;
  await fc.assert(
    fc.asyncProperty(graphs, async (graph) => {
      const [twin, program] = [programOf(graph, false), programOf(graph, true)];
      const [[twinRoot, twinScope], [root, scope]] = [open(twin, () => {}), open(program, () => {})];
      for (const [at, use] of scope && twinScope ? program.uses.entries() : []) {
        const expected = attempt(
          () => shapeOf(twinScope.get(twin.uses[at])),
          () => {},
        );
        const actual = await getAsync(scope, use).then(
          shapeOf,
          (error) => void expect(error).toBeInstanceOf(ContainerError),
        );
        // getAsync also loads what factories will need, so it may meet a fault that get leaves for their call.
        if (!expected || (!actual && codesThrown(programOf(graph, false), 1).length)) {
          expect(actual).toBeUndefined();
          break;
        }
        expect(actual).toEqual(expected);
        compared++;
      }
      twinRoot?.dispose();
      if (root) await disposeAsync(root);
      await new Promise((resolve) => setImmediate(resolve));
      expect([...twin.built, ...program.built].filter(({ disposals }) => disposals !== 1)).toEqual([]);
    }),
    settings,
  );
  expect(compared).toBeGreaterThan(settings.numRuns / 2);
});
