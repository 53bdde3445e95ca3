// a && b  →  a || b;   a ?? b  →  a && b;   !a  →  a;   true  →  false;   a?.b  →  a.b

import type { AnyNode } from 'acorn';
import { PROBES, type ChangeKind } from '../instrument/site';

const OTHERS = { '&&': '||', '||': '&&', '??': '&&' };

export const connectives: ChangeKind = (site) => {
  const { node } = site;
  if (node.type !== 'LogicalExpression') return;
  const replacement = OTHERS[node.operator];
  const id = site.add({ text: `${node.operator} → ${replacement}`, replacement });
  site.edits.wrap(node, `(${PROBES}.stopsAt(${id}, '${node.operator}', `, ')');
  site.replaceOperator(`) ? ${PROBES}.leftSide :`);
};

export const negations: ChangeKind = (site) => {
  const { node } = site;
  if (node.type !== 'UnaryExpression' || node.operator !== '!') return;
  const id = site.add({ text: `${site.show()} → ${site.show(node.argument)}` });
  site.edits.replace({ start: node.start, end: node.start + 1 }, '');
  site.pass(node, `not(${id}, `);
};

export const booleans: ChangeKind = (site) => {
  const { node } = site;
  if (node.type !== 'Literal' || typeof node.value !== 'boolean') return;
  site.replaceWith(String(!node.value), { text: `${node.value} → ${!node.value}` });
};

/** Whether an expression is a chain that may end early, as `a?.b.c` may. */
export function hasOptionalLink(node: AnyNode): boolean {
  if (node.type === 'MemberExpression') return node.optional || hasOptionalLink(node.object);
  return node.type === 'CallExpression' && (node.optional || hasOptionalLink(node.callee));
}

export const optionalLinks: ChangeKind = (site) => {
  const { node } = site;
  if (node.type !== 'MemberExpression' || !node.optional || hasOptionalLink(node.object)) return;
  const id = site.add({ text: `the ?. after ${site.show(node.object)} removed` });
  site.pass(node.object, `optional(${id}, `);
};
