// In Markdown, backticks may only give a cell the style of code. As a literal, `2025-12-24` is 1989.

import { TableError } from '../../base/errors';
import { pointAtCell } from '../../table/point';
import { isLiteral, type Cell, type Table } from '../../table/table';

const JOINED_DIGITS = /^`+ *([+-]?\d+(?:[-./]\d+)+) *`+$/;
/** A number such as 1.5, whose value is spelled in the same way. */
const PLAIN_DECIMAL = /^-?(?:0|[1-9]\d*)\.\d*[1-9]$/;

function mayBeText(cell: Cell): boolean {
  const digits = isLiteral(cell) ? JOINED_DIGITS.exec(cell.text)?.[1] : undefined;
  return digits !== undefined && !PLAIN_DECIMAL.test(digits);
}

/** Throws for a code cell that may be a date, a version or a telephone number. */
export function checkCodeCells(table: Table): void {
  const index = table.rows.findIndex(({ cells }) => cells.some(mayBeText));
  if (index === -1) return;
  const column = table.rows[index]!.cells.findIndex(mayBeText);
  throw new TableError({
    code: 'AMBIGUOUS',
    problem: 'this cell may be text in the style of code, or a literal that gives a number',
    remedy:
      'Say which with the "literals" option: true for a number, or false for the text with its backticks. For the text alone, remove them.',
    ...pointAtCell(table, index, column),
  });
}
