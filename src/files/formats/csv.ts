import { attempt, TableError } from '../../base/errors';
import { MAX_ROWS, TOO_MANY_ROWS } from '../../base/limits';
import { quote } from '../../base/text/printable';
import { toTable } from '../../table/items';
import { pointAt } from '../../table/point';
import type { ReadTable } from '../../table/source';
import { NO_ROWS, type Origin, type Row } from '../../table/table';
import { DataFile } from '../data-file';
import { findDialect, SAMPLE } from './csv-dialect';
import { decimalStyleOf } from './csv-numbers';
import { withoutPadding } from './csv-padding';
import { spansOf } from './csv-quotes';
import {
  countRecords,
  readRecords,
  withoutEmpty,
  withoutIndentedComments,
  type CsvRecord,
  type Dialect,
} from './csv-records';
import { findHeader, startsWithHeader } from './csv-title';

/** Drops the columns at the end that are empty in every record. */
function toRows(records: readonly CsvRecord[]): Row[] {
  const used = records.reduce((most, record) => Math.max(most, record.used), 1);
  const width = Math.min(used, records[0]!.cells.length);
  return records.map((record) =>
    record.cells.length > width
      ? { ...record, cells: record.cells.slice(0, Math.max(width, record.used)) }
      : record,
  );
}

function checkTabs({ delimiter, lacksTabs }: Dialect, first: CsvRecord, origin: Origin): void {
  if (!lacksTabs) return;
  throw new TableError({
    code: 'AMBIGUOUS',
    problem: `no tabs separate the cells of this TSV file, but ${quote(delimiter)} may`,
    remedy: `Set the "delimiter" option: '${delimiter}' to confirm that, or '\\t' for one column.`,
    ...pointAt(origin, first),
  });
}

/** In a file of one column, a line of spaces alone may be a cell. */
function checkSpaces(all: readonly CsvRecord[], origin: Origin): void {
  const spaces = all.find(({ text, used }) => used > 0 && text.trim() === '');
  if (!spaces) return;
  throw new TableError({
    code: 'AMBIGUOUS',
    problem: 'this line of spaces may be empty, or a row',
    remedy: 'For a row, put the spaces in quotes. Otherwise remove them.',
    ...pointAt(origin, spaces),
  });
}

/** `usual` is the delimiter that the file's extension stands for. */
export function readSeparated(file: DataFile, usual: string): ReadTable {
  const dialect = findDialect(file, usual);
  const { delimiter } = dialect;
  const span: Origin['span'] = (row, column) =>
    row.text.includes('\n') ? undefined : spansOf(row, delimiter)[column];
  const { options, text } = file;
  const origin = { ...file.origin, span };
  // What may be too many rows are counted before they are made.
  const large = text.length > MAX_ROWS && text.split('\n', MAX_ROWS + 1).length > MAX_ROWS;
  const all = readRecords(file, dialect, large ? SAMPLE : undefined);
  const withContent = (records: readonly CsvRecord[]): CsvRecord[] =>
    withoutIndentedComments(withoutEmpty(records), dialect);
  const top = withContent(all);
  if (top.length === 0) throw new TableError(NO_ROWS);

  checkTabs(dialect, top[0]!, origin);

  return (request) => {
    const mayHaveTitle = request.header !== false && options.skipLines === undefined;
    const at = mayHaveTitle ? findHeader(top, request, origin) : 0;
    const remedy = `Give each column one cell, and put quotes around a cell that has "${delimiter}" in it.`;
    const headed = attempt(() => startsWithHeader(top[at]!, request, file));
    if (large && countRecords(file, dialect, top[at]!.line) > MAX_ROWS + (headed ? 1 : 0))
      throw new TableError(TOO_MANY_ROWS);
    const body = (large ? withContent(readRecords(file, dialect)) : top).slice(at);
    const rows = toRows(withoutPadding(file, body, dialect));
    const first = headed === true ? rows.shift() : undefined;
    const names = first?.cells.map((cell) => (cell as string).trim());
    const header = first && ({ ...first, form: 'row', cells: names! } as const);
    const table = toTable(header, rows, origin, remedy);
    // A row of the wrong width is wrong either way, and so has come first.
    if (headed instanceof TableError) throw headed;
    if (table.width === 1) checkSpaces(all, origin);
    const decimals = delimiter === ',' ? undefined : decimalStyleOf(rows, delimiter);
    return { ...table, delimiter, decimals };
  };
}
