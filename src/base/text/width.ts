import { onFirstUse } from '../system';
import { isPlainAscii } from './printable';

const stringWidth = onFirstUse(() => {
  return require('string-width') as typeof import('string-width');
});

/** The columns that text fills on screen: two for CJK and emoji, none for a combining mark. */
export function screenWidth(text: string): number {
  if (isPlainAscii(text)) return text.length;
  return stringWidth().default(text.replaceAll('\t', ' '));
}

/** For each column, the width of its heading or of its widest cell. */
export function widthsOf(
  header: readonly string[],
  rows: readonly (readonly string[])[],
): number[] {
  return header.map((name, at) =>
    rows.reduce((most, cells) => Math.max(most, screenWidth(cells[at]!)), screenWidth(name)),
  );
}
