// Which spaces in a CSV file are padding. That depends on a row and on the first row alone:
//
//   Evidence                                                     The padding in the row is
//   The row or the first row has spaces around a quote           all spaces around its unquoted cells
//   Both have a space after every separator, and no option       the spaces after each separator
//     names the delimiter

import type { DataFile } from '../data-file';
import { spansOf, tidyQuotes } from './csv-quotes';
import {
  hasStrayQuote,
  PARTLY_QUOTED,
  toRecord,
  unquotedColumns,
  type CsvRecord,
  type Dialect,
} from './csv-records';

/** The columns, but for the first, whose cells are neither empty nor in quotes. */
function bareColumns(record: CsvRecord, delimiter: string): number[] {
  return spansOf(record, delimiter).flatMap(([from, to], at) =>
    at > 0 && to > from && to - from === record.cells[at]!.length ? [at] : [],
  );
}

/** A quote may follow a separator at once, as strict readers demand. */
function hasSpacedSeparators(record: CsvRecord, delimiter: string): boolean {
  const columns = bareColumns(record, delimiter);
  return columns.length > 0 && columns.every((at) => record.cells[at]!.startsWith(' '));
}

function withCells(
  record: CsvRecord,
  columns: readonly number[],
  change: (cell: string) => string,
): CsvRecord {
  const cells = [...record.cells];
  for (const at of columns) cells[at] = change(cells[at]!);
  return toRecord(record, cells);
}

/** `records` start with the header, if there is one. */
export function withoutPadding(
  file: DataFile,
  records: readonly CsvRecord[],
  dialect: Dialect,
): CsvRecord[] {
  const { delimiter } = dialect;
  const padsQuotes = ({ text }: CsvRecord): boolean => tidyQuotes(text, dialect).isChanged;
  const first = records[0]!;
  const isAllPadded = padsQuotes(first);
  const maySpace = file.options.delimiter === undefined && hasSpacedSeparators(first, delimiter);
  return records.map((record) => {
    if (isAllPadded || padsQuotes(record)) {
      if (hasStrayQuote(record, delimiter)) throw file.errorInLine(PARTLY_QUOTED, record.line);
      return withCells(record, unquotedColumns(record, delimiter), (cell) => cell.trim());
    }
    if (!maySpace || !hasSpacedSeparators(record, delimiter)) return record;
    return withCells(record, bareColumns(record, delimiter), (cell) => cell.replace(/^ +/, ''));
  });
}
