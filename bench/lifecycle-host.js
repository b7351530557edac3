// Runs one lifecycle behaviour on one binding, and prints the outcome. Usage: node lifecycle-host.js <binding> <index>

import { Window } from 'happy-dom';

globalThis.window = new Window({ url: 'http://localhost/' });
globalThis.document = window.document;
globalThis.navigator ??= window.navigator;
// React reports what a binding throws, which the behaviour's own checks then find.
console.error = () => {};
console.warn = () => {};

const { ui } = await import('../test/components/react.js');
const { behaviours } = await import('../test/components/behaviours.js');
const { World } = await import('../test/components/world.js');
const [name, index] = process.argv.slice(2);
const { binding } = await import(`./bindings/${name}.js`);
const { needs, run } = behaviours[index];

const finish = (outcome) => {
  console.log(outcome);
  process.exit();
};
const fail = (error) => finish(`fails: ${String(error?.message).replace(/\s+/g, ' ').slice(0, 140)}`);
process.on('uncaughtException', fail);
if (!needs.every((each) => [...ui.has, ...binding.has].includes(each))) finish('has no API');
await run(new World(ui, binding)).then(() => finish('passes'), fail);
