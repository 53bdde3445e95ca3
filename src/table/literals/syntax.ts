import type { AnyNode } from 'acorn';
import { quote } from '../../base/text/printable';
import { FORBIDDEN_KEYS } from './builtins';
import { errorIn, refusal } from './problems';

const REFUSED: Readonly<Record<string, string>> = {
  ArrowFunctionExpression: 'function definitions',
  AssignmentExpression: 'assignment',
  AwaitExpression: '"await"',
  ClassExpression: 'class definitions',
  FunctionExpression: 'function definitions',
  ImportExpression: '"import"',
  MetaProperty: '"import"',
  SequenceExpression: 'the comma operator (1,500 would be 500)',
  ThisExpression: '"this" (what hooks put on it goes by its bare name)',
  UpdateExpression: 'assignment',
};

/** The operands of a node that a literal may use, or the name of what it may not. */
function operandsOf(node: AnyNode): readonly (AnyNode | null)[] | string {
  switch (node.type) {
    case 'Literal':
      return [];
    case 'Identifier':
      return FORBIDDEN_KEYS.has(node.name) ? quote(node.name) : [];
    case 'ArrayExpression':
      return node.elements;
    case 'ObjectExpression':
      return node.properties;
    case 'Property':
      return node.computed ? [node.key, node.value] : [node.value];
    case 'SpreadElement':
      return [node.argument];
    case 'UnaryExpression':
      return node.operator === 'delete' ? '"delete"' : [node.argument];
    case 'BinaryExpression':
    case 'LogicalExpression':
      return [node.left, node.right];
    case 'ConditionalExpression':
      return [node.test, node.consequent, node.alternate];
    case 'ChainExpression':
      return [node.expression];
    case 'MemberExpression':
      return [node.object, node.property];
    case 'CallExpression':
    case 'NewExpression':
      return [node.callee, ...node.arguments];
    default:
      return REFUSED[node.type] ?? 'template literals';
  }
}

/** Refuses forbidden syntax anywhere in the tree, before any of it runs. */
export function checkSyntax(source: string, tree: AnyNode): void {
  const pending = [tree];
  // The loop also visits what it adds.
  for (const node of pending) {
    const operands = operandsOf(node);
    if (typeof operands === 'string') throw errorIn(source, node, refusal(operands));
    for (const operand of operands) if (operand) pending.push(operand);
  }
}
