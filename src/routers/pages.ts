// Which page of a router has loaded, and which is on screen.

import { routerBeforeEdit } from '../checks/hot-reload.js';
import type { Scope } from '../core/types.js';
import { type Link, tellSearch, Visits } from './visits.js';

export class Pages extends Visits {
  /** The claims of pages that have loaded and that React has not committed, oldest first. */
  _arrived: [key: string, release: () => void][] = [];
  /** One for each component that has it on the page. */
  _mounts = new Set<object>();
  /** Releases the claim of the page on screen. That is not its components', which may be suspended. */
  declare _leave: (() => void) | undefined;
  /** The router that was on the page when this one was made, or was last on it itself. */
  declare _follows: object | undefined;

  constructor(root: Scope, link: Link) {
    super(root, link);
    this._follows = this._store._router;
    if (CHECKED) this._prefix = routerBeforeEdit(this, this._follows as Pages | undefined)?._prefix ?? this._prefix;
  }

  _claim(key: string, isLoad?: boolean): () => void {
    return this._store._claim(this, key, isLoad);
  }

  /** A load has ended. Its visits are now the ones to render, except those from `failedKey` down, which end. */
  _arrive(key: string, failedKey?: string | undefined): void {
    const store = this._store;
    for (const visit of store._visits) {
      if (!key.startsWith(visit._key) || store._at(visit._key, true) !== visit) continue;
      store._loading.delete(visit._key);
      store._shown.set(visit._key, visit);
      visit._isShown = true;
      visit._isRenewal = false;
      if (failedKey && visit._key.startsWith(failedKey)) visit._hasFailed = true;
    }
    // A router that another has replaced may go on loading, but will show nothing.
    if (this._follows === store._router || this._mounts.size) this._expect(key);
    // React may still commit the page before this one, but no earlier.
    for (const [, release] of this._arrived.splice(0, this._arrived.length - 2)) release();
  }

  /** Keeps a page until it, or a later one, is committed. */
  _expect(key: string): void {
    this._arrived.push([key, this._claim(key)]);
  }

  /** A page is on screen. */
  _commit(key: string, search: string): void {
    this._leave?.();
    this._leave = this._claim(key);
    // Earlier pages will never be committed, and this claim covers the layouts that it has.
    const index = this._arrived.findLastIndex(([each]) => each === key);
    const isOver = ([each]: [string, unknown], at: number): boolean => at <= index || key.startsWith(each);
    for (const [, release] of this._arrived.filter(isOver)) release();
    this._arrived = this._arrived.filter((each, at) => !isOver(each, at));
    for (const visit of this._store._shown.values()) if (key.startsWith(visit._key)) tellSearch(visit, search);
  }

  /** The router is on the page until the returned function is called. It replaces any other on its container. */
  _mount(): () => void {
    const store = this._store;
    const previous = store._router as Pages | undefined;
    if (previous !== this) store._drop((claim) => claim._router !== this);
    // After a hot reload, the visits that the two have shared are this one's alone.
    if (CHECKED && previous !== this && previous?._prefix === this._prefix) previous._prefix = `${previous._id}:`;
    store._router = this;
    this._follows = this;
    const unmount = (): void => {
      this._mounts.delete(unmount);
      if (!this._mounts.size) this._leave?.();
    };
    this._mounts.add(unmount);
    return unmount;
  }

  _end(): void {
    this._store._drop((claim) => claim._router === this);
  }
}
