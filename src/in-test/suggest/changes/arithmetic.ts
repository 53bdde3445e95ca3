// a + b  →  a - b;   a += b  →  a -= b;   a++  →  a--;   -a  →  +a

import { PROBES, type ChangeKind } from '../instrument/site';
import { isSimpleTarget } from '../instrument/syntax';

const OTHERS: Readonly<Record<string, string>> = {
  '+': '-',
  '-': '+',
  '*': '/',
  '/': '*',
  '%': '*',
};

export const operators: ChangeKind = (site) => {
  const { node } = site;
  if (node.type !== 'BinaryExpression' || !OTHERS[node.operator]) return;
  const replacement = OTHERS[node.operator];
  const id = site.add({ text: `${node.operator} → ${replacement}`, replacement });
  site.edits.wrap(node, `(${PROBES}.calculate(${id}, '${node.operator}', `, '))');
  site.replaceOperator(',');
};

export const assignments: ChangeKind = (site) => {
  const { node } = site;
  if (node.type !== 'AssignmentExpression' || !isSimpleTarget(node.left)) return;
  const operator = node.operator.slice(0, -1);
  const replacement = OTHERS[operator];
  if (!replacement) return;
  const id = site.add({ text: `${operator}= → ${replacement}=`, replacement });
  site.replaceOperator(`= ${PROBES}.calculate(${id}, '${operator}', ${site.codeOf(node.left)},`);
  site.edits.wrap(node, '', ')');
};

export const increments: ChangeKind = (site) => {
  const { node } = site;
  if (node.type !== 'UpdateExpression' || !isSimpleTarget(node.argument)) return;
  const other = node.operator === '++' ? '--' : '++';
  const target = site.codeOf(node.argument);
  const code = node.prefix ? other + target : target + other;
  site.replaceWith(code, { text: `${node.operator} → ${other}` });
};

export const signs: ChangeKind = (site) => {
  const { node } = site;
  if (node.type !== 'UnaryExpression' || !['+', '-'].includes(node.operator)) return;
  const id = site.add({
    text: `${site.show()} → ${OTHERS[node.operator]}${site.show(node.argument)}`,
  });
  site.pass(node, `negate(${id}, `);
};
