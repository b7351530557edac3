// Times one container on the five workloads, in Node or in a browser.
//
// A container's module exports `keys`, its own tokens by service name, and `start(whole)`. That
// registers two values and the 200 singletons, the other services too if `whole`, and returns:
//   get(key)       resolves in the root
//   visit(params)  opens a child scope, resolves `r2`, disposes the scope and returns `r2`

import { counter, routeServices, singletons, transients } from 'services';

const check = (condition, claim) => {
  if (!condition) throw new Error(`Wrong result: expected that ${claim}`);
};

/** The median time of one operation in nanoseconds, over batches of about 10 ms after a warm-up. */
async function time(batch) {
  const once = async (count) => {
    const began = performance.now();
    await batch(count);
    return performance.now() - began;
  };
  let count = 1;
  for (let spent = 0; spent < 200; ) {
    const elapsed = await once(count);
    spent += elapsed;
    if (elapsed < 8) count *= 2;
  }
  const samples = [];
  while (samples.length < 15) samples.push(((await once(count)) / count) * 1e6);
  return samples.sort((a, b) => a - b)[7];
}

export async function measure({ keys, start, disposesAsync }) {
  const singletonKeys = singletons.map(({ name }) => keys[name]);
  let app;
  let built;
  let last;

  const startUp = (whole) => {
    app = start(whole);
    built = singletonKeys.map((key) => app.get(key));
  };
  const checkStartUp = () => {
    const byName = { host: 'example', port: 80 };
    singletons.forEach(({ name, Class, deps }, index) => {
      const { first, second } = (byName[name] = built[index]);
      check(
        built[index] instanceof Class && first === byName[deps[0]] && second === byName[deps[1]],
        `${name} is wired`,
      );
    });
  };

  const began = performance.now();
  startUp(false);
  const cold = (performance.now() - began) * 1e6;
  checkStartUp();

  const warm = await time((count) => {
    while (count--) startUp(false);
  });
  checkStartUp();

  startUp(true);
  const rotation = singletonKeys.slice(100, 132);
  const cached = await time((count) => {
    let wrong = 0;
    while (count--) if (app.get(rotation[count & 31]) !== built[100 + (count & 31)]) wrong++;
    check(!wrong, 'a singleton is always the same');
  });

  const chainKey = keys.t4;
  const chain = await time((count) => {
    while (count--) last = app.get(chainKey);
  });
  for (let index = 4, one = last, other = app.get(chainKey); index >= 0; index--) {
    check(one !== other && one instanceof transients[index].Class && one.second === built[index], `t${index} is new`);
    [one, other] = [one.first, other.first];
  }

  const params = { id: 7 };
  const visit = await time(async (count) => {
    const expected = counter.disposals + 3 * count;
    if (disposesAsync) while (count--) last = await app.visit(params);
    else while (count--) last = app.visit(params);
    check(counter.disposals === expected, 'each visit disposes three services');
  });
  check(last instanceof routeServices[2].Class && last.first.first.first === params, 'the route is wired');
  check(last.second === built[2], "the route shares the root's singletons");

  return { cold, warm, cached, chain, visit };
}
