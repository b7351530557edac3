// Installs the package beside old releases of its optional peers, and runs a small app on each.

import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { lockedAt, project } from './helpers.js';

const page = `import { Window } from 'happy-dom';
  const window = new Window({ url: 'http://localhost/' });
  const { document, location, history } = window;
  Object.assign(globalThis, { document, location, history, addEventListener() {}, scrollTo() {} });
  await import('./app.js');
  console.log(document.body.textContent);`;

const apps = {
  preact: `import { h, render } from 'preact';
    import { token, value } from 'bough-di';
    import { ServiceScope, useService } from 'bough-di/preact';
    const Name = token('Name');
    render(h(ServiceScope, { provide: value(Name, 'shown') }, h(() => useService(Name))), document.body);`,
  'preact-iso': `import { h, render } from 'preact';
    import { LocationProvider, Route, Router } from 'preact-iso';
    import { scopedRoute } from 'bough-di/preact-iso';
    const route = h(Route, { path: '/', component: scopedRoute(() => 'shown') });
    render(h(LocationProvider, null, h(Router, null, route)), document.body);`,
  signals: `import { createContainer } from 'bough-di';
    import { withSignals } from 'bough-di/signals';
    createContainer(withSignals());
    document.body.textContent = 'shown';`,
};

function runWith(entry, packages) {
  const files = { 'page.js': page, 'app.js': apps[entry] };
  const folder = project(packages.join().replace(/\W/g, '-'), [...packages, ...lockedAt('happy-dom')], files);
  return spawnSync(process.execPath, ['page.js'], { cwd: folder, encoding: 'utf8' });
}

it.each([
  ['preact', ['preact@10.11.3'], 'preact 10.25'],
  ['preact', ['preact@10.24.3'], 'preact 10.25'],
  ['preact-iso', ['preact-iso@2.9.2'], 'preact-iso 2.12.2'],
  ['preact-iso', ['preact-iso@2.12.1'], 'preact-iso 2.12.2'],
  ['signals', ['@preact/signals@1.3.4'], '@preact/signals 2.11'],
  ['signals', ['@preact/signals@2.3.2'], '@preact/signals 2.11'],
  ['signals', ['@preact/signals@2.7.0', '@preact/signals-core@1.14.3'], '@preact/signals 2.11'],
])('bough-di/%s installs beside %j, and says that it needs %s', (entry, packages, needed) =>
  expect(runWith(entry, packages).stderr).toContain(`bough-di/${entry} needs ${needed} or later`),
);

it.each([
  ['preact', ['preact@10.25.0']],
  ['preact', ['preact@10.25.1']],
  ['preact-iso', ['preact-iso@2.12.2']],
  ['signals', ['@preact/signals@2.11.0']],
])('bough-di/%s runs without a warning on %j', (entry, packages) =>
  expect(runWith(entry, packages)).toMatchObject({ stdout: 'shown\n', stderr: '' }),
);
