import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { run } from '../project.js';
import { lockedAt, peers, project } from './helpers.js';

const recipe = readFileSync('docs/testing.md', 'utf8').split('## Jest')[1];
const [, packages] = /^npm install -D (.*)$/m.exec(recipe);
const [, config] = /^```js\n(.*?)^```/ms.exec(recipe);

const test = `import { render, screen } from '@testing-library/preact';
import { createContainer, singleton, token } from 'bough-di';
import { verify } from 'bough-di/debug';
import { ServiceScope, useService } from 'bough-di/preact';
import { scopedRoute } from 'bough-di/preact-iso';
import { withSignals } from 'bough-di/signals';

class Greeter { text: string = 'Hello'; }
const Greeting = () => <p>{useService(Greeter).text}</p>;

test('renders, on the checked build', () => {
  render(<ServiceScope provide={[withSignals(), singleton(Greeter)]}><Greeting /></ServiceScope>);
  expect(screen.getByText('Hello').ownerDocument.defaultView.navigator.userAgent).toContain('jsdom');
  expect(verify([], [scopedRoute(Greeting)])).toEqual([]);
  expect(() => createContainer().get(token('A'))).toThrow('Nothing is registered');
});`;

it("the manual's Jest recipe works", () => {
  const app = project('jest', [...peers, ...lockedAt('@testing-library/preact'), ...packages.split(' ')], {
    'jest.config.cjs': config,
    'greeting.test.tsx': test,
  });
  expect(JSON.parse(run('npx', ['jest', '--json'], app))).toMatchObject({ numPassedTests: 1, success: true });
});
