import { Component, render } from 'preact';
import { act } from 'preact/test-utils';
import { afterEach } from 'vitest';

/** Runs an action, then flushes renders, effects and the disposal that follows them. */
export async function flush(action = () => {}) {
  await act(action);
  for (let round = 0; round < 3; round++) await act(() => new Promise((resolve) => setTimeout(resolve)));
}

const hosts = [];
afterEach(() => flush(() => hosts.splice(0).forEach((host) => void render(null, host))));

export function createHost() {
  const host = document.body.appendChild(document.createElement('div'));
  hosts.push(host);
  return host;
}

export async function mount(vnode) {
  const host = createHost();
  const show = (next) => flush(() => render(next, host));
  await show(vnode);
  return { host, show };
}

/** A class whose instances are numbered, and listed in `all`. */
export function tracked(log = [], name = 'service') {
  return class Tracked {
    static all = [];
    static live = () => Tracked.all.filter((each) => !each.disposals);
    disposals = 0;
    constructor(...args) {
      this.args = args;
      this.id = Tracked.all.push(this);
    }
    dispose() {
      this.disposals++;
      log.push(`dispose ${name}`);
    }
  };
}

export class Boundary extends Component {
  state = { error: undefined };
  componentDidCatch(error) {
    this.setState({ error });
  }
  render({ children }, { error }) {
    if (!error) return children;
    return (
      <button type="button" onClick={() => this.setState({ error: undefined })}>
        {error.code ?? error.message}
      </button>
    );
  }
}
