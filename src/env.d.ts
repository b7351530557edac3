/** True in the checked build. The build replaces it, so the lean one drops whatever it guards. */
declare const CHECKED: boolean;
