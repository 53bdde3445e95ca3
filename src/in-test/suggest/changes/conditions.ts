// if (a)  →  if (true),  if (false);   a && b  →  true && b;   a || b  →  false || b

import type { AnyNode } from 'acorn';
import { PROBES, type ChangeKind } from '../instrument/site';
import { isComparison } from '../instrument/syntax';

const LOOPS = ['WhileStatement', 'DoWhileStatement', 'ForStatement'];
const BRANCHES = ['IfStatement', 'ConditionalExpression'];

function isTestOf(node: AnyNode, parent: AnyNode, types: readonly string[]): boolean {
  return types.includes(parent.type) && 'test' in parent && parent.test === node;
}

/** Whether only the truth of an expression counts, and not its value. */
function isTest(node: AnyNode, ancestors: readonly AnyNode[]): boolean {
  const parent = ancestors.at(-1)!;
  if (parent.type === 'UnaryExpression') return parent.operator === '!';
  if (parent.type !== 'LogicalExpression') return isTestOf(node, parent, [...LOOPS, ...BRANCHES]);
  return parent.operator !== '??' && isTest(parent, ancestors.slice(0, -1));
}

function givesBoolean(node: AnyNode): boolean {
  if (node.type === 'LogicalExpression') return givesBoolean(node.left) || givesBoolean(node.right);
  return isComparison(node);
}

/** The values that may take an expression's place. */
function constantsFor(node: AnyNode, ancestors: readonly AnyNode[]): boolean[] {
  const parent = ancestors.at(-1)!;
  if (node.type === 'Literal') return [];
  if (isTestOf(node, parent, LOOPS)) return [false];
  if (isTestOf(node, parent, BRANCHES)) return [true, false];
  if (parent.type !== 'LogicalExpression') return givesBoolean(node) ? [true, false] : [];
  const isCondition = givesBoolean(node) || isTest(node, ancestors);
  return isCondition && parent.operator !== '??' ? [parent.operator === '&&'] : [];
}

export const conditions: ChangeKind = (site) => {
  const { node, ancestors, edits } = site;
  for (const constant of constantsFor(node, ancestors)) {
    const id = site.add({ text: `${site.show()} → ${constant}`, size: 'coarse' });
    const unchanged = `${PROBES}.condition(${id}, ${constant}, (`;
    edits.wrap(node, `(${PROBES}.isActive(${id}) ? ${constant} : ${unchanged}`, ')))');
  }
};
