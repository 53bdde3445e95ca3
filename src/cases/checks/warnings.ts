// The slips in a table by which no row is lost, and which are therefore only warned of.

import type { Diagnostic } from '../../base/errors';
import { cellText, pointAt, pointAtCell } from '../../table/point';
import { isValue, type Row, type Table } from '../../table/table';
import { findMisspeltMark } from '../marks';

/** A comment that opens with `@skip`, `@only` or `@fails`. */
const MARK_COMMENT = /^\s*#\s*@(?:skip|only|fails)(?![\w-])/;

function misspeltMarks({ rows, origin }: Table): Diagnostic[] {
  return rows
    .filter(({ comment }) => comment)
    .flatMap((row) => {
      const diagnostic = findMisspeltMark(row.comment!);
      return diagnostic ? { ...diagnostic, ...pointAt(origin, row) } : [];
    });
}

export function repeatsHeader({ header }: Table, { cells }: Row): boolean {
  if (!header || header.form === 'keys') return false;
  return cells.every(
    (cell, at) => (isValue(cell) ? cell.value : cell) === cellText(header.cells[at]!),
  );
}

function repeatedHeader(table: Table): Diagnostic[] {
  const index = table.rows.findIndex((row) => repeatsHeader(table, row));
  if (index === -1) return [];
  const problem = 'this row repeats the header, but runs as a test';
  const remedy = 'Remove it, with any rule under it. If it is data, rename a column in the header.';
  return [{ problem, remedy, about: 'header', ...pointAtCell(table, index) }];
}

/** A mark that belongs to no row. */
function strayMark({ comments, origin }: Table): Diagnostic[] {
  const line = comments?.find(({ text }) => MARK_COMMENT.test(text));
  if (!line) return [];
  const problem = 'this mark is on a line of its own, so it marks no row';
  return [{ problem, remedy: 'Move the comment to the end of its row.', ...pointAt(origin, line) }];
}

function strayYamlMarks({ strayMarks = [], origin }: Table): Diagnostic[] {
  return strayMarks.map((line) => ({
    problem: 'this mark is not on the first line of an item, so it marks no row',
    remedy: "Move the comment to the end of its item's first line.",
    ...pointAt(origin, line),
  }));
}

export function warningsFor(table: Table): Diagnostic[] {
  return misspeltMarks(table).concat(
    repeatedHeader(table),
    strayMark(table),
    strayYamlMarks(table),
  );
}
