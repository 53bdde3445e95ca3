// Where commas do not separate the cells, they may mark decimals, and then `.` may group thousands.
// So 1.500 has two readings, which only the other cells of the number columns can settle.

import { TableError } from '../../base/errors';
import { quote } from '../../base/text/printable';
import type { DecimalStyle, Row } from '../../table/table';

const DECIMAL_COMMA = /^[+-]?(?:\d*|\d{1,3}(?:[. \u00a0\u202f]\d{3})+),\d+(?:e[+-]?\d+)?$/i;
const DECIMAL_POINT = /^[+-]?\d*\.\d+$/;
/** A number such as 1.500, whose mark may be of either kind. */
const EITHER = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** The decimal marks that the cells of some columns show beyond doubt. */
function marksIn(rows: readonly Row[], columns?: readonly number[]): string[] {
  const cells = rows.flatMap(
    ({ cells }) => columns?.map((column) => cells[column]!) ?? cells,
  ) as string[];
  const sure = cells.map((cell) => cell.trim()).filter((cell) => !EITHER.test(cell));
  const shows = (form: RegExp): boolean => sure.some((cell) => form.test(cell));
  return [...(shows(DECIMAL_COMMA) ? [','] : []), ...(shows(DECIMAL_POINT) ? ['.'] : [])];
}

export function decimalStyleOf(rows: readonly Row[], delimiter: string): DecimalStyle {
  const known = new Map<string, string>();
  /** The marks of some columns, or of the whole file, joined into one text. */
  const marksOf = (columns?: readonly number[]): string => {
    const key = String(columns);
    if (!known.has(key)) known.set(key, marksIn(rows, columns).join(''));
    return known.get(key)!;
  };

  /** Throws, unless the other numbers show that the mark in `text` is the decimal mark. */
  const checkEither = (text: string, column: number, numberColumns: readonly number[]): void => {
    const mark = text.at(-4)!;
    const inNumbers = marksOf(numberColumns);
    // Spreadsheets write `;` only where decimals have commas, but they write tabs everywhere.
    const assumed = delimiter === ';' ? '' : '.';
    if (mark === (inNumbers || assumed)) return;
    // A cell that disagrees with its own column is a bad cell. Otherwise the file points two ways.
    const inColumn = marksOf([column]);
    const fitsItsColumn = inColumn === '' || inColumn === mark;
    const hasOtherEvidence = inNumbers !== '' || (delimiter === ';' && marksOf() === mark);
    const isAmbiguousFile = fitsItsColumn && hasOtherEvidence;
    throw new TableError({
      code: isAmbiguousFile ? 'AMBIGUOUS' : 'BAD_CELL',
      problem: `${quote(text)} is ambiguous: its "${mark}" may mark decimals or group thousands`,
      remedy: `Write ${text}0 or ${text.replace(/[.,]/, '')}, or read the column with a function in the "types" option.`,
    });
  };

  return {
    usesCommas: () => marksOf() === ',',
    respeller: (numberColumns) => (text, column) => {
      if (EITHER.test(text)) checkEither(text, column, numberColumns);
      return DECIMAL_COMMA.test(text) ? text.replace(/[.\s]/g, '').replace(',', '.') : text;
    },
  };
}
