// A column of numbers has one decimal mark. Beside 1.250,75, the cell 1.250 would be misread.

import type { Problem } from '../../base/errors';
import { quote } from '../../base/text/printable';
import { pointAtCell } from '../../table/point';
import { isValue, type Column, type Table } from '../../table/table';
import { decimalMarkOf } from '../../table/types/decimal-marks';
import { isNumberColumn } from '../../table/values';
import type { TableCheck } from './check';

function problemOfColumn(table: Table, { index, name }: Column): Problem | undefined {
  const textAt = (row: number): string => {
    const cell = table.rows[row]!.cells[index]!;
    const text = isValue(cell) ? cell.value : cell;
    return typeof text === 'string' ? text.trim() : '';
  };
  const firstWith = (mark: string): number =>
    table.rows.findIndex((_, row) => decimalMarkOf(textAt(row), table.delimiter) === mark);
  const withComma = firstWith(',');
  const withPoint = withComma === -1 ? -1 : firstWith('.');
  if (withPoint === -1) return undefined;
  return {
    code: 'AMBIGUOUS',
    problem: `the column ${quote(name)} has two decimal marks: a point in ${quote(textAt(withPoint))}, and a comma by ${quote(textAt(withComma))}`,
    remedy:
      'Write all of its numbers in one way, or read the column with a function in the "types" option.',
    ...pointAtCell(table, withPoint, index),
  };
}

export const twoDecimalMarks: TableCheck = ({ table, columns }) =>
  columns
    .filter(isNumberColumn)
    .map((column) => problemOfColumn(table, column))
    .find(Boolean);
