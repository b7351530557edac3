// Disposers that return a promise.

import { runInNewContext } from 'node:vm';
import {
  asyncSingleton,
  createContainer,
  currentScope,
  disposeAsync,
  eager,
  getAsync,
  onDispose,
  owned,
  scoped,
  scopeSignal,
  singleton,
  token,
  transient,
} from 'bough-di';
import { describe, expect, it, onTestFinished } from 'vitest';
import { checked, deferred, fault, nextTask, raise, rejection, thrown } from '../helpers.js';

const [Socket, Draft, Other] = ['Socket', 'Draft', 'Other'].map((name) => token(name));

/** A draft that saves itself through a socket. The save ends when `save` is settled. */
function createEditor(lifetime = singleton) {
  const [log, save] = [[], deferred()];
  const socket = lifetime(Socket, [], () => ({ dispose: () => log.push('closed') }));
  const draft = lifetime(Draft, [Socket], () => ({ dispose: () => save.promise.then(() => log.push('saved')) }));
  return { log, save, socket, draft };
}

/** Ends the save, which must have held the socket open until now. */
async function expectSavedFirst({ log, save }) {
  await nextTask();
  expect(log).toEqual([]);
  save.resolve();
  await expect.poll(() => log).toEqual(['saved', 'closed']);
}

/** The rejections that nobody handles during this test. */
function watchRejections() {
  const reasons = [];
  const listeners = process.listeners('unhandledRejection');
  process.removeAllListeners('unhandledRejection').on('unhandledRejection', (reason) => reasons.push(reason));
  onTestFinished(() => {
    process.removeAllListeners('unhandledRejection');
    for (const listener of listeners) process.on('unhandledRejection', listener);
  });
  return reasons;
}

describe('what was built before an async disposer waits for it', () => {
  it('in its own scope, which counts as disposed at once', async () => {
    const editor = createEditor();
    const root = createContainer([editor.socket, eager(editor.draft)]);
    expect(root.dispose()).toBeUndefined();
    expect(fault(() => root.get(Socket))).toBe('DISPOSED Socket');
    await expectSavedFirst(editor);
  });

  it.each([true, false])('in a scope far above (the page is disposed first: %s)', async (isPageFirst) => {
    const editor = createEditor();
    const root = createContainer(editor.socket);
    const page = root.createScope().createScope(eager(editor.draft));
    if (isPageFirst) page.dispose();
    root.dispose();
    await expectSavedFirst(editor);
  });

  it('under onDispose and owned', async () => {
    const editor = createEditor(transient);
    const root = createContainer([editor.socket, onDispose(editor.draft, (draft) => draft.dispose())]);
    root.get(owned(Draft)).dispose();
    await expectSavedFirst(editor);
  });

  it('in a container that is a service', async () => {
    const editor = createEditor();
    const plugin = (socket) => createContainer([singleton(Socket, [], () => socket), eager(editor.draft)]);
    createContainer([editor.socket, eager(singleton(Other, [Socket], plugin))]).dispose();
    await expectSavedFirst(editor);
  });

  it('if the promise comes from another realm', async () => {
    const editor = createEditor();
    const adopt = runInNewContext('(promise) => Promise.resolve(promise)');
    createContainer([editor.socket, eager(onDispose(editor.draft, (draft) => adopt(draft.dispose())))]).dispose();
    await expectSavedFirst(editor);
  });

  it('though an async service arrives meanwhile', async () => {
    const [editor, load] = [createEditor(), deferred()];
    const root = createContainer([editor.socket, eager(editor.draft), asyncSingleton(Other, [], () => load.promise)]);
    const asked = rejection(getAsync(root, Other));
    await nextTask();
    root.dispose();
    const late = deferred();
    load.resolve({ dispose: () => late.resolve() });
    await asked;
    await expectSavedFirst(editor);
    await late.promise;
  });
});

it('a save that hangs holds up no sibling, and no scopeSignal', () => {
  const { log, socket, draft } = createEditor(scoped);
  const root = createContainer([socket, draft]);
  const [older, newer] = [root.createScope(), root.createScope()];
  const signals = [root.get(scopeSignal), newer.get(scopeSignal)];
  older.get(Socket);
  newer.get(Draft);
  root.dispose();
  expect([log, signals.map(({ aborted }) => aborted)]).toEqual([['closed'], [true, true]]);
});

it('a scope that stays open keeps its services when a child has finished', async () => {
  const { log, save, socket, draft } = createEditor();
  const root = createContainer(socket);
  save.resolve();
  await disposeAsync(root.createScope(eager(draft)));
  expect(log).toEqual(['saved']);
  root.dispose();
  expect(log).toEqual(['saved', 'closed']);
});

describe.each([
  ['disposeAsync', disposeAsync],
  ['await using', (scope) => scope[Symbol.asyncDispose]()],
])('%s', (_, wait) => {
  it.each([true, false])('waits for the end (after dispose(): %s)', async (isSecond) => {
    const { log, save, socket, draft } = createEditor();
    const root = createContainer([socket, eager(draft)]);
    if (isSecond) root.dispose();
    nextTask().then(save.resolve);
    await wait(root);
    expect(log).toEqual(['saved', 'closed']);
  });

  it('gets the error of a page that was disposed earlier, which is then not unhandled', async () => {
    const [unhandled, offline] = [watchRejections(), new Error('offline')];
    const { log, save, socket, draft } = createEditor();
    const root = createContainer(socket);
    root.createScope(eager(draft)).dispose();
    const waiters = [rejection(wait(root)), rejection(wait(root))];
    save.reject(offline);
    const [first, second] = await Promise.all(waiters);
    await nextTask();
    expect([first.errors, second.errors, log, unhandled]).toEqual([[offline], [offline], ['closed'], []]);
    if (checked) expect(first.message).toContain('Disposing threw for Draft (Error: offline)');
    await wait(root);
  });

  it('does not wait for itself when a disposer returns it', async () => {
    const editor = createEditor();
    const closer = singleton(Other, [currentScope], (scope) => ({ dispose: () => wait(scope) }));
    createContainer([eager(editor.socket), eager(closer), eager(editor.draft)]).dispose();
    await expectSavedFirst(editor);
  });
});

it('dispose() throws the errors before the first wait, and later ones are an unhandled rejection', async () => {
  const [unhandled, early, late] = [watchRejections(), new Error('early'), new Error('late')];
  const { log, save, socket, draft } = createEditor();
  const root = createContainer([socket, eager(draft), eager(singleton(Other, [], () => ({ dispose: raise(early) })))]);
  expect(thrown(() => root.dispose()).errors).toEqual([early]);
  save.reject(late);
  await expect.poll(() => unhandled.map(({ errors }) => errors)).toEqual([[late]]);
  expect(log).toEqual(['closed']);
});
