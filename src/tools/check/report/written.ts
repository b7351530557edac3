// Leads from a place in compiled code back to the file as its author wrote it.

import type * as t from '@oxc-project/types';
import type { File } from '../read/files.js';
import type { Site } from '../read/sources.js';
import { calleeName } from '../read/syntax.js';

/**
 * Plugins keep calls in order, so the third call of `f` is the third in the original too. Any other node maps to the
 * file's start.
 */
export const asWritten = (site: Site): Site => {
  const { source, node } = site;
  const { original } = source;
  if (!original) return site;
  const name = node.type === 'CallExpression' ? calleeName(node) : undefined;
  const namesakes = ({ calls }: File): t.Node[] => calls.filter((call) => calleeName(call) === name);
  const found = namesakes(original)[namesakes(source).indexOf(node)];
  return { source: { ...source, ...original, original: undefined }, node: found ?? original.program };
};
