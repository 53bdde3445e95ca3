// a.trim()  →  a;   a.startsWith(b)  →  a.endsWith(b)

import type { ChangeKind } from '../instrument/site';
import { nameOf } from '../instrument/syntax';
import { hasOptionalLink } from './logic';

const REMOVED = ['charAt', 'filter', 'reverse', 'slice', 'sort', 'substr', 'substring', 'trim'];
const PAIRS = [
  ['startsWith', 'endsWith'],
  ['toLowerCase', 'toUpperCase'],
  ['toLocaleLowerCase', 'toLocaleUpperCase'],
  ['trimStart', 'trimEnd'],
  ['padStart', 'padEnd'],
  ['some', 'every'],
  ['min', 'max'],
  ['floor', 'ceil'],
] as const;
const OTHERS = new Map<string, string>([
  ...PAIRS,
  ...PAIRS.map(([one, other]) => [other, one] as const),
  ['round', 'floor'],
]);

export const methods: ChangeKind = (site) => {
  const { node } = site;
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return;
  const { object } = node.callee;
  const name = nameOf(node.callee) ?? '';
  if (object.type === 'Super' || hasOptionalLink(node)) return;
  const replacement = OTHERS.get(name);
  if (!replacement && !REMOVED.includes(name)) return;
  const text = replacement ? `${name}() → ${replacement}()` : `the call of ${name}() removed`;
  const id = site.add({ text, replacement });
  site.pass(object, `receiver(${id}, '${name}', `);
};
