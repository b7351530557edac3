// The switches that `trim()` can turn off, each with its rule and its reason. In the source, a switch is `USES.name`.
// Add one only if it saves at least 40 bytes, and guards a whole function or an early return.

/** One use of an export of `bough-di`, where it is a plain call: for each argument, what is known of it. */
export type Arguments = readonly ('array' | 'other' | `call of ${string}`)[];

/** What is known of a finished build. Each answer names the app's file or package that is the cause, or is `undefined`. */
export interface Evidence {
  /** One of these modules of Bough, or one in these folders, is in the output. The build checks that each path exists. */
  ships(paths: readonly string[], except?: readonly string[]): string | undefined;
  /** One of Bough's modules has an export of this name in the output. */
  shipsExport(name: string): string | undefined;
  /** Any module with such a path is in the output, or is imported by it. */
  has(path: RegExp): string | undefined;
  /** The app may call an export with arguments that pass a test. Any use other than a plain call counts as passing. */
  mayCall(name: string, test: (args: Arguments) => boolean): string | undefined;
  /** An entry has exports, with which code outside the bundle may render the app. */
  exportingEntry: string | undefined;
  /** A `ServiceScope` may be given another list than it had before. */
  changingList: string | undefined;
}

export interface Switch {
  /** The code that the switch guards, in the words of the verbose report. */
  path: string;
  /** The file or package that needs that code in a build, or `undefined` if none does. */
  keptBy(evidence: Evidence): string | undefined;
}

/** Whether a module, named as in `features/keys/keys`, is the given one or lies in the given folder. */
export const isUnder = (module: string, path: string): boolean => module === path || module.startsWith(`${path}/`);

const builders = ['singleton', 'scoped', 'transient', 'perResolve', 'asyncSingleton', 'asyncScoped'];

export const switches = {
  server: {
    path: "a server's retries of suspended components",
    // Only a renderer to HTML retries a component with new state, or never unmounts one.
    keptBy: ({ has, exportingEntry }) =>
      has(/render-to-string|ssr-prepass|react-dom\/(.*\/)?[^/]*(server|static)/) ?? exportingEntry,
  },
  requestNotes: {
    path: 'async support for owned and perResolve',
    // No other feature keeps anything for the length of a request. A lazy chunk may bring one in the middle of a
    // request, so a flag would be set too late.
    keptBy: ({ ships }) => ships(['features/dependencies/reservations', 'features/lifetimes/per-resolve']),
  },
  transients: {
    path: 'the disposal of transients on unmount',
    // Without `transient` and the wrappers, each registration of the features named here has one shared instance.
    keptBy: ({ ships, shipsExport }) =>
      shipsExport('transient') ??
      shipsExport('noteWrappers') ??
      ships(
        ['features'],
        [
          'features/async',
          'features/configuration',
          'features/modifiers/define-module',
          'features/modifiers/eager',
          'features/modifiers/on-dispose',
        ],
      ),
  },
  schemas: {
    path: 'the validation of options',
    keptBy: ({ mayCall }) => mayCall('options', (args) => args.length > 2),
  },
  decoratorFunctions: {
    path: 'disposal support for decorator functions',
    // The class form always builds a real layer. `intercept` calls the function form itself.
    keptBy: ({ ships, mayCall }) =>
      ships(['features/decorators/intercept']) ?? mayCall('decorate', (args) => args.length > 2 && args[2] !== 'array'),
  },
  releasedValues: {
    path: 'onDispose of a value',
    // What a lifetime function returns is never a value.
    keptBy: ({ mayCall }) => mayCall('onDispose', ([first]) => !builders.some((name) => first === `call of ${name}`)),
  },
  defaults: {
    path: "tokens' defaults",
    keptBy: ({ mayCall }) => mayCall('token', (args) => args.length > 1),
  },
  changingLists: {
    path: "the comparison of a ServiceScope's lists",
    // One list that never changes is the same list at each render.
    keptBy: ({ changingList }) => changingList,
  },
  navigation: {
    path: 'Navigate in the routes of scopedRouter',
    // The app can navigate only through the `Navigate` token, which the entry for preact-iso also exports.
    keptBy: ({ mayCall, has }) => mayCall('Navigate', () => true) ?? has(/preact-iso/),
  },
  hiddenTrees: {
    path: "the handling of what Preact's Suspense hides",
    // Only compat has a `Suspense`.
    keptBy: ({ has }) => has(/preact[^/]*\/compat/),
  },
} satisfies Record<string, Switch>;

export type SwitchName = keyof typeof switches;
