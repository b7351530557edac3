// Each pair is a correct app and its faulty twin. `«right|wrong»` marks where they differ.

import { expect } from 'vitest';
import { buildSnippet, verdictOf } from './helpers.js';

const marked = /«(.*?)\|(.*?)»/gs;

const shared = `const UsesB = () => useService(B);
const WithA = ({ children }) => <ServiceScope provide={value(A, 1)}>{children}</ServiceScope>;
const WithB = ({ children }) => <ServiceScope provide={singleton(B)}>{children}</ServiceScope>;
`;

/** The verdicts on both apps, each 'sound', 'unchecked', a warning or an error. */
export async function verdictsOn(code, files = {}, config = undefined) {
  expect([code, ...Object.values(files)].join()).toMatch(marked);
  const verdicts = [];
  for (const side of ['$1', '$2']) {
    const twin = Object.entries(files).map(([name, text]) => [name, text.replace(marked, side)]);
    const result = await buildSnippet(shared + code.replace(marked, side), Object.fromEntries(twin), config);
    verdicts.push(`${!result.error && result.warnings.length ? 'warns of ' : ''}${verdictOf(result)}`);
  }
  return verdicts;
}
