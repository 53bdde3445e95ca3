// A block, the statements of a case, or the body of a function does nothing.

import type { AnyNode, BlockStatement } from 'acorn';
import { PROBES, type ChangeKind } from '../instrument/site';
import { isFunction } from '../instrument/syntax';

/** The offset after a body's brace and its directives, such as 'use strict'. */
export function startOfStatements({ start, body }: BlockStatement): number {
  return body.findLast((statement) => 'directive' in statement)?.end ?? start + 1;
}

/** Whether a statement would mean something else inside a new block. */
function isScoped(statement: AnyNode): boolean {
  if (statement.type === 'VariableDeclaration') return statement.kind !== 'var';
  return statement.type.endsWith('Declaration');
}

export const blocks: ChangeKind = (site) => {
  const { node, parent, edits } = site;
  if (node.type !== 'BlockStatement' || node.body.length === 0) return;
  const text = `the ${isFunction(parent) ? "function's body" : 'block'} removed`;
  const isOn = `${PROBES}.isOn(${site.add({ text, size: 'coarse' })})`;
  if (isFunction(parent)) edits.insert(startOfStatements(node), `if (${isOn}) return;`);
  else edits.wrap(node, `{ if (!${isOn}) `, '}');
};

export const arrowBodies: ChangeKind = (site) => {
  const { node, parent } = site;
  if (isFunction(parent) && parent.body === node && node.type !== 'BlockStatement')
    site.replaceWith('void 0', { text: `${site.show()} → undefined`, size: 'coarse' });
};

export const cases: ChangeKind = (site) => {
  const { node } = site;
  if (node.type !== 'SwitchCase' || node.consequent.some(isScoped)) return;
  const [first] = node.consequent;
  if (!first) return;
  const id = site.add({ text: 'the statements of the case removed', size: 'coarse' });
  site.edits.wrap({ start: first.start, end: node.end }, ` if (!${PROBES}.isOn(${id})) {`, '}');
};
