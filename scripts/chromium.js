import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** Starts the Chromium named by `CHROMIUM`, or else the first on the PATH, or else Playwright's own. */
export function launchChromium(engineFlags = '', flags = []) {
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const executablePath =
    process.env.CHROMIUM ?? [...onPath, chromium.executablePath()].find((path) => existsSync(path));
  if (!executablePath)
    throw new Error('Chromium was not found. Install it, or set CHROMIUM to the path of its program.');
  return chromium.launch({
    executablePath,
    args: ['--disable-quic', `--js-flags=--expose-gc ${engineFlags}`, ...flags],
  });
}
