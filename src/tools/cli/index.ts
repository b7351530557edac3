// The command `bough check`.

import { readFile } from 'node:fs/promises';
import { analyse } from '../check/analyse.js';
import { Files, isScript } from '../check/read/files.js';
import { filePathOf, isInstalled } from '../check/read/packages.js';
import { loadParser } from '../check/read/parser.js';
import { type Host, SourceReader } from '../check/read/sources.js';
import { asText, fileOf, textOf } from '../check/report/format.js';
import { summaryOf } from '../check/report/summary.js';
import { type Settings, settingsOf, UsageError, usage } from './arguments.js';
import { entriesAt, idOf, rootsOf } from './entries.js';
import { resolverFor } from './resolver.js';
import { requiresCode, unresolvedImports } from './unread.js';

/** Checks the app, prints the reports and gives the exit code. */
const check = async (settings: Settings): Promise<number> => {
  const root = idOf(process.cwd());
  const entries = new Map(settings.entries.flatMap(entriesAt).map(([id, code]) => [id, code]));
  const resolve = await resolverFor(settings, [...new Set(settings.entries.flatMap(rootsOf))]);
  const textAt = async (id: string): Promise<string> =>
    entries.get(id) ?? (isScript(id) ? readFile(filePathOf(id), 'utf8') : '');
  const load: Host['load'] = async (id) => ({ written: await textAt(id), compiled: () => undefined });
  const host: Host = { root, constants: settings.constants, resolve, load };
  const files = new Files(await loadParser(true));
  const reader = new SourceReader(files, host);
  for (const id of entries.keys()) reader.add(id);
  const { all, unread } = await reader.finish();

  const unresolved = await unresolvedImports(all, host, reader.packages);
  const describe = ({ specifier, importer }: (typeof unresolved)[number]): string =>
    `${fileOf(importer, root)}: cannot find ${specifier}`;
  const problems = [
    ...[...files.parseErrors].flatMap(([id, message]) => (isInstalled(id) ? [] : `${fileOf(id, root)}: ${message}`)),
    ...unresolved.flatMap((each) =>
      each.isTolerable ? [] : `${describe(each)}. If it is an alias, give it with --alias.`,
    ),
  ];
  if (problems.length) throw new UsageError(problems.join('\n'));
  for (const each of new Map(unresolved.map((one) => [one.specifier, one])).values())
    console.warn(asText(`${describe(each)}, so the check assumes that it is a package that does not use Bough.`));

  const sources = { all, unread: [...new Set([...unread, ...all.filter(requiresCode).map(({ id }) => id)])] };
  const analysis = analyse(
    sources,
    all.filter(({ id }) => entries.has(id)),
    host,
  );
  for (const report of analysis.reports) console.error(`${report.isError ? '' : 'Warning: '}${textOf(report)}\n`);
  console.log(summaryOf(analysis, settings.isVerbose ? undefined : '--verbose'));
  if (!analysis.checked && !analysis.unchecked.length)
    console.warn(`It found no request in the ${all.length} modules that it read. Is that the app's entry?`);
  return analysis.reports.some(({ isError }) => isError) ? 1 : 0;
};

try {
  const settings = settingsOf(process.argv.slice(2));
  if (settings) process.exitCode = await check(settings);
  else console.log(usage);
} catch (error) {
  console.error(error instanceof UsageError ? asText(error.message) : error);
  process.exitCode = 2;
}
