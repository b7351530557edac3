// Turns JSX into elements.

import type * as t from '@oxc-project/types';
import type { Environment } from './environment.js';
import { evaluate, readVariable } from './expressions.js';
import type { Machine } from './machine.js';
import { getMember, merge } from './members.js';
import { list, type Native, struct, type Value } from './values.js';

export const fragment: Native = { kind: 'native', name: 'Fragment', render: ({ members }) => members.get('children') };

const typeOf = (
  machine: Machine,
  name: t.JSXOpeningElement['name'],
  environment: Environment,
  isObject = false,
): Value => {
  if (name.type === 'JSXNamespacedName') return name.name.name;
  if (name.type === 'JSXMemberExpression')
    return getMember(machine, typeOf(machine, name.object, environment, true), name.property.name);
  const first = name.name.charAt(0);
  return first !== first.toUpperCase() && !isObject ? name.name : readVariable(machine, name, environment);
};

/** Whether a child of an element is only a comment, or space between lines. */
const isBlank = (node: t.JSXChild): boolean =>
  node.type === 'JSXText'
    ? node.value.includes('\n') && !node.value.trim()
    : node.type === 'JSXExpressionContainer' && node.expression.type === 'JSXEmptyExpression';

const contentOf = (machine: Machine, node: t.Node, environment: Environment): Value => {
  if (node.type === 'JSXText') return 'text';
  const isWrapped = node.type === 'JSXExpressionContainer' || node.type === 'JSXSpreadChild';
  return evaluate(machine, isWrapped ? node.expression : node, environment);
};

export const elementOf = (machine: Machine, node: t.JSXElement | t.JSXFragment, environment: Environment): Value => {
  const opening = node.type === 'JSXElement' ? node.openingElement : undefined;
  const type = opening ? typeOf(machine, opening.name, environment) : fragment;
  const props = struct();
  for (const attribute of opening?.attributes ?? []) {
    if (attribute.type === 'JSXSpreadAttribute')
      merge(machine, props, evaluate(machine, attribute.argument, environment));
    else if (attribute.name.type === 'JSXIdentifier') {
      props.members.set(attribute.name.name, attribute.value ? contentOf(machine, attribute.value, environment) : true);
    }
  }
  const children: Value[] = [];
  for (const child of node.children) if (!isBlank(child)) children.push(contentOf(machine, child, environment));
  if (children.length) props.members.set('children', children.length > 1 ? list(children) : children[0]);
  return { kind: 'element', type, props, site: { source: environment.source, node } };
};
