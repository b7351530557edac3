// A host runs one bundle in a process of its own. It has `measure(workload)` and `close()`.

import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';

export async function nodeHost(file) {
  const child = fork(new URL('node-host.js', import.meta.url), [pathToFileURL(file).href]);
  const died = once(child, 'exit').then(([code]) => Promise.reject(new Error(`${file} ended with code ${code}`)));
  const reply = async () => (await Promise.race([once(child, 'message'), died]))[0];
  await reply();
  return {
    measure(workload) {
      child.send(workload);
      return reply();
    },
    close() {
      child.kill();
      return died.catch(() => {});
    },
  };
}

/** An isolated page gets a clock that is fine enough. */
const headers = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

export async function chromiumHost(browser, file) {
  const page = await browser.newPage();
  await page.route('http://localhost/', (route) => route.fulfill({ headers, contentType: 'text/html', body: '' }));
  await page.route('http://localhost/bundle.js', (route) =>
    route.fulfill({ contentType: 'text/javascript', body: readFileSync(file) }),
  );
  await page.goto('http://localhost/');
  await page.evaluate("import('/bundle.js').then(({ measure }) => void (window.measure = measure))");
  // Chromium's other processes stay busy for about a second after a page opens, and would take the cores.
  await setTimeout(1200);
  return { measure: (workload) => page.evaluate(`measure('${workload}')`), close: () => page.close() };
}
