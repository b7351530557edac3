// Checks one build, when the bundler has all its modules.

import type { Rollup } from 'vite';
import { type Analysis, analyse } from '../check/analyse.js';
import type { Files } from '../check/read/files.js';
import { isInstalled, libraryNamed, mayBeBough } from '../check/read/packages.js';
import { mayBeRewired } from '../check/read/rewiring.js';
import { type Source, SourceReader } from '../check/read/sources.js';
import { textOf } from '../check/report/format.js';
import { summaryOf } from '../check/report/summary.js';
import { buildHost, howToList } from './host.js';

const analyseBuild = async (
  context: Rollup.PluginContext,
  files: Files,
  asCompiled: ReadonlySet<string>,
): Promise<[Analysis, Source[]]> => {
  const host = buildHost(context, asCompiled);
  const reader = new SourceReader(files, host);
  const ids = [...context.getModuleIds()];
  const isBough = (id: string): boolean => (libraryNamed(id) ?? reader.packages.at(id))?.name === 'bough-di';
  for (const id of ids.filter((each) => (each.includes('bough-di') || mayBeBough(each)) && isBough(each))) {
    const importers = context.getModuleInfo(id)?.importers ?? [];
    for (const each of importers) if (isInstalled(each) && !isBough(each)) reader.packages.noteUser(each);
  }
  for (const id of ids) reader.add(id);
  const sources = await reader.finish();
  const entries = sources.all.filter(({ id }) => context.getModuleInfo(id)?.isEntry);
  return [analyse(sources, entries, host), sources.all];
};

const verdictOn = async (context: Rollup.PluginContext, files: Files): Promise<Analysis> => {
  const [written, sources] = await analyseBuild(context, files, new Set());
  if (!written.reports.length) return written;
  // A plugin may have fixed the fault, for example by filling in a list. So check the compiled code too, and use that
  // result if it has no report and leaves no more unchecked.
  const rewired = sources.filter(
    (each) => !each.original && mayBeRewired(each, context.getModuleInfo(each.id)?.code ?? '', files.parser),
  );
  if (!rewired.length) return written;
  const [compiled] = await analyseBuild(context, files, new Set(rewired.map(({ id }) => id)));
  return compiled.reports.length || compiled.uncheckedCount > written.uncheckedCount ? written : compiled;
};

export const checkBuild = async (context: Rollup.PluginContext, files: Files, isVerbose: boolean): Promise<void> => {
  const analysis = await verdictOn(context, files).catch((error: unknown) => {
    context.warn(`Bough could not check this build, so all its requests are not checked: ${error}`);
  });
  if (!analysis) return;
  const errors = analysis.reports.filter(({ isError }) => isError);
  for (const report of analysis.reports) if (!report.isError) context.warn(textOf(report));
  (context.environment?.getTopLevelConfig().logger ?? context).info(summaryOf(analysis, howToList(isVerbose)));
  if (!errors.length) return;
  // After an error at this stage, Rollup watches only the files that the error names.
  const watchFiles = (context as { getWatchFiles?: () => string[] }).getWatchFiles?.();
  const failure = { message: errors.map(textOf).join('\n\n'), stack: '' };
  context.error(context.meta.watchMode ? Object.assign(failure, { watchFiles }) : failure);
};
