// Adds lines to the text of a table.

import type { Row } from '../../table/table';

const LINE_END = /\r\n?|\n/;

/** The kind of line end that a text uses. */
export function lineEndOf(text: string): string {
  return LINE_END.exec(text)?.[0] ?? '\n';
}

/** Puts `count` copies of some lines after the line that ends at `offset`. */
export function insertLines(
  text: string,
  offset: number,
  lines: readonly string[],
  count: number,
): string {
  const added = lines.map((line) => lineEndOf(text) + line).join('');
  return text.slice(0, offset) + added.repeat(count) + text.slice(offset);
}

/** The last line of a row, and the length of its text there. */
export function endOfRow({ line, text }: Row): [line: number, at: number] {
  const lines = text.split('\n');
  return [line + lines.length - 1, lines.at(-1)!.length];
}
