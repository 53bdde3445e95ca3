// /^\d+$/  loses an anchor or a quantifier, or has a class or a lookaround negated.

import { shorten } from '../../../base/text/printable';
import { tokensOf, type RegexToken } from '../regex-tokens';
import type { ChangeKind } from '../instrument/site';
import { nameOf } from '../instrument/syntax';

const NEGATABLE_ESCAPE = /^\\[dwsp]/i;
const OTHER_LOOKAROUNDS: Readonly<Record<string, string>> = {
  '(?=': '(?!',
  '(?!': '(?=',
  '(?<=': '(?<!',
  '(?<!': '(?<=',
};
const MAX_SHOWN = 24;

function withOtherCase(letter: string): string {
  return letter === letter.toLowerCase() ? letter.toUpperCase() : letter.toLowerCase();
}

function replacementFor({ kind, text }: RegexToken): string | undefined {
  if (kind === 'quantifier' || text === '^' || text === '$') return '';
  if (kind === 'class') return text[1] === '^' ? `[${text.slice(2)}` : `[^${text.slice(1)}`;
  if (NEGATABLE_ESCAPE.test(text)) return `\\${withOtherCase(text[1]!)}${text.slice(2)}`;
  return OTHER_LOOKAROUNDS[text];
}

function isValid(pattern: string, flags: string): boolean {
  try {
    new RegExp(pattern, flags);
    return true;
  } catch {
    return false;
  }
}

function variantsOf(pattern: string, flags: string): { pattern: string; text: string }[] {
  const tokens = tokensOf(pattern);
  const texts = tokens.map(({ text }) => text);
  const variants = tokens.flatMap((token, at) => {
    const replacement = replacementFor(token);
    if (replacement === undefined) return [];
    // A quantifier says little without what it repeats.
    const context = token.kind === 'quantifier' ? texts[at - 1]! : '';
    const [before, after] = [token.text, replacement].map((text) =>
      shorten(context + text, MAX_SHOWN),
    );
    const text = after ? `${before} → ${after} in the regex` : `the regex's ${before} removed`;
    return { pattern: texts.with(at, replacement).join(''), text };
  });
  return variants.filter((variant) => isValid(variant.pattern, flags));
}

export const regexes: ChangeKind = (site) => {
  const { node, parent } = site;
  if (node.type !== 'Literal') return;
  if (node.regex) {
    const { flags } = node.regex;
    for (const { pattern, text } of variantsOf(node.regex.pattern, flags))
      site.replaceWith(`/${pattern || '(?:)'}/${flags}`, { text });
  }
  const isPattern =
    parent.type === 'NewExpression' &&
    nameOf(parent.callee) === 'RegExp' &&
    parent.arguments[0] === node;
  if (!isPattern || typeof node.value !== 'string') return;
  for (const { pattern, text } of variantsOf(node.value, ''))
    site.replaceWith(JSON.stringify(pattern), { text });
};
