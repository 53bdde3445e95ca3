// Users' text in Markdown. No renderer takes it for markup, HTML or a link, and none trims it.

import { printable } from '../../../base/text/printable';

/** What may open markup, a dot that may be part of a domain, and a dash that would open a list. */
const MARKUP = /[\\*_[\]<>&~$#!@:]|\.(?=\p{L})|^-/gu;
/** What a backslash does not protect in a table or beside a code span, and space at either end. */
const NEEDS_ENTITY = /[|`]|^\s|\s$/g;
/**
 * Runs of what GitHub finds in the rendered text, where escapes are gone: `@name`, `#123`, `GH-123`
 * and `:emoji:`. It passes over code spans.
 */
const GITHUB_REFERENCES = /((?:@[\w-]+|#\d+|\bGH-\d+|:[a-z+-][\w+-]{0,60}:)+)/i;

function escapeMarkup(text: string): string {
  return text.replace(MARKUP, '\\$&').replace(NEEDS_ENTITY, (char) => `&#${char.charCodeAt(0)};`);
}

export function inlineText(text: string): string {
  // The references are at the odd indexes.
  const parts = printable(text).split(GITHUB_REFERENCES);
  return parts.map((part, at) => (at % 2 === 1 ? `\`${part}\`` : escapeMarkup(part))).join('');
}

export function tableRow(cells: readonly string[]): string {
  return `| ${cells.map(inlineText).join(' | ')} |`;
}

export function tableHeader(names: readonly string[]): string {
  return `${tableRow(names)}\n|${' --- |'.repeat(names.length)}`;
}

/** Its fence is longer than any run of backticks in the text. */
export function codeBlock(text: string): string {
  const runs = text.match(/`+/g) ?? [];
  const longest = runs.reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}\n${text}\n${fence}`;
}
