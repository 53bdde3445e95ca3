// Quotes in CSV as people type them. csv-parse refuses spaces around a quoted cell, so it is given a
// text without them.

import { indentOf } from '../../base/text/positions';
import { unicodeEscape } from '../../base/text/printable';
import type { Line, Row, Span } from '../../table/table';

export interface Separators {
  readonly delimiter: string;
  /** What opens a comment line. */
  readonly comment?: string;
}

/** Padding is bounded, since a pattern that repeats without end can overflow the stack. */
const MAX_PADDING = 999;
/** A cell in quotes, in which a quote is written twice. */
const QUOTED = '"[^"]*(?:""[^"]*)*"';
const STARTS_WITH_QUOTED = new RegExp(`^${QUOTED}(?!")`);

export function inQuotes(cell: string): string {
  return `"${cell.replaceAll('"', '""')}"`;
}

/** Whether the quote that `text` starts with is closed. */
export function isClosed(text: string): boolean {
  return STARTS_WITH_QUOTED.test(text);
}

/** Where each cell stands in a record, without the spaces that pad it. */
export function spansOf({ text, cells }: Line & Pick<Row, 'cells'>, delimiter: string): Span[] {
  const spans: Span[] = [];
  let start = 0;
  for (const cell of cells as string[]) {
    const padded = start + indentOf(text.slice(start, start + MAX_PADDING));
    const isQuoted =
      text.startsWith(inQuotes(cell), padded) && !text.startsWith(cell + delimiter, start);
    const written = isQuoted ? inQuotes(cell) : cell;
    const from = text.indexOf(written, start);
    spans.push([from, from + written.length]);
    start = text.indexOf(delimiter, from + written.length) + delimiter.length;
  }
  return spans;
}

function asPattern(text: string): string {
  return text.replace(/[^]/g, unicodeEscape);
}

/**
 * Matches a comment line, or a cell that opens with a quote, with its padding. The group `cell` is
 * that cell if it is whole.
 */
export function quotedCells({ delimiter, comment }: Separators): RegExp {
  const separator = asPattern(delimiter);
  const isTabbed = delimiter === '\t';
  const space = `(?:(?!${separator})[^\\S\\n])`;
  const padding = isTabbed ? '' : `${space}{0,${MAX_PADDING}}`;
  const whole = `${QUOTED}(?=${padding}(?:${separator}|\\n|$))`;
  // Programs that write tabs often quote nothing at all, so there `"a" b` is text.
  const quotedWord = isTabbed ? '|"[^"\\t\\n]*"(?!")' : '';
  const cell = `(?<=^|\\n|${separator})${padding}(?:(?<cell>${whole}${quotedWord})${padding}|")`;
  return new RegExp(comment ? `(?<=^|\\n)${asPattern(comment)}[^\\n]*|${cell}` : cell, 'g');
}

export interface Tidied {
  /** The text up to its first broken quote. */
  readonly text: string;
  readonly brokenAt?: number;
  /** Whether anything had to be taken out. */
  readonly isChanged: boolean;
}

/** The line around `offset`, if it is an indented comment. */
function indentedCommentAt(text: string, offset: number, comment?: string): Span | undefined {
  const start = text.lastIndexOf('\n', offset) + 1;
  if (!comment || !text.slice(start, offset).trimStart().startsWith(comment)) return undefined;
  const end = text.indexOf('\n', offset);
  return [start, end === -1 ? text.length : end];
}

/** Takes out the spaces around quoted cells, and any indented comment that has a broken quote. */
export function tidyQuotes(text: string, separators: Separators): Tidied {
  if (!text.includes('"')) return { text, isChanged: false };
  const { comment } = separators;
  const pattern = quotedCells(separators);
  let tidy = '';
  let copied = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const { cell } = match.groups!;
    if (match[0] === cell || (comment && match[0].startsWith(comment))) continue;
    const before = tidy + text.slice(copied, match.index);
    if (cell !== undefined) {
      tidy = before + cell;
    } else {
      const brokenAt = pattern.lastIndex - 1;
      const line = indentedCommentAt(text, brokenAt, comment);
      if (!line) return { text: before, brokenAt, isChanged: copied > 0 || match[0] !== '"' };
      tidy = before.slice(0, before.lastIndexOf('\n') + 1);
      pattern.lastIndex = line[1];
    }
    copied = pattern.lastIndex;
  }
  return { text: tidy + text.slice(copied), isChanged: copied > 0 };
}
