import { TableError } from '../../base/errors';
import { MAX_ROWS, TOO_MANY_ROWS } from '../../base/limits';
import { quote } from '../../base/text/printable';
import { countNamed } from '../../table/columns';
import { isHeader } from '../../table/header';
import { toTable } from '../../table/items';
import { pointAt } from '../../table/point';
import type { ReadTable } from '../../table/source';
import { NO_ROWS, type Line, type Origin, type Row } from '../../table/table';
import { DataFile } from '../data-file';
import { findDialect, SAMPLE } from './csv-dialect';
import { decimalStyleOf } from './csv-numbers';
import { hasExtraQuotes, spansOf } from './csv-quotes';
import {
  countRecords,
  readRecords,
  withoutEmpty,
  withoutIndentedComments,
  type CsvRecord,
  type Dialect,
} from './csv-records';
import { AS_COMMENT, findHeader } from './csv-title';

/** A hash with words after it. */
const COMMENT_LIKE = /^#.*\s/;

/** The columns, but for the first, whose cells are neither empty nor in quotes. */
function bareColumns(record: CsvRecord, delimiter: string): number[] {
  return spansOf(record, delimiter).flatMap(([from, to], at) =>
    at > 0 && to > from && to - from === record.cells[at]!.length ? [at] : [],
  );
}

/**
 * If a space follows every separator, from the header down, it is part of the separator. A quote
 * may follow at once, as strict readers demand.
 */
function withoutSeparatorSpaces(
  records: readonly CsvRecord[],
  delimiter: string,
): readonly CsvRecord[] {
  const isPadded = (record: CsvRecord): boolean =>
    bareColumns(record, delimiter).every((at) => record.cells[at]![0] === ' ');
  if (bareColumns(records[0]!, delimiter).length === 0 || !records.every(isPadded)) return records;
  return records.map((record) => {
    const cells = [...record.cells];
    for (const at of bareColumns(record, delimiter)) cells[at] = cells[at]!.replace(/^ +/, '');
    return { ...record, cells };
  });
}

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

type WarnAt = (line: Line, problem: string, remedy: string, about?: 'header') => void;

const CONFIRM_HEADER = `If it is the header, confirm that with { skipLines: 0 }. ${AS_COMMENT}`;

/** Warns where two stray quotes may have joined several rows into one record. */
function checkJoinedLines(
  record: CsvRecord,
  first: CsvRecord,
  delimiter: string,
  warnAt: WarnAt,
): void {
  const { text, cells } = record;
  if (cells.length === 1 || !text.includes('\n')) return;
  const looksWhole = (line: string): boolean => {
    const { length } = line.replace(/"[^"]*"/g, '').split(delimiter);
    return length > 1 && length >= first.used && length <= cells.length;
  };
  const lines = text.split('\n');
  const allQuoted = spansOf(record, delimiter).every(([from]) => text[from] === '"');
  if (allQuoted || !looksWhole(lines[0]!) || !looksWhole(lines.at(-1)!)) return;
  warnAt(
    record,
    `a pair of quotes makes one row of these ${lines.length} lines, but each may be a row`,
    'If a quote is text, put its cell in quotes and write it twice. If this is one row, put all of its cells in quotes.',
  );
}

/** Warns where a file's separator, its quotes or a line of spaces may have been misread. */
function warnOfGuesses(all: CsvRecord[], width: number, dialect: Dialect, warnAt: WarnAt): void {
  const { delimiter } = dialect;
  if (dialect.lacksTabs) {
    const remedy = `Set the "delimiter" option: '${delimiter}' to confirm that, or '\\t' for one column.`;
    const problem = `this TSV file was split at ${quote(delimiter)}, since no tabs separate its cells`;
    warnAt(all[0]!, problem, remedy);
  }
  const twiceQuoted = all.find((record) => hasExtraQuotes(record, dialect));
  if (twiceQuoted) {
    const problem =
      'a cell here has several pairs of quotes with space between them, and is read as empty';
    warnAt(
      twiceQuoted,
      problem,
      'Put one pair of quotes around the cell, and write a quote inside it twice.',
    );
  }
  const spaces = width === 1 && all.find(({ text }) => text.trim() === '');
  const remedy = 'For a row, put the spaces in quotes. Otherwise remove them.';
  if (spaces) warnAt(spaces, 'this line of spaces was passed over, but it may be a row', remedy);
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

  return (request) => {
    const warnAt: WarnAt = (line, problem, remedy, about) =>
      request.warn({ problem, remedy, about, ...pointAt(origin, line) });
    const mayHaveTitle = request.header !== false && options.skipLines === undefined;
    const at = mayHaveTitle ? findHeader(top, request, origin) : 0;
    const headed = at > 0 || isHeader(top[0]!, 'csv', request, origin);
    if (large && countRecords(file, dialect, top[at]!.line) > MAX_ROWS + Number(headed))
      throw new TableError(TOO_MANY_ROWS);
    const body = (large ? withContent(readRecords(file, dialect)) : top).slice(at);
    for (const record of body) checkJoinedLines(record, body[0]!, delimiter, warnAt);
    const rows = toRows(options.delimiter ? body : withoutSeparatorSpaces(body, delimiter));
    const first = headed ? rows.shift() : undefined;
    const names = first?.cells.map((cell) => (cell as string).trim());
    const header = first && ({ ...first, form: 'row', cells: names! } as const);
    const remedy = `Give each column one cell, and put quotes around a cell that has "${delimiter}" in it.`;
    const table = toTable(header, rows, origin, remedy);
    const isUnconfirmed = header && mayHaveTitle && options.comment === undefined;
    if (
      isUnconfirmed &&
      COMMENT_LIKE.test(names![0]!) &&
      countNamed(header, request.usedNames) === 0
    )
      warnAt(
        header,
        'this line was taken for the header, but it looks like a comment',
        CONFIRM_HEADER,
        'header',
      );
    warnOfGuesses(all, table.width, dialect, warnAt);
    const decimals = delimiter === ',' ? undefined : decimalStyleOf(rows, delimiter);
    return { ...table, delimiter, decimals };
  };
}
