// a < b  →  a <= b,  a >= b

import { PROBES, type ChangeKind } from '../instrument/site';

const OPPOSITES: Readonly<Record<string, string>> = {
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
  '==': '!=',
  '!=': '==',
  '===': '!==',
  '!==': '===',
};
const OTHER_LIMITS: Readonly<Record<string, string>> = {
  '<': '<=',
  '<=': '<',
  '>': '>=',
  '>=': '>',
};

export const comparisons: ChangeKind = (site) => {
  const { node } = site;
  if (node.type !== 'BinaryExpression' || !OPPOSITES[node.operator]) return;
  const { operator } = node;
  const add = (replacement: string, size?: 'limit'): number =>
    site.add({ text: `${operator} → ${replacement}`, replacement, size });
  const first = add(OPPOSITES[operator]!);
  const last = OTHER_LIMITS[operator] ? add(OTHER_LIMITS[operator], 'limit') : first;
  site.edits.wrap(node, `(${PROBES}.compare(${first}, ${last}, '${operator}', `, '))');
  site.replaceOperator(',');
};
