// The workloads, for one container, in Node or in a browser.
//
// A container's module exports `keys`, its own tokens by service name, and `start(whole)`. That
// registers two values and the 200 singletons, the other services too if `whole`, and returns:
//   get(key)       resolves in the root
//   visit(params)  opens a child scope, resolves `r2`, disposes the scope and returns `r2`

import { counter, routeServices, singletons, transients } from 'services';

const check = (condition, claim) => {
  if (!condition) throw new Error(`Wrong result: expected that ${claim}`);
};

/** Returns `measure(workload)`, which runs one batch, checks its result, and gives the nanoseconds per operation. */
export function createMeasure({ keys, start, disposesAsync }) {
  const singletonKeys = singletons.map(({ name }) => keys[name]);
  const rotation = singletonKeys.slice(100, 132);
  const chainKey = keys.t4;
  const params = { id: 7 };
  let app;
  let built;
  let last;

  const startUp = (whole) => {
    app = start(whole);
    built = singletonKeys.map((key) => app.get(key));
  };

  const starts = {
    run(count) {
      while (count--) startUp(false);
    },
    verify() {
      const byName = { host: 'example', port: 80 };
      singletons.forEach(({ name, Class, deps }, index) => {
        byName[name] = built[index];
        const { first, second } = built[index];
        check(
          built[index] instanceof Class && first === byName[deps[0]] && second === byName[deps[1]],
          `${name} is wired`,
        );
      });
    },
  };

  const workloads = {
    cold: starts,
    warm: starts,
    cached: {
      prepare: () => startUp(true),
      run(count) {
        last = 0;
        while (count--) if (app.get(rotation[count & 31]) !== built[100 + (count & 31)]) last++;
      },
      verify: () => check(last === 0, 'a singleton is always the same'),
    },
    chain: {
      run(count) {
        while (count--) last = app.get(chainKey);
      },
      verify() {
        for (let index = 4, one = last, other = app.get(chainKey); index >= 0; index--) {
          check(
            one !== other && one instanceof transients[index].Class && one.second === built[index],
            `t${index} is new`,
          );
          [one, other] = [one.first, other.first];
        }
      },
    },
    visit: {
      async run(count) {
        counter.disposals = 0;
        if (disposesAsync) while (count--) last = await app.visit(params);
        else while (count--) last = app.visit(params);
      },
      verify(count) {
        check(counter.disposals === 3 * count, 'each visit disposes three services');
        check(last instanceof routeServices[2].Class && last.first.first.first === params, 'the route is wired');
        check(last.second === built[2], "the route shares the root's singletons");
      },
    },
  };

  const batch = async ({ run, verify }, count) => {
    const began = performance.now();
    await run(count);
    const elapsed = performance.now() - began;
    verify(count);
    return elapsed;
  };

  // Workloads are asked for in the order above. A first call warms one up, and sizes its batch to 4 to 8 ms.
  const counts = { cold: 1 };
  return async (name) => {
    const workload = workloads[name];
    if (!counts[name]) {
      workload.prepare?.();
      counts[name] = 1;
      for (let spent = 0; spent < 400; ) {
        const elapsed = await batch(workload, counts[name]);
        spent += elapsed;
        if (elapsed < 4) counts[name] *= 2;
      }
    }
    return ((await batch(workload, counts[name])) / counts[name]) * 1e6;
  };
}
