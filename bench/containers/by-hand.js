import { wireChain, wireSingletons, wireVisit } from 'services';
import { makeKeys } from '../names.js';

export const keys = makeKeys((name) => name);

export function start() {
  const root = wireSingletons('example', 80);
  return {
    get: (key) => (key === 't4' ? wireChain(root) : root[key]),
    visit: (params) => wireVisit(root, params),
  };
}
