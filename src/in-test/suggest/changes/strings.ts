// 'CH'  →  '';   ''  →  'x';   `a ${b}`  →  ''

import { shorten } from '../../../base/text/printable';
import { toCode } from '../../cells/code';
import type { ChangeKind, Site } from '../instrument/site';
import { isKey, nameOf } from '../instrument/syntax';

const MAX_SHOWN = 30;

/** Whether a string is no value of the program: a key, a directive, a module's name or a compiler's note. */
export function isNoValue({ node, parent }: Pick<Site, 'node' | 'parent'>): boolean {
  if (isKey(node, parent)) return true;
  if (parent.type !== 'CallExpression')
    return ['ExpressionStatement', 'ImportExpression', 'TaggedTemplateExpression'].includes(
      parent.type,
    );
  const callee = nameOf(parent.callee) ?? '';
  return callee === 'require' || callee.startsWith('__');
}

export const strings: ChangeKind = (site) => {
  const { node } = site;
  if (node.type === 'TemplateLiteral' && node.end - node.start > 2 && !isNoValue(site))
    site.replaceWith("''", { text: `${site.show()} → ''` });
  if (node.type !== 'Literal' || typeof node.value !== 'string' || isNoValue(site)) return;
  const code = node.value === '' ? "'x'" : "''";
  site.replaceWith(code, { text: `${toCode(shorten(node.value, MAX_SHOWN), false)} → ${code}` });
};
