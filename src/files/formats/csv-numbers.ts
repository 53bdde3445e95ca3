// Spreadsheets write `;` between cells where `,` marks decimals, and then `.` may group thousands.
// They save tabs in every country, so there only a column's own cells count as evidence.

import type { Row, Table } from '../../table/table';
import { badCell } from '../../table/types/bad-cell';

const DECIMAL_COMMA = /^[+-]?(?:\d*|\d{1,3}(?:[. \u00a0\u202f]\d{3})+),\d+(?:e[+-]?\d+)?$/i;
const DECIMAL_POINT = /^[+-]?\d*\.\d+$/;
const EITHER = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** The decimal mark that these cells show beyond doubt, if they show exactly one. */
function markIn(cells: readonly unknown[]): string | undefined {
  const sure = cells.map((cell) => (cell as string).trim()).filter((cell) => !EITHER.test(cell));
  const [comma, point] = [DECIMAL_COMMA, DECIMAL_POINT].map((form) =>
    sure.some((cell) => form.test(cell)),
  );
  return comma === point ? undefined : comma ? ',' : '.';
}

export function readDecimalCommas(rows: readonly Row[], delimiter: string): Table['respellNumber'] {
  const marks = new Map<number | undefined, string | undefined>();
  /** The mark of a column, or with none given, of the whole file. */
  const markOf = (column?: number): string | undefined => {
    if (!marks.has(column)) {
      const cells = rows.flatMap((row) => (column === undefined ? row.cells : row.cells[column]));
      marks.set(column, markIn(cells));
    }
    return marks.get(column);
  };
  const markFor = (column: number): string | undefined =>
    markOf(column) ?? (delimiter === ';' ? markOf() : '.');
  return (text, column) => {
    if (EITHER.test(text) && markFor(column) !== text.at(-4)) {
      throw badCell(
        text,
        `is ambiguous: its "${text.at(-4)}" may mark decimals or group thousands`,
        `Write ${text}0 or ${text.replace(/[.,]/, '')}, or read the column with a function in the "types" option.`,
      );
    }
    return DECIMAL_COMMA.test(text) ? text.replace(/[.\s]/g, '').replace(',', '.') : text;
  };
}
