import type * as Csv from 'csv-parse/sync';
import { TableError, type Problem } from '../../base/errors';
import { MAX_ROWS, TOO_MANY_COLUMNS, TOO_MANY_ROWS } from '../../base/limits';
import { onFirstUse } from '../../base/system';
import { indentOf } from '../../base/text/positions';
import { unicodeEscape } from '../../base/text/printable';
import type { Line, Row, Span } from '../../table/table';
import type { DataFile } from '../data-file';

/** One row of a CSV file. It may span lines. */
export interface CsvRecord extends Line {
  readonly cells: readonly string[];
  /** How many cells there are, without the empty ones at the end. */
  readonly used: number;
}

export interface Dialect {
  /** Where the records start, after any `sep=;` line and those that are skipped. */
  readonly start: number;
  readonly delimiter: string;
  readonly comment?: string;
  /** Whether this is a TSV file for which another delimiter was guessed. */
  readonly lacksTabs?: boolean;
}

/** A spreadsheet may save empty rows and columns far beyond its data. */
const MAX_RECORDS = 2 * MAX_ROWS;
const MAX_CELLS = 20_000;
const PARTLY_QUOTED: Problem = {
  code: 'BAD_SYNTAX',
  problem: 'this cell is only partly in quotes',
  remedy: 'Put the whole cell in quotes, and write a quote inside it twice: "5"" pipe".',
};

export function inQuotes(cell: string): string {
  return `"${cell.replaceAll('"', '""')}"`;
}

/** Where each cell stands in a record, without the spaces that pad it. */
export function spansOf({ text, cells }: Line & Pick<Row, 'cells'>, delimiter: string): Span[] {
  let end = -1;
  return (cells as string[]).map((cell) => {
    const start = end < 0 ? 0 : text.indexOf(delimiter, end) + delimiter.length;
    const padded = start + indentOf(text.slice(start, start + 999));
    const written =
      text.startsWith(inQuotes(cell), padded) && !text.startsWith(cell + delimiter, start)
        ? inQuotes(cell)
        : cell;
    const from = text.indexOf(written, start);
    return [from, (end = from + written.length)];
  });
}

const csv = onFirstUse(() => require('csv-parse/sync') as typeof Csv);

/** Matches a comment, or a cell that opens with a quote. Its group is that cell, if it is whole. */
function quotedCells({ delimiter, comment }: Dialect): RegExp {
  const [joint, mark] = [delimiter, comment ?? ''].map((text) =>
    text.replace(/[^]/g, unicodeEscape),
  );
  // The padding is bounded, since a group that repeats without end can overflow the stack.
  // Programs that write tabs often quote nothing at all, so there `"a" b` is text.
  const [pad, text] =
    delimiter === '\t' ? ['', '|"[^"\t\n]*"(?!")'] : [`(?:(?!${joint})[^\\S\\n]){0,999}`, ''];
  const cell = `(?<=^|\\n|${joint})${pad}(?:("[^"]*(?:""[^"]*)*"(?=${pad}(?:${joint}|\\n|$))${text})${pad}|")`;
  return new RegExp(comment ? `(?<=^|\\n)${mark}[^\\n]*|${cell}` : cell, 'g');
}

/**
 * The text up to its first broken quote, and without the spaces that people type around quotes,
 * which csv-parse refuses.
 */
function tidyQuotes(text: string, dialect: Dialect): { tidy: string; brokenAt?: number } {
  let [tidy, copied] = ['', 0];
  if (!text.includes('"')) return { tidy: text };
  for (const { 0: match, 1: cell, index } of text.matchAll(quotedCells(dialect))) {
    if (match === cell || (dialect.comment && match.startsWith(dialect.comment))) continue;
    tidy += text.slice(copied, index) + (cell ?? '');
    copied = index + match.length;
    if (cell === undefined) return { tidy, brokenAt: copied - 1 };
  }
  return { tidy: tidy + text.slice(copied) };
}

/** Refuses a line of countless cells before the parser makes a string of each. */
function checkCells(text: string, delimiter: string): void {
  const isTooWide = (line: string): boolean =>
    line.replace(/"[^"]*"?/g, '').split(delimiter, MAX_CELLS).length === MAX_CELLS;
  const longLines = text.match(/(?<![^\n])[^\n]{20000}[^\n]*/g);
  if (longLines?.some(isTooWide)) throw new TableError(TOO_MANY_COLUMNS);
}

/**
 * Spaces around a quote show that spaces are padding: in that record, and in every record if the
 * header has some too. Such a file may indent its comments, but can have no stray quote.
 */
function withoutPadding(file: DataFile, records: CsvRecord[], dialect: Dialect): CsvRecord[] {
  const { delimiter, comment } = dialect;
  const isMarked = ({ text }: Line): boolean =>
    comment !== undefined && text.trimStart().startsWith(comment);
  const header =
    records.find((record) => record.cells.length > 1 && !isMarked(record)) ?? records[0];
  const isAllPadded = header?.text.split(delimiter).some((cell) => cell !== cell.trim());
  return records.flatMap((record) => {
    const { line, text, cells } = record;
    // An indented line that is as wide as the header is a row, such as ` #fff,white`.
    const isComment = isMarked(record) && cells.length !== header!.cells.length;
    if (isComment || text.trim() === '') return [];
    const trimmed = spansOf(record, delimiter).map(([from], at) => {
      if (text[from] === '"') return cells[at]!;
      if (cells[at]!.includes('"')) throw file.errorInLine(PARTLY_QUOTED, line);
      return cells[at]!.trim();
    });
    const isPadded = isAllPadded || tidyQuotes(text, dialect).tidy !== text;
    return { ...toRecord(record, trimmed), cells: isPadded ? trimmed : cells };
  });
}

function toRecord({ line, text }: Line, cells: readonly string[]): CsvRecord {
  return { line, text, cells, used: cells.findLastIndex((cell) => cell !== '') + 1 };
}

/** The first `most` records, empty ones included. */
export function readRecords(
  file: DataFile,
  dialect: Dialect,
  most: number = MAX_RECORDS,
): CsvRecord[] {
  const { start, delimiter, comment } = dialect;
  const body = file.text.slice(start);
  const { tidy, brokenAt } = tidyQuotes(body, dialect);
  checkCells(body, delimiter);
  const parsed = csv().parse(tidy, {
    delimiter,
    comment,
    comment_no_infix: true,
    record_delimiter: '\n',
    to: most,
    info: true,
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
  }) as unknown as { record: string[]; info: Csv.Info }[];
  if (parsed.length === MAX_RECORDS) throw new TableError(TOO_MANY_ROWS);
  if (brokenAt !== undefined && parsed.length < most) {
    const isClosed = /^"[^"]*(?:""[^"]*)*"(?!")/.test(body.slice(brokenAt));
    const problem = isClosed ? PARTLY_QUOTED.problem : 'this quote is never closed';
    throw file.error({ ...PARTLY_QUOTED, problem }, start + brokenAt);
  }
  const above = file.text.slice(0, start).split('\n').length - 1;
  const lines = body.split('\n', parsed.at(-1)?.info.lines ?? 0);
  const records = parsed.map(({ record: cells, info: { lines: last } }) => {
    const first = last - (cells.join().split('\n').length - 1);
    return toRecord({ line: above + first, text: lines.slice(first - 1, last).join('\n') }, cells);
  });
  return tidy.length === (brokenAt ?? body.length)
    ? records
    : withoutPadding(file, records, dialect);
}

/**
 * Drops the empty records. One stays if it has quotes, or has spaces in as many cells as the record
 * above, since somebody wrote those on purpose.
 */
export function withoutEmpty(records: readonly CsvRecord[]): CsvRecord[] {
  return records.filter(({ used, text, cells }, at) =>
    text.trim() === ''
      ? used > 0 && cells.length > 1 && cells.length === records[at - 1]?.cells.length
      : used > 0 || text.includes('"'),
  );
}

/** The least number of records from line `from` on. It is far quicker than parsing them. */
export function countRecords({ text }: DataFile, dialect: Dialect, from: number): number {
  const { delimiter, comment } = dialect;
  const rest = text.slice(text.split('\n', from - 1).join('\n').length);
  // With no line end left inside a quoted cell, each line is a record or a comment.
  const flat = rest.replace(quotedCells(dialect), (match, cell?: string) => (cell ? '""' : match));
  const isRecord = (line: string): boolean =>
    !(comment && line.startsWith(comment)) && line.replaceAll(delimiter, '') !== '';
  return flat.split('\n', MAX_RECORDS).filter((line) => isRecord(line.trimStart())).length;
}
