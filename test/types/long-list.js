import { compilerOptions } from '../project.js';

/** A project with one list of registrations, each with a class, a token and two dependencies. */
export function longList(size) {
  const services = Array.from({ length: size }, (_, id) => ({ id, deps: id < 2 ? [] : [id - 1, id >> 1] }));
  const declare = ({ id, deps }) => `
    class C${id} { own${id} = 0; constructor(${deps.map((dep, place) => `readonly d${place}: C${dep}`)}) {} }
    const T${id} = token<C${id}>('T${id}');`;
  const register = ({ id, deps }) => `singleton(T${id}, C${id}, [${deps.map((dep) => `T${dep}`)}])`;
  return {
    'wiring.ts': `import { createContainer, singleton, token } from 'bough-di';
      ${services.map(declare).join('')}
      const services = [${services.map(register).join(',\n')}];
      createContainer(services);`,
    'tsconfig.json': { compilerOptions: { ...compilerOptions, noEmit: true, skipLibCheck: true } },
  };
}
