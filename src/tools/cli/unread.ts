// Finds what the command could not read. In a build the bundler reports these, but the command has no bundler.

import { isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import type * as t from '@oxc-project/types';
import { isAssetFile } from '../check/read/files.js';
import { literalOf } from '../check/read/globs.js';
import { isInstalled, type Packages, packageNameOf } from '../check/read/packages.js';
import { type Host, isSource, type Source } from '../check/read/sources.js';
import { calleeName, someUse } from '../check/read/syntax.js';

/** Whether an import's names are used only as types. The compiler drops such an import, so it need not resolve. */
const isOnlyTypes = ({ program, id }: Source, specifier: string): boolean => {
  const declarations = program.body.filter((node) => 'source' in node && node.source?.value === specifier);
  const names = declarations.flatMap((node) =>
    node.type === 'ImportDeclaration' ? node.specifiers.map(({ local }) => local.name) : [],
  );
  const isUsed = someUse(program, ({ name }) => names.includes(name));
  return /\.[cm]?tsx?$/.test(id) && names.length > 0 && !isUsed;
};

export interface UnresolvedImport {
  specifier: string;
  importer: string;
  /** Whether the check can go on without it: it is a package that is not installed, or a plugin makes it. */
  isTolerable: boolean;
}

/** The imports of the app's own modules that lead nowhere. */
export const unresolvedImports = async (
  sources: readonly Source[],
  host: Host,
  packages: Packages,
): Promise<UnresolvedImport[]> => {
  const unresolved: UnresolvedImport[] = [];
  for (const source of sources.filter(({ id }) => !isInstalled(id))) {
    for (const [specifier, target] of source.targets) {
      if (isSource(target) || target?.library || isBuiltin(specifier) || /^(https?|data):/.test(specifier)) continue;
      // A query, or one of webpack's inline loaders, means that a plugin makes the module.
      if (isAssetFile(specifier) || /[?!]/.test(specifier)) continue;
      if ((await host.resolve(specifier, source.id)) || isOnlyTypes(source, specifier)) continue;
      const isTolerable =
        /^[\w-]+:/.test(specifier) || packages.isDeclared(packageNameOf(specifier), dirname(source.id));
      unresolved.push({ specifier, importer: source.id, isTolerable });
    }
  }
  return unresolved;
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
