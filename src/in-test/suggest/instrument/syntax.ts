// Small questions about Acorn's syntax tree.

import type { AnyNode, Function as FunctionNode } from 'acorn';

const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;

export const ORDERINGS = ['<', '<=', '>', '>='];
export const EQUALITIES = ['==', '!=', '===', '!=='];

export function isFunction(node: AnyNode): node is AnyNode & FunctionNode {
  return node.type.includes('Function');
}

export function childrenOf(node: AnyNode): AnyNode[] {
  const values = Object.values(node).flat() as (AnyNode | null)[];
  // In the shorthand `{ a }`, the key and the value may be one node.
  return [...new Set(values.filter((value): value is AnyNode => typeof value?.type === 'string'))];
}

/** The name of a variable, or the last name in `a.b.c`. */
export function nameOf(node: AnyNode | null | undefined): string | undefined {
  if (node?.type === 'ChainExpression') return nameOf(node.expression);
  if (node?.type === 'MemberExpression') return node.computed ? undefined : nameOf(node.property);
  return node?.type === 'Identifier' ? node.name : undefined;
}

/** Whether an expression is such as `a` or `this.a[i]`, which may be evaluated twice. */
export function isSimpleTarget(node: AnyNode): boolean {
  if (node.type === 'MemberExpression') return childrenOf(node).every(isSimpleTarget);
  return ['Identifier', 'PrivateIdentifier', 'ThisExpression', 'Literal'].includes(node.type);
}

export function isComparison(node: AnyNode): boolean {
  return node.type === 'BinaryExpression' && [...ORDERINGS, ...EQUALITIES].includes(node.operator);
}

/** Whether a node is the key in `{ key: value }`, or the name of a class's member. */
export function isKey(node: AnyNode, parent: AnyNode | undefined): boolean {
  return (
    parent !== undefined &&
    'computed' in parent &&
    'key' in parent &&
    parent.key === node &&
    !parent.computed
  );
}

/** Where a token is, in a stretch of source that has only spaces, brackets and comments besides. */
export function offsetOfToken(source: string, token: string, from: number, to: number): number {
  const stretch = source.slice(from, to).replace(COMMENT, (comment) => ' '.repeat(comment.length));
  return from + stretch.indexOf(token);
}
