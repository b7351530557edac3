/** True in the checked build. The build replaces it, so the lean one drops whatever it guards. */
declare const CHECKED: boolean;

/**
 * The paths that an app may reach. As published each is true, and minifiers fold it away. `trim()` turns off those that
 * it can rule out, by the rules in `tools/vite/trim/switches.ts`.
 */
declare const USES: Readonly<Record<import('./tools/vite/trim/switches.js').SwitchName, boolean>>;
