// 31.5  →  31.6,  31.4

import type { AnyNode } from 'acorn';
import type { ChangeKind } from '../instrument/site';
import { isComparison, isKey } from '../instrument/syntax';

/** The value of a literal such as `3` or `-3`. */
export function numberIn(node: AnyNode): number | undefined {
  if (node.type === 'Literal') return typeof node.value === 'number' ? node.value : undefined;
  const isNegative = node.type === 'UnaryExpression' && node.operator === '-';
  const amount =
    isNegative && node.argument.type === 'Literal' ? numberIn(node.argument) : undefined;
  return amount ? -amount : undefined;
}

export const numbers: ChangeKind = (site) => {
  const { node, parent } = site;
  const value = numberIn(node);
  // Compilers write `undefined` as `void 0`, and a call of an import as `(0, a.b)()`.
  const isOperand = parent.type === 'UnaryExpression' && ['-', 'void'].includes(parent.operator);
  const isPart = isOperand || parent.type === 'SequenceExpression';
  if (value === undefined || isPart || isKey(node, parent)) return;
  // Where a step is lost in rounding, the change would be none.
  if (value + 1 === value) return;
  const size = isComparison(parent) ? 'limit' : undefined;
  for (const direction of [1, -1] as const) {
    const id = site.add({ number: { value, direction }, size });
    site.pass(node, `number(${id}, `);
  }
};
