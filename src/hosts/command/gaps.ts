// Finds what the command could not read. With no bundler to complain first, it has to say so itself.

import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import type * as t from '@oxc-project/types';
import { literalOf } from '../../analysis/read/globs.js';
import { isInstalled, packageNameOf } from '../../analysis/read/packages.js';
import { type Host, isSource, type Source } from '../../analysis/read/sources.js';
import { calleeName, someUse } from '../../analysis/read/syntax.js';

/** Whether a `package.json` at or above a folder names a package. */
const isDeclared = (name: string, folder: string): boolean => {
  try {
    const { dependencies, devDependencies, peerDependencies } = JSON.parse(
      readFileSync(join(folder, 'package.json'), 'utf8').trim(),
    );
    if (name in { ...dependencies, ...devDependencies, ...peerDependencies }) return true;
  } catch {
    // The folder has no readable package.json.
  }
  return folder !== dirname(folder) && isDeclared(name, dirname(folder));
};

/** Whether an import's names are used only as types. The compiler drops such an import, so it need not resolve. */
const isOnlyTypes = ({ program, id }: Source, specifier: string): boolean => {
  const declarations = program.body.filter((node) => 'source' in node && node.source?.value === specifier);
  const names = declarations.flatMap((node) =>
    node.type === 'ImportDeclaration' ? node.specifiers.map(({ local }) => local.name) : [],
  );
  const isUsed = someUse(program, ({ name }) => names.includes(name));
  return /\.[cm]?tsx?$/.test(id) && names.length > 0 && !isUsed;
};

export interface Lost {
  specifier: string;
  importer: string;
  /** Whether the check can go on without it: it is a package that is not installed, or a plugin makes it. */
  isTolerable: boolean;
}

/** The imports of the app's own modules that lead nowhere. */
export const lostImports = async (sources: readonly Source[], host: Host): Promise<Lost[]> => {
  const lost: Lost[] = [];
  for (const source of sources.filter(({ id }) => !isInstalled(id))) {
    for (const [specifier, target] of source.targets) {
      if (isSource(target) || target?.library || isBuiltin(specifier) || /^(https?|data):/.test(specifier)) continue;
      const isAsset =
        /\.(?![cm]?[jt]sx?$)\w+$|[?!]/.test(specifier) &&
        /\.(css|s[ac]ss|less|svg|png|jpe?g|gif|webp|avif|woff2?)\b|[?!]/.test(specifier);
      if (
        isAsset ||
        (await host.resolve(specifier, source.id).catch(() => undefined)) ||
        isOnlyTypes(source, specifier)
      )
        continue;
      const isTolerable = /^[\w-]+:/.test(specifier) || isDeclared(packageNameOf(specifier), dirname(source.id));
      lost.push({ specifier, importer: source.id, isTolerable });
    }
  }
  return lost;
};

/** Whether a module brings in the app's own code in one of webpack's ways, which the check does not follow. */
export const requiresCode = ({ calls, id }: Source): boolean =>
  !isInstalled(id) &&
  calls.some((call) => {
    const name = calleeName(call);
    const path = literalOf(call.arguments[0]) ?? '';
    if (name === 'require') return /^\.(?!.*\.(?![cm]?[jt]sx?$)\w+$)/.test(path);
    return (
      name === 'webpackContext' ||
      (name === 'context' && ((call.callee as t.MemberExpression).object as t.IdentifierReference)?.name === 'require')
    );
  });
