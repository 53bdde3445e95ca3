// [a, b]  →  [];   []  →  ['x'];   { a: b }  →  {}

import type { ChangeKind } from '../instrument/site';

export const collections: ChangeKind = (site) => {
  const { node } = site;
  const replaceWith = (code: string): void =>
    site.replaceWith(code, { text: `${site.show()} → ${code}`, size: 'coarse' });
  if (node.type === 'ArrayExpression') replaceWith(node.elements.length > 0 ? '[]' : "['x']");
  if (node.type === 'ObjectExpression' && node.properties.length > 0) replaceWith('{}');
};
