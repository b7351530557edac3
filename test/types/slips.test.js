import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { compilerOptions, node, withFolder } from '../project.js';

const source = readFileSync('test/types/slips.ts', 'utf8');
const slips = source.split('\n').flatMap((text, index) => {
  const [, before, slip, message] = /^(?!\/\/)(.*)\/\*<\*\/(.*)\/\*>\*\/.*; \/\/ (.*)$/.exec(text) ?? [];
  return slip ? { line: index + 1, from: before.length, to: before.length + slip.length + 5, message, text } : [];
});

const folder = 'test/types/compilers';
beforeAll(() => void node('scripts/install.js', folder), 120_000);

it.each([`${folder}/node_modules/typescript5`, 'node_modules/typescript', `${folder}/node_modules/typescript7`])(
  'on %s, each slip is blamed and named, and right programs compile',
  (compiler) => {
    const files = {
      'slips.ts': source,
      'wiring.tsx': readFileSync('test/types/wiring.tsx', 'utf8'),
      'tsconfig.json': { compilerOptions: { ...compilerOptions, noEmit: true, skipLibCheck: true } },
    };
    return withFolder(files, (cwd) => {
      const { stdout } = spawnSync(process.execPath, [resolve(compiler, 'bin/tsc')], { cwd, encoding: 'utf8' });
      const errors = stdout.split(/^(?=\S)/m).map((text) => {
        const [, line, column] = /^slips\.ts\((\d+),(\d+)\)/.exec(text) ?? [];
        return {
          text,
          slip: slips.find((each) => each.line === Number(line) && column > each.from && column <= each.to),
        };
      });
      const isNamed = (slip) =>
        errors.some((each) => each.slip === slip && new RegExp(slip.message, 's').test(each.text));
      const unnamed = slips
        .filter((slip) => !isNamed(slip))
        .map((slip) => [slip.text, errors.find((each) => each.slip === slip)?.text]);
      expect(slips.length).toBeGreaterThan(30);
      expect({ misplaced: errors.filter(({ slip }) => !slip).map(({ text }) => text), unnamed }).toEqual({
        misplaced: [],
        unnamed: [],
      });
      // One form is blamed, not each in turn.
      expect(stdout).not.toMatch(/Overload \d of/);
    });
  },
);
