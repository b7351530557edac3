// Runs both sides of the manual's comparison with plain context.

import { readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { expect, it } from 'vitest';
import { node, withFolder } from '../project.js';
import { examplesIn } from './pages.js';

const page = 'docs/context-or-bough.md';
const sides = [...readFileSync(page, 'utf8').matchAll(/^```jsx\n(.*?)^```/gms)].map(([, code]) => code);

const programFor = (
  side,
) => `import { singleton, token, value } from 'bough-di'; import { ServiceScope, useService } from 'bough-di/preact';
  import { Window } from 'happy-dom'; import { createContext, render } from 'preact'; import { useContext, useEffect, useState } from 'preact/hooks';
  import { act } from 'preact/test-utils';
  ${examplesIn(page)[0].replace('/* closes its socket */', "console.log('closed', this.id);")}
  ${side}
  const { body } = (globalThis.document = new Window().document);
  for (const id of ['a', 'b', undefined]) {
    await act(() => render(id && <App id={id} />, body));
    await act(() => new Promise((resolve) => setTimeout(resolve)));
    console.log('shows', body.textContent || 'nothing');
  }
  process.exit();`;

it.each([0, 1])('side %i opens a feed for each room, and closes it', (index) => {
  const { code } = transformSync(programFor(sides[index]), {
    loader: 'tsx',
    jsx: 'automatic',
    jsxImportSource: 'preact',
  });
  return withFolder({ 'main.js': code }, (folder) =>
    expect(node(`${folder}/main.js`).split('\n')).toEqual([
      'shows a',
      'closed a',
      'shows b',
      'closed b',
      'shows nothing',
    ]),
  );
});
