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
  readonly commentedWidth?: number;
  /** The first row, which sets the rule for outer pipes in a one-column table. */
  readonly first?: Split;
}

/** Whether there is a row that fits `width`, or with `fits` false, one that does not. */
function hasRow(source: string, syntax: Syntax, width: number, fits: boolean): boolean {
  let found = false;
  eachLine(source, (text, content) => {
    if (content[0] === '#' || readRule(content)) return true;
    found = (fitRow(text, splitRow(text, syntax), width) !== undefined) === fits;
    return !found;
  });
  return found;
}

function chooseWidth(source: string, syntax: Syntax, likely: number[], commented?: number): number {
  if (likely.length === 1 && commented === undefined) return likely[0]!;
  const sound = likely.find((width) => !hasRow(source, syntax, width, false));
  if (sound !== undefined) return sound;
  // No width fits all rows. If the commented header's fits any, use it, so that the error blames
  // the first row.
  const blamesFirst = commented !== undefined && hasRow(source, syntax, commented, true);
  return blamesFirst ? commented : likely[0]!;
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
    const width =
      commentedWidth !== undefined && fitRow(text, split, commentedWidth)
        ? commentedWidth
        : chooseWidth(source, syntax, likelyWidths(text, split), commentedWidth);
    shape = { width, commentedWidth, first: fitRow(text, split, width) };
    return false;
  });
  return shape;
}
