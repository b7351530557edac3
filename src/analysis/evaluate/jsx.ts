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

const contentOf = (machine: Machine, node: t.Node, environment: Environment): Value[] => {
  if (node.type === 'JSXText') return node.value.trim() || !node.value.includes('\n') ? ['text'] : [];
  if (node.type !== 'JSXExpressionContainer' && node.type !== 'JSXSpreadChild')
    return [evaluate(machine, node, environment)];
  return node.expression.type === 'JSXEmptyExpression' ? [] : [evaluate(machine, node.expression, environment)];
};

export const elementOf = (machine: Machine, node: t.JSXElement | t.JSXFragment, environment: Environment): Value => {
  const opening = node.type === 'JSXElement' ? node.openingElement : undefined;
  const type = opening ? typeOf(machine, opening.name, environment) : fragment;
  const props = struct();
  for (const attribute of opening?.attributes ?? []) {
    if (attribute.type === 'JSXSpreadAttribute')
      merge(machine, props, evaluate(machine, attribute.argument, environment));
    else if (attribute.name.type === 'JSXIdentifier') {
      props.members.set(
        attribute.name.name,
        attribute.value ? contentOf(machine, attribute.value, environment)[0] : true,
      );
    }
  }
  const children = node.children.flatMap((child) => contentOf(machine, child, environment));
  if (children.length) props.members.set('children', children.length > 1 ? list(children) : children[0]);
  return { kind: 'element', type, props, site: { source: environment.source, node } };
};
