// Where commas do not separate the cells, they may mark decimals, and then `.` may group thousands.
// So 1.500 has two readings, which only the other cells of the number columns can settle.

import { TableError } from '../../base/errors';
import { quote } from '../../base/text/printable';
import type { DecimalStyle, Row } from '../../table/table';
import { DECIMAL_COMMA, DECIMAL_OR_GROUPED, DECIMAL_POINT } from '../../table/types/decimal-marks';

/** The decimal mark that some cells show beyond doubt. */
type Evidence = '.' | ',' | 'both' | 'none';

/** With no `columns`, all cells count. */
function evidenceIn(rows: readonly Row[], columns?: readonly number[]): Evidence {
  const cellsOf = ({ cells }: Row): Row['cells'] => columns?.map((at) => cells[at]!) ?? cells;
  const texts = rows.flatMap(cellsOf).map((cell) => (cell as string).trim());
  const certain = texts.filter((text) => !DECIMAL_OR_GROUPED.test(text));
  const hasComma = certain.some((text) => DECIMAL_COMMA.test(text));
  const hasPoint = certain.some((text) => DECIMAL_POINT.test(text));
  if (hasComma && hasPoint) return 'both';
  if (hasComma) return ',';
  return hasPoint ? '.' : 'none';
}

export function decimalStyleOf(rows: readonly Row[], delimiter: string): DecimalStyle {
  const known = new Map<string, Evidence>();
  const evidenceOf = (columns?: readonly number[]): Evidence => {
    const key = String(columns);
    if (!known.has(key)) known.set(key, evidenceIn(rows, columns));
    return known.get(key)!;
  };
  // Spreadsheets write `;` only where decimals have commas, but they write tabs everywhere.
  const usualMark = delimiter === ';' ? undefined : '.';

  /** Throws for a number such as 1.500, unless the other numbers show that its mark is the decimal one. */
  const checkMark = (text: string, column: number, numberColumns: readonly number[]): void => {
    const mark = text.includes(',') ? ',' : '.';
    const inNumbers = evidenceOf(numberColumns);
    const expectedMark = inNumbers === 'none' ? usualMark : inNumbers;
    if (mark === expectedMark) return;
    // A cell that disagrees with its own column is a bad cell. Otherwise the file points two ways.
    const inColumn = evidenceOf([column]);
    const fitsItsColumn = inColumn === 'none' || inColumn === mark;
    const hasOtherEvidence = inNumbers !== 'none' || (delimiter === ';' && evidenceOf() === mark);
    throw new TableError({
      code: fitsItsColumn && hasOtherEvidence ? 'AMBIGUOUS' : 'BAD_CELL',
      problem: `${quote(text)} is ambiguous: its "${mark}" may mark decimals or group thousands`,
      remedy: `Write ${text}0 or ${text.replace(mark, '')}, or read the column with a function in the "types" option.`,
    });
  };

  return {
    usesCommas: () => evidenceOf() === ',',
    respeller: (numberColumns) => (text, column) => {
      if (DECIMAL_OR_GROUPED.test(text)) checkMark(text, column, numberColumns);
      if (!DECIMAL_COMMA.test(text)) return text;
      const ungrouped = text.replace(/[.\s]/g, '');
      return ungrouped.replace(',', '.');
    },
  };
}
