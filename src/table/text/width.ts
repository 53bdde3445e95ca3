import type { Line } from '../table';
import { fitRow, likelyWidths, splitRow, type Split, type Syntax } from './row';
import { readRule } from './rule';

/** Splits a comment that is a row, such as `#| a | b |`. A commented rule is no row. */
export function splitCommentedRow(text: string, syntax: Syntax): Split | undefined {
  const from = text.indexOf('#') + 1;
  const content = text.slice(from).trimStart();
  const opensRow = text.trimStart()[0] === '#' && content[0] === '|' && !readRule(content);
  return opensRow ? splitRow(text, syntax, from) : undefined;
}

/** A commented row above all other rows, and its width as judged by itself. */
export interface CommentedRow extends Line {
  readonly split: Split;
  readonly width: number;
}

export interface Shape {
  readonly width: number;
  readonly commented?: CommentedRow;
  /** The first row, which sets the rule for outer pipes in a one-column table. */
  readonly first?: Split;
}

export function isRow(text: string): boolean {
  const content = text.trimStart();
  return content !== '' && content[0] !== '#' && !readRule(content);
}

function findCommentedRow(lines: readonly string[], syntax: Syntax): CommentedRow | undefined {
  for (let at = 0; at < lines.length; at++) {
    const text = lines[at]!;
    const split = splitCommentedRow(text, syntax);
    if (split) return { line: at + 1, text, split, width: likelyWidths(text, split)[0]! };
  }
  return undefined;
}

function chooseWidth(
  lines: readonly string[],
  syntax: Syntax,
  likely: number[],
  commented?: number,
): number {
  if (likely.length === 1 && commented === undefined) return likely[0]!;
  const fits = (text: string, width: number): unknown =>
    fitRow(text, splitRow(text, syntax), width);
  const rows = lines.filter(isRow);
  const sound = likely.find((width) => rows.every((text) => fits(text, width)));
  // If no width fits all rows, but the commented header's fits any, the error blames the first row.
  return (
    sound ?? (commented && rows.some((text) => fits(text, commented)) ? commented : likely[0]!)
  );
}

/**
 * A table is as wide as its first row. Where a `#` there may be a cell or a comment, a commented
 * header decides, and failing that the other rows.
 */
export function findShape(lines: readonly string[], syntax: Syntax, useComment: boolean): Shape {
  const top = lines.findIndex(isRow);
  const above = top === -1 ? lines : lines.slice(0, top);
  const commented = useComment ? findCommentedRow(above, syntax) : undefined;
  if (top === -1) return { width: 1, commented };
  const text = lines[top]!;
  const split = splitRow(text, syntax);
  const width =
    commented && fitRow(text, split, commented.width)
      ? commented.width
      : chooseWidth(lines, syntax, likelyWidths(text, split), commented?.width);
  return { width, commented, first: fitRow(text, split, width) };
}
