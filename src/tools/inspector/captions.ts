// What is written on the boxes of a graph.

import type { Graph, GraphNode } from '../debug/graph.js';
import { distinctName } from '../debug/services.js';

export interface Caption {
  /** The title, and then the smaller lines under it. */
  lines: string[];
  /** The decorators around the service, outermost first. */
  layers: string[];
}

const shorten = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;

/** A box's title is its class. The name of a function or a module is used only if a token has several boxes. */
const captionOf = ({ _name: name, _row: row, _isClass: isClass }: GraphNode, isOneOfMany: boolean): Caption => {
  if (!row) return { lines: [shorten(name, 22), 'missing'], layers: [] };
  // An alias does not take its target's name as a title, because its arrow would seem to point at itself.
  const isAlias = row.lifetime === 'alias';
  const implementation = !isAlias && (isClass || isOneOfMany) && distinctName(row);
  // A name of one or two letters comes from a minifier, and is no use as a title.
  const title =
    (implementation && implementation.length > 2 && implementation) || (isOneOfMany && !isAlias && row.module);
  const lines = [...(title ? [title] : []), name, ...(isAlias ? ['alias of', row.implementation] : [row.lifetime])];
  return {
    lines: lines.map((line, index) => shorten(line, index ? 26 : 22)),
    layers: row.decorators
      ? row.decorators.split(' > ').map((each) => shorten(each.replace('(function)', 'decorator'), 24))
      : [],
  };
};

export const captionsOf = ({ _nodes: nodes }: Graph): Map<GraphNode, Caption> => {
  const counts = new Map<string, number>();
  for (const { _name: name } of nodes) counts.set(name, (counts.get(name) ?? 0) + 1);
  return new Map(nodes.map((node) => [node, captionOf(node, counts.get(node._name) !== 1)]));
};
