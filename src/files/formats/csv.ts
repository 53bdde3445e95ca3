import { TableError, type Warn } from '../../base/errors';
import { MAX_ROWS, TOO_MANY_ROWS } from '../../base/limits';
import { quote } from '../../base/text/printable';
import { countNamed } from '../../table/columns';
import { isHeader } from '../../table/header';
import { toTable } from '../../table/items';
import { cellText, pointAt } from '../../table/point';
import type { ReadRequest } from '../../table/source';
import {
  NO_ROWS,
  type Header,
  type Line,
  type Origin,
  type Row,
  type Table,
} from '../../table/table';
import type { Reader } from '../data-file';
import type { FileOptions } from '../options';
import { findDialect, SAMPLE } from './csv-dialect';
import { decimalStyleOf } from './csv-numbers';
import { countRecords, readRecords, spansOf, withoutEmpty, type CsvRecord } from './csv-records';
import { AS_COMMENT, findHeader } from './csv-title';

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

/** Warns where two stray quotes may have joined several rows into one record. */
function checkJoinedLines(
  records: readonly CsvRecord[],
  delimiter: string,
  origin: Origin,
  warn: Warn,
): void {
  for (const record of records) {
    const { text, cells } = record;
    if (cells.length === 1 || !text.includes('\n')) continue;
    const looksWhole = (line: string): boolean => {
      const { length } = line.replace(/"[^"]*"/g, '').split(delimiter);
      return length > 1 && length >= records[0]!.used && length <= cells.length;
    };
    const lines = text.split('\n');
    const allQuoted = spansOf(record, delimiter).every(([from]) => text[from] === '"');
    if (allQuoted || !looksWhole(lines[0]!) || !looksWhole(lines.at(-1)!)) continue;
    warn({
      problem: `a pair of quotes makes one row of these ${lines.length} lines, but each may be a row`,
      remedy:
        'If a quote is text, put its cell in quotes and write it twice. If this is one row, put all of its cells in quotes.',
      ...pointAt(origin, record),
    });
  }
}

/** Warns where a file's first line, its separator or a line of spaces may have been misread. */
function warnOfGuesses(
  { header, width, origin, delimiter }: Table,
  all: readonly CsvRecord[],
  options: FileOptions,
  request: ReadRequest,
  isTsvWithoutTabs: boolean,
): void {
  const warnAt = (line: Line, problem: string, remedy: string): void =>
    request.warn({
      problem,
      remedy,
      about: line === header ? 'header' : undefined,
      ...pointAt(origin, line),
    });
  const isUnconfirmed = header && options.comment === undefined && options.skipLines === undefined;
  if (
    isUnconfirmed &&
    /^#.*\s/.test(cellText(header.cells[0]!)) &&
    countNamed(header, request.usedNames) === 0
  ) {
    warnAt(
      header,
      'this line was taken for the header, but it looks like a comment',
      `If it is the header, confirm that with { skipLines: 0 }. ${AS_COMMENT}`,
    );
  }
  if (isTsvWithoutTabs) {
    warnAt(
      all[0]!,
      `this TSV file was split at ${quote(delimiter!)}, since no tabs separate its cells`,
      `Set the "delimiter" option: '${delimiter}' to confirm that, or '\\t' for one column.`,
    );
  }
  const spaces = width === 1 ? all.find(({ text }) => text.trim() === '') : undefined;
  if (spaces)
    warnAt(
      spaces,
      'this line of spaces was passed over, but it may be a row',
      'For a row, put the spaces in quotes. Otherwise remove them.',
    );
}

function separatedBy(usual: string): Reader {
  return (file, options) => {
    const dialect = findDialect(file, usual, options);
    const origin: Origin = {
      ...file.origin,
      span: (row, column) =>
        row.text.includes('\n') ? undefined : spansOf(row, dialect.delimiter)[column],
    };
    // What may be too many rows are counted before they are made.
    const large =
      file.text.length > MAX_ROWS && file.text.split('\n', MAX_ROWS + 1).length > MAX_ROWS;
    const all = readRecords(file, dialect, large ? SAMPLE : undefined);
    const top = withoutEmpty(all);
    if (top.length === 0) throw new TableError(NO_ROWS);

    return (request) => {
      const mayHaveTitle = request.header !== false && options.skipLines === undefined;
      const at = mayHaveTitle ? findHeader(top, request, origin) : 0;
      const headed = at > 0 || isHeader(top[0]!, 'csv', request, origin);
      if (large && countRecords(file, dialect, top[at]!.line) > MAX_ROWS + Number(headed)) {
        throw new TableError(TOO_MANY_ROWS);
      }
      const body = (large ? withoutEmpty(readRecords(file, dialect)) : top).slice(at);
      checkJoinedLines(body, dialect.delimiter, origin, request.warn);
      const rows = toRows(
        options.delimiter ? body : withoutSeparatorSpaces(body, dialect.delimiter),
      );
      const first = headed ? rows.shift() : undefined;
      const header: Header | undefined = first && {
        ...first,
        form: 'row',
        cells: first.cells.map((cell) => (cell as string).trim()),
      };
      const remedy = `Give each column one cell, and put quotes around a cell that has "${dialect.delimiter}" in it.`;
      const table = { ...toTable(header, rows, origin, remedy), delimiter: dialect.delimiter };
      warnOfGuesses(
        table,
        all,
        options,
        request,
        usual === '\t' && dialect.isGuessed === true && dialect.delimiter !== usual,
      );
      return dialect.delimiter === ','
        ? table
        : { ...table, decimals: decimalStyleOf(rows, dialect.delimiter) };
    };
  };
}

export const readCsv = separatedBy(',');
export const readTsv = separatedBy('\t');
