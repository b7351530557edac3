import { cleanup, fireEvent, render, screen } from '@testing-library/preact';
import { override, singleton, token, value } from 'bough-di';
import { ServiceScope, useService } from 'bough-di/preact';
import { useEffect, useState } from 'preact/hooks';
import { afterEach, expect, it } from 'vitest';

afterEach(cleanup);

const listeners = new Set();
const Greeting = token('Greeting');

class Presence {
  constructor() {
    listeners.add(this);
  }
  dispose() {
    listeners.delete(this);
  }
}

function Page() {
  const [presence, greeting] = [useService(Presence), useService(Greeting)];
  const [text, setText] = useState('Greet');
  useEffect(() => () => expect(listeners).toContain(presence), [presence]);
  return (
    <button type="button" onClick={() => setText(greeting)}>
      {text}
    </button>
  );
}

it.each([1, 2, 3])('test %i sees its own service alone, and the fake', () => {
  render(
    <ServiceScope provide={override(value(Greeting, 'fake'))}>
      <ServiceScope provide={[singleton(Presence), value(Greeting, 'real')]}>
        <Page />
      </ServiceScope>
    </ServiceScope>,
  );
  fireEvent.click(screen.getByRole('button'));
  expect([listeners.size, screen.getByRole('button').textContent]).toEqual([1, 'fake']);
});
