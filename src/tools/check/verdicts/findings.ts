// What the check has found, before it is put into words.

import type { ErrorCode } from '../../../core/errors.js';
import type { TokenLike } from '../../../core/types.js';
import type { ScopeValue, UiBinding } from '../evaluate/values.js';
import type { Place } from '../place/places.js';
import type { Site } from '../read/sources.js';

/** Something that has to work in one place: a request, or a service that a scope lists. */
export interface Demand {
  site: Site;
  via: Site[];
  /** Where it has to work. It is `undefined` for a scope that the app opens by hand. */
  place: Place | undefined;
  /** Whether it is a request, and not a service that a scope lists. */
  isRequest: boolean;
  /** What it asks for, if that is known. One call may ask for several things. */
  dependency?: unknown;
  /** Set for `useService`, which cannot wait for a load. */
  isSync?: boolean;
  isConditional: boolean;
  /** Set for a service that is built where it is asked for. Some other scope may be able to build it. */
  isOptional?: boolean;
  /** Why it could not be checked in full. */
  unchecked?: string | undefined;
  /** The unknown value that keeps it from being checked, if one can be named. */
  hiddenBy?: Site | undefined;
  /** The scope that is asked. */
  scope?: ScopeValue | undefined;
  /** For a hook, the binding that it comes from. */
  binding?: UiBinding | undefined;
}

/** One demand that fails. */
export interface Failure {
  demand: Demand;
  code: ErrorCode;
  path: string[];
  explanation: string;
  /** The token that is missing, if that is the fault. */
  token?: TokenLike | undefined;
  /** The registration whose dependency is at fault, if it is not the request itself. */
  neededBy?: Site | undefined;
  /** Where to point, if that is not the demand: at the decorator that closes a cycle. */
  cause?: Site | undefined;
  /** An identity that all the failures from one mistake share, so that they get one report. */
  mistake: unknown;
}

export interface Findings {
  demands: Demand[];
  failures: Failure[];
  /** The scope that lists each entry, by the entry's syntax node. */
  listedIn: Map<unknown, ScopeValue>;
  /** The syntax nodes of the scopes whose lists could not be read in full. */
  unreadLists: Set<unknown>;
}

export const unplaced = 'nothing that the check can read renders it';
