import type { Scope } from '../../core/types.js';
import { checkScope } from '../../dev/registrations.js';
import { type GraphNode, graphOf } from './graph.js';
import { distinctName, publicBindings, requestBindings } from './services.js';

/**
 * Writes all but letters, digits and spaces as Mermaid's entity codes, so that a name stays text.
 * Mermaid reads `direction LR` as a statement even inside quotes, so that space is written as a code too.
 */
const asText = (text: string): string =>
  text.replace(/[^\p{L}\p{N} ]|(?<=direction) /giu, (character) => `#${character.codePointAt(0)};`);

const labelOf = ({ _name: name, _row: row }: GraphNode): string => {
  if (!row) return `${asText(name)}<br/>missing`;
  const lines = [name, distinctName(row), row.lifetime, row.decorators && `in ${row.decorators}`];
  return lines.flatMap((line) => (line ? asText(line) : [])).join('<br/>');
};

/**
 * Returns the dependency graph of a scope as a Mermaid flowchart. A dotted arrow is a dependency that is resolved after
 * construction, such as a `lazy` one. A missing token has a dashed outline. No service is built.
 * @example console.log(toMermaid(scope));
 */
export const toMermaid = (scope: Scope): string => {
  if (CHECKED) checkScope(scope, 'toMermaid()');
  const { _nodes: nodes, _edges: edges } = graphOf(
    scope,
    scope.disposed ? [] : [...publicBindings(scope), ...requestBindings(scope)],
  );
  const lines = [
    ...nodes.map((node, index) => `n${index}["${labelOf(node)}"]`),
    ...edges.map(
      (edge) => `n${edge._from} ${edge._deferred ? '-.->' : '-->'}${edge._label && `|${edge._label}|`} n${edge._to}`,
    ),
    ...nodes.flatMap((node, index) => (node._row ? [] : `style n${index} stroke:#c00,stroke-dasharray:4`)),
  ];
  return ['flowchart LR', ...lines].join('\n  ');
};
