// Writes the source of the benchmark's services. Each is a class of its own in the source text,
// because classes made by one function share the engine's type feedback, and an app's do not.

const range = (length) => Array.from({ length }, (_, index) => index);

/** 200 singletons of two dependencies each. The first two take the two values. */
const singletons = range(200).map((index) => ({
  name: `s${index}`,
  deps: index < 2 ? ['host', 'port'] : [`s${index - 1}`, `s${(index - 2) >> 1}`],
}));

/** Five transients: each takes the one before it and a singleton. */
const transients = range(5).map((index) => ({
  name: `t${index}`,
  deps: [index ? `t${index - 1}` : 's10', `s${index}`],
}));

/** Three disposable services of a route, the first of which takes the route's value. */
const routeServices = range(3).map((index) => ({
  name: `r${index}`,
  deps: [index ? `r${index - 1}` : 'params', `s${index}`],
  disposable: true,
}));

const className = ({ name }) => name.toUpperCase();
const construct = (service) => `const ${service.name} = new ${className(service)}(${service.deps});`;

/** @param {{ destructure: boolean }} style Whether constructors take one object of named dependencies. */
export function generate({ destructure }) {
  const declare = (service) => `class ${className(service)} {
    constructor(${destructure ? `{ ${service.deps} }` : service.deps}) {
      this.first = ${service.deps[0]};
      this.second = ${service.deps[1]};
    }
    ${service.disposable ? 'dispose() { counter.disposals++; }' : ''}
  }`;
  const list = (services) =>
    `[${services.map((each) => `{ name: '${each.name}', Class: ${className(each)}, deps: ${JSON.stringify(each.deps)} }`)}]`;

  return `
    export const counter = { disposals: 0 };
    ${[...singletons, ...transients, ...routeServices].map(declare).join('\n')}
    export const singletons = ${list(singletons)};
    export const transients = ${list(transients)};
    export const routeServices = ${list(routeServices)};
    export function wireSingletons(host, port) {
      ${singletons.map(construct).join('\n')}
      return { ${singletons.map(({ name }) => name)} };
    }
    export function wireChain({ s0, s1, s2, s3, s4, s10 }) {
      ${transients.map(construct).join('\n')}
      return t4;
    }
    export function wireVisit({ s0, s1, s2 }, params) {
      ${routeServices.map(construct).join('\n')}
      r2.dispose(); r1.dispose(); r0.dispose();
      return r2;
    }`;
}
