// The records of a CSV file, each with its line and its text.

import type * as Csv from 'csv-parse/sync';
import { TableError, type Problem } from '../../base/errors';
import { MAX_ROWS, TOO_MANY_COLUMNS, TOO_MANY_ROWS } from '../../base/limits';
import { onFirstUse } from '../../base/system';
import type { Line } from '../../table/table';
import type { DataFile } from '../data-file';
import { isClosed, quotedCells, spansOf, tidyQuotes, type Separators } from './csv-quotes';

/** One row of a CSV file. It may span lines. */
export interface CsvRecord extends Line {
  readonly cells: readonly string[];
  /** How many cells there are, without the empty ones at the end. */
  readonly used: number;
}

export interface Dialect extends Separators {
  /** Where the records start, after any `sep=;` line and those that are skipped. */
  readonly start: number;
  /** Whether this is a TSV file for which another delimiter was guessed. */
  readonly lacksTabs?: boolean;
}

/** A spreadsheet may save empty rows and columns far beyond its data. */
const MAX_RECORDS = 2 * MAX_ROWS;
const MAX_CELLS = 20_000;
/** A line that is long enough to have too many cells. */
const LONG_LINE = new RegExp(`(?<![^\\n])[^\\n]{${MAX_CELLS}}[^\\n]*`, 'g');
const QUOTED_PART = /"[^"]*"?/g;

export const PARTLY_QUOTED: Problem = {
  code: 'BAD_SYNTAX',
  problem: 'this cell is only partly in quotes',
  remedy: 'Put the whole cell in quotes, and write a quote inside it twice: "5"" pipe".',
};
const NEVER_CLOSED: Problem = { ...PARTLY_QUOTED, problem: 'this quote is never closed' };

const csv = onFirstUse(() => require('csv-parse/sync') as typeof Csv);

/** Refuses a line of countless cells before the parser makes a string of each. */
function checkCells(text: string, delimiter: string): void {
  const isTooWide = (line: string): boolean =>
    line.replace(QUOTED_PART, '').split(delimiter, MAX_CELLS).length === MAX_CELLS;
  if (text.match(LONG_LINE)?.some(isTooWide)) throw new TableError(TOO_MANY_COLUMNS);
}

export function toRecord({ line, text }: Line, cells: readonly string[]): CsvRecord {
  return { line, text, cells, used: cells.findLastIndex((cell) => cell !== '') + 1 };
}

function countLineEnds(text: string): number {
  return text.includes('\n') ? text.split('\n').length - 1 : 0;
}

/** How many lines a record runs on for after its first. */
function extraLines(cells: readonly string[]): number {
  return cells.reduce((sum, cell) => sum + countLineEnds(cell), 0);
}

/** The cells of a record, and the numbers of its first and last lines. */
interface ParsedRecord {
  readonly cells: string[];
  readonly first: number;
  readonly last: number;
}

function parseCells(tidy: string, { delimiter, comment }: Dialect, most: number): ParsedRecord[] {
  const options = {
    delimiter,
    comment,
    comment_no_infix: true,
    record_delimiter: '\n',
    to: most,
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
  };
  const maySkipLines = comment !== undefined || tidy.startsWith('\n') || tidy.includes('\n\n');
  if (maySkipLines) {
    const parsed = csv().parse(tidy, { ...options, info: true }) as unknown as {
      record: string[];
      info: Csv.Info;
    }[];
    return parsed.map(({ record, info }) => ({
      cells: record,
      first: info.lines - extraLines(record),
      last: info.lines,
    }));
  }
  // The parser is slow to tell each record's line, and here each starts where the one before has ended.
  let last = 0;
  return csv()
    .parse(tidy, options)
    .map((cells) => {
      const first = last + 1;
      last = first + extraLines(cells);
      return { cells, first, last };
    });
}

/** `tidy` is the file's text from the start of its records, as the parser can read it. */
function parseRecords(file: DataFile, tidy: string, dialect: Dialect, most: number): CsvRecord[] {
  const { start } = dialect;
  const parsed = parseCells(tidy, dialect, most);
  const linesAbove = countLineEnds(file.text.slice(0, start));
  const lines = file.text.slice(start).split('\n', parsed.at(-1)?.last ?? 0);
  return parsed.map(({ cells, first, last }) => {
    const text = first === last ? lines[last - 1]! : lines.slice(first - 1, last).join('\n');
    return toRecord({ line: linesAbove + first, text }, cells);
  });
}

function startsWithMark({ text }: Line, { comment }: Dialect): boolean {
  return comment !== undefined && text.trimStart().startsWith(comment);
}

/** The record that sets the width. A title may stand above it. */
function likelyHeader(records: readonly CsvRecord[], dialect: Dialect): CsvRecord | undefined {
  const unmarked = records.filter((record) => !startsWithMark(record, dialect));
  return unmarked.find(({ cells }) => cells.length > 1) ?? records[0];
}

/** The columns of a record whose cells are not in quotes. */
export function unquotedColumns(record: CsvRecord, delimiter: string): number[] {
  return spansOf(record, delimiter).flatMap(([from], at) => (record.text[from] === '"' ? [] : at));
}

export function hasStrayQuote(record: CsvRecord, delimiter: string): boolean {
  return unquotedColumns(record, delimiter).some((at) => record.cells[at]!.includes('"'));
}

/**
 * An indented line that starts with the comment mark is a comment if it is narrower than the header,
 * or has another width and a stray quote. Otherwise it is a row, as ` #fff,white` is.
 */
export function withoutIndentedComments(records: CsvRecord[], dialect: Dialect): CsvRecord[] {
  if (dialect.comment === undefined) return records;
  const header = likelyHeader(records, dialect);
  const isUnlikeRow = (record: CsvRecord): boolean =>
    record.cells.length < header!.used ||
    (record.cells.length !== header!.cells.length && hasStrayQuote(record, dialect.delimiter));
  return records.filter((record) => !startsWithMark(record, dialect) || !isUnlikeRow(record));
}

/** The first `most` records, empty ones included. */
export function readRecords(
  file: DataFile,
  dialect: Dialect,
  most: number = MAX_RECORDS,
): CsvRecord[] {
  const body = file.text.slice(dialect.start);
  const { text: tidy, brokenAt } = tidyQuotes(body, dialect);
  checkCells(body, dialect.delimiter);
  const records = parseRecords(file, tidy, dialect, most);
  if (records.length === MAX_RECORDS) throw new TableError(TOO_MANY_ROWS);
  if (brokenAt !== undefined && records.length < most) {
    const problem = isClosed(body.slice(brokenAt)) ? PARTLY_QUOTED : NEVER_CLOSED;
    throw file.error(problem, dialect.start + brokenAt);
  }
  return records;
}

/**
 * Drops the empty records. One stays if it has quotes, or has spaces in as many cells as the record
 * above, since somebody wrote those on purpose.
 */
export function withoutEmpty(records: readonly CsvRecord[]): CsvRecord[] {
  return records.filter(({ used, text, cells }, at) => {
    if (text.trim() !== '') return used > 0 || text.includes('"');
    return used > 0 && cells.length > 1 && cells.length === records[at - 1]?.cells.length;
  });
}

/** The least number of records from line `from` on. It is far quicker than parsing them. */
export function countRecords({ text }: DataFile, dialect: Dialect, from: number): number {
  const { delimiter, comment } = dialect;
  const rest = text.slice(text.split('\n', from - 1).join('\n').length);
  // With no line end left inside a quoted cell, each line is a record or a comment.
  const isComment = (line: string): boolean => comment !== undefined && line.startsWith(comment);
  const flat = rest.replace(quotedCells(dialect), (match) => (isComment(match) ? match : '""'));
  const isRecord = (line: string): boolean =>
    !isComment(line) && line.replaceAll(delimiter, '') !== '';
  return flat.split('\n', MAX_RECORDS).filter((line) => isRecord(line.trimStart())).length;
}
