import type { Problem } from '../../base/errors';
import { count, quote } from '../../base/text/printable';
import type { Cell } from '../table';

export const SLASH_COMMENT: Problem = {
  code: 'AMBIGUOUS',
  problem: 'this line starts with //, so it may be a comment or a row',
  remedy: 'Start a comment with #, or start a row with a pipe.',
};

export const HASH_ROW: Problem = {
  code: 'AMBIGUOUS',
  problem: 'this line may be a comment, or a row whose first cell starts with #',
  remedy: 'Start a row with a pipe, or start a comment with "# " and a word.',
};

export const HASH_IN_LAST_CELL: Problem = {
  code: 'AMBIGUOUS',
  problem: 'this # may start a comment, or be part of the last cell',
  remedy: 'Close the row with a pipe: before the # for a comment, or at the end for text.',
};

export const SHORT_RULE: Problem = {
  code: 'AMBIGUOUS',
  problem: 'these dashes may be a rule line or a row of data',
  remedy: 'Write a rule as |---|. Write data with spaces, as | - |, and not as the first row.',
};

export const TWO_HEADERS: Problem = {
  code: 'AMBIGUOUS',
  problem: 'these dashes may be data, or a rule that makes the row above them the header',
  remedy: 'For a rule, pass { header: true }. For data, move this row down.',
};

export const NEEDS_PIPES: Problem = {
  code: 'BAD_SYNTAX',
  problem: 'this line lacks the outer pipes that the rows of this one-column table have',
  remedy: 'Put pipes around a row, or start a comment with #.',
};

/** `model` is what sets the width: the header, or the first row. */
export function widthProblem(cells: number, width: number, model: string, remedy: string): Problem {
  return {
    code: 'ROW_WIDTH',
    problem: `this row has ${count(cells, 'cell')}, but the ${model} has ${width}`,
    remedy,
  };
}

export function textWidthProblem(cells: readonly Cell[], width: number, model: string): Problem {
  const extra = cells[width];
  let remedy =
    'Give each column a cell, with a pipe on both sides of one that is empty or starts with "# ".';
  if (typeof extra === 'string' && extra[0] === '@')
    remedy = `Marks stand in a comment, so put # before ${quote(extra)}.`;
  else if (extra !== undefined)
    remedy =
      'To keep a pipe in a cell, write \\\\| in a plain template literal, or \\| under the table tag and in a file.';
  return widthProblem(cells.length, width, model, remedy);
}
