// Reads the command line.

import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { BuildSettings } from '../check/read/settings.js';
import { constantOf } from '../check/read/settings.js';

export const usage = `Usage: bough check <entry or index.html>... [options]

Fails if the app asks for a service that no scope provides. It runs none of the app's code, and writes nothing.

  --mode <name>           production, the default, or development; it sets NODE_ENV, import.meta.env and the
                          export condition of that name
  --define <name>=<code>  what the bundler writes in place of a name, as in --define __MOCKS__=false
  --alias <from>=<to>     an alias that tsconfig.json does not have, as in --alias @=src
  --verbose               lists each request that could not be checked
  --help                  shows this text

It exits with 1 on a fault, and with 2 on invalid arguments or an app that it cannot read.`;

/** Invalid arguments, or an app that cannot be read. */
export class UsageError extends Error {}

export interface Settings extends BuildSettings {
  entries: string[];
  aliases: [from: string, to: string][];
  exportCondition: 'development' | 'production';
  isVerbose: boolean;
}

const pairOf = (option: string, text: string): [string, string] => {
  const [, name, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (!name || !value) throw new UsageError(`--${option} takes a name, an equals sign and a value, but got ${text}.`);
  return [name, value];
};

const parse = (args: string[]) => {
  try {
    const options = {
      mode: { type: 'string', default: 'production' },
      define: { type: 'string', multiple: true },
      alias: { type: 'string', multiple: true },
      verbose: { type: 'boolean', default: false },
      help: { type: 'boolean', short: 'h' },
    } as const;
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message}\n\n${usage}`);
  }
};

/** Reads the command's arguments. Gives `undefined` if they ask for help. */
export const settingsOf = (args: string[]): Settings | undefined => {
  const { values, positionals } = parse(args);
  const [command, ...entries] = positionals;
  if (values.help) return undefined;
  if (command !== 'check' || !entries.length) throw new UsageError(usage);
  const { mode, define = [], alias = [], verbose } = values;
  const isDevelopment = mode === 'development';
  const nodeEnv = isDevelopment ? 'development' : 'production';
  const constants = {
    'process.env.NODE_ENV': nodeEnv,
    'import.meta.env.MODE': mode,
    'import.meta.env.DEV': isDevelopment,
    'import.meta.env.PROD': !isDevelopment,
    ...Object.fromEntries(define.map((text) => pairOf('define', text)).map(([name, code]) => [name, constantOf(code)])),
  };
  // A target that is neither a folder nor a file is a package.
  const targetOf = (to: string): string => (existsSync(to) || /^[./]/.test(to) ? resolve(to) : to);
  const aliases = alias
    .map((text) => pairOf('alias', text))
    .map(([from, to]): [string, string] => [from, targetOf(to)]);
  return { entries, aliases, constants, exportCondition: nodeEnv, isVerbose: verbose };
};
