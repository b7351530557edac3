import { loadModules } from 'bough-di';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { seed } from '../core/property/arbitraries.js';

/** The settings that a module gets from a file with this content. */
async function read(content) {
  let settings;
  await loadModules(
    { modules: [{ key: 'm', configurationSource: 'file' }] },
    {
      m: (given) => {
        settings = given;
      },
    },
    { load: () => content },
  );
  return settings;
}

const anyValue = fc.json({ maxDepth: 4, stringUnit: 'grapheme' }).map((text) => JSON.parse(text));
const anyGap = fc.constantFrom('', ' ', '\t', '\r\n', '/* "}, */', '// ]," \n', '/**/');
const encodings = [
  (text) => text,
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
];

/** JSON with gaps between its pieces, and some trailing commas. */
function write(given, gap) {
  if (typeof given !== 'object' || given === null) return gap() + JSON.stringify(given) + gap();
  const isList = Array.isArray(given);
  const items = Object.entries(given).map(
    ([key, member]) => (isList ? '' : `${write(key, gap)}:`) + write(member, gap),
  );
  return `${gap()}${isList ? '[' : '{'}${items.join(',')}${items.length && gap() ? ',' : ''}${gap()}${isList ? ']' : '}'}`;
}

it('any JSON, with comments and trailing commas and in any encoding, reads as JSON.parse reads it', () =>
  fc.assert(
    fc.asyncProperty(anyValue, fc.infiniteStream(anyGap), fc.constantFrom(...encodings), async (data, gaps, encode) => {
      const text = write({ data }, () => gaps.next().value);
      expect(JSON.stringify(await read(encode(text)))).toBe(JSON.stringify({ data }));
    }),
    { seed, numRuns: 400 },
  ));

it('a damaged file is read as JSON.parse reads it, or refused with CONFIG', () =>
  fc.assert(
    fc.asyncProperty(
      anyValue,
      fc.nat(),
      fc.nat(3),
      fc.constantFrom('', '"', '{', '}', '[', ']', ':', '\\', '-', '0', 'e', '\n', '\0'),
      async (data, at, length, patch) => {
        const whole = JSON.stringify({ data });
        const text = whole.slice(0, at % whole.length) + patch + whole.slice((at % whole.length) + length);
        const outcome = await read(text).then(JSON.stringify, (error) => error.code ?? error);
        const reference = await Promise.resolve(text)
          .then(JSON.parse)
          .then(JSON.stringify, () => 'CONFIG');
        // Only a trailing comma or a name given twice is read differently on purpose.
        fc.pre(!/,\s*[\]}]/.test(text) && !(await read(text).catch((error) => error)).message?.includes('given twice'));
        expect(outcome).toBe(reference.startsWith('{') ? reference : 'CONFIG');
      },
    ),
    { seed, numRuns: 1000 },
  ));
