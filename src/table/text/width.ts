import { eachLine } from './lines';
import { fitRow, likelyWidths, splitRow, type Split, type Syntax } from './row';
import { readRule } from './rule';

/** Splits a comment that is a row, such as `#| a | b |`. A commented rule is no row. */
export function splitCommentedRow(text: string, syntax: Syntax): Split | undefined {
  const from = text.indexOf('#') + 1;
  const content = text.slice(from).trimStart();
  return content[0] === '|' && !readRule(content) ? splitRow(text, syntax, from) : undefined;
}

export interface Shape {
  readonly width: number;
  /** The first row, which sets the rule for outer pipes in a one-column table. */
  readonly first?: Split;
}

function allRowsFit(source: string, syntax: Syntax, width: number): boolean {
  let fit = true;
  eachLine(source, (text, content) => {
    if (content[0] === '#' || readRule(content)) return true;
    return (fit = fitRow(text, splitRow(text, syntax), width) !== undefined);
  });
  return fit;
}

/**
 * A table is as wide as its first row. Where a `#` there may be a cell or a comment, a commented
 * header decides, and failing that the other rows.
 */
export function findShape(source: string, syntax: Syntax, useCommentedRow: boolean): Shape {
  let shape: Shape = { width: 1 };
  let commentedWidth: number | undefined;
  eachLine(source, (text, content) => {
    if (content[0] === '#') {
      const split = useCommentedRow && splitCommentedRow(text, syntax);
      if (split) commentedWidth ??= likelyWidths(text, split)[0];
      return true;
    }
    if (readRule(content)) return true;

    const split = splitRow(text, syntax);
    const widths = likelyWidths(text, split);
    let width = widths[0]!;
    if (commentedWidth !== undefined && fitRow(text, split, commentedWidth)) width = commentedWidth;
    else if (widths.length > 1) width = widths.find((w) => allRowsFit(source, syntax, w)) ?? width;
    shape = { width, first: fitRow(text, split, width) };
    return false;
  });
  return shape;
}
