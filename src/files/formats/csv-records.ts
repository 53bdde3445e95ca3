import type * as Csv from 'csv-parse/sync';
import { TableError } from '../../base/errors';
import { MAX_ROWS, TOO_MANY_COLUMNS, TOO_MANY_ROWS } from '../../base/limits';
import { onFirstUse } from '../../base/system';
import type { Line, Span } from '../../table/table';
import { eachLine } from '../../table/text/lines';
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
  /** Whether neither the options nor the file have named the delimiter. */
  readonly isGuessed?: boolean;
}

/** A spreadsheet may save empty rows and columns far beyond its data. */
const MAX_RECORDS = 2 * MAX_ROWS;
const MAX_CELLS = 20_000;
const QUOTING = 'Put the whole cell in quotes, and write a quote inside it twice: "5"" pipe".';

export function inQuotes(cell: string): string {
  return `"${cell.replaceAll('"', '""')}"`;
}

/** Where each cell stands in a record, as far as the cells can be found there. */
export function spansOf(
  { text, cells }: Line & { cells: readonly string[] },
  delimiter: string,
): Span[] {
  const spans: Span[] = [];
  let at = 0;
  for (const cell of cells) {
    const written = [inQuotes(cell), cell].find((form) => text.startsWith(form, at));
    if (written === undefined) break;
    spans.push([at, at + written.length]);
    at += written.length + delimiter.length;
  }
  return spans;
}

const csv = onFirstUse(() => require('csv-parse/sync') as typeof Csv);

/** The first `most` records, each with the lines that csv-parse says it was read from. */
function parse(
  { text }: DataFile,
  dialect: Dialect,
  most: number,
  options: Csv.Options,
): CsvRecord[] {
  const { start, delimiter, comment } = dialect;
  const settings = {
    delimiter,
    comment,
    comment_no_infix: true,
    record_delimiter: '\n',
    to: most,
    info: true,
  };
  const loose = { relax_column_count: true, skip_empty_lines: true };
  const parsed = csv().parse(text.slice(start), {
    ...settings,
    ...loose,
    ...options,
  }) as unknown as { record: string[]; info: Csv.Info }[];
  const above = text.slice(0, start).split('\n').length - 1;
  const lines = text.slice(start).split('\n', parsed.at(-1)?.info.lines ?? 0);
  return parsed.map(({ record: cells, info: { lines: last } }) => {
    const lineFeeds = cells.reduce(
      (sum, cell) => (cell.includes('\n') ? sum + cell.split('\n').length - 1 : sum),
      0,
    );
    const first = last - lineFeeds;
    const used = cells.findLastIndex((cell) => cell !== '') + 1;
    return {
      line: above + first,
      text: lineFeeds === 0 ? lines[last - 1]! : lines.slice(first - 1, last).join('\n'),
      cells,
      used,
    };
  });
}

/** The cells of a trimmed record with their spaces, unless there are spaces around its quotes. */
function untrimmed({ text, cells }: CsvRecord, delimiter: string): readonly string[] {
  const kept: string[] = [];
  let rest = text;
  for (const cell of cells) {
    const quoted = rest.startsWith(inQuotes(cell));
    const written = quoted ? inQuotes(cell) : rest.split(delimiter, 1)[0]!;
    rest = rest.slice(written.length);
    if (quoted ? rest !== '' && !rest.startsWith(delimiter) : written.includes('"')) return cells;
    kept.push(quoted ? cell : written);
    rest = rest.slice(delimiter.length);
  }
  return kept;
}

/**
 * Gives back the spaces that the parser has trimmed, unless they are padding. They are padding in a
 * record that has spaces around a quote, and in every record if the header has some.
 */
function withSpaces(records: CsvRecord[], delimiter: string): CsvRecord[] {
  const header = records.find(({ cells }) => cells.length > 1) ?? records[0]!;
  if (header.text.split(delimiter).some((cell) => cell !== cell.trim())) return records;
  return records.map((record) => ({ ...record, cells: untrimmed(record, delimiter) }));
}

/** Whether each stray quote is plain text, as in `5" pipe`, and so has joined or split no cells. */
function hasHarmlessQuotes(record: CsvRecord, delimiter: string): boolean {
  const spans = spansOf(record, delimiter);
  const isHarmless = (cell: string, at: number): boolean => {
    const [from, to] = spans[at]!;
    // Programs that write tabs often quote nothing at all.
    const opens = delimiter === '\t' ? /[\t\n]/ : /^\s*"/;
    return to - from > cell.length || !opens.test(cell);
  };
  return spans.length === record.cells.length && record.cells.every(isHarmless);
}

function quoteError(file: DataFile, { start }: Dialect, cause: Csv.CsvError): TableError {
  // `bytes` reaches to the end of the last cell that was read whole.
  const read =
    start + Buffer.from(file.text.slice(start)).toString('utf8', 0, cause.bytes as number).length;
  const problem =
    cause.code === 'CSV_QUOTE_NOT_CLOSED'
      ? 'this quote is never closed'
      : 'this cell is only partly in quotes';
  return file.error(
    { code: 'BAD_SYNTAX', problem, remedy: QUOTING, cause },
    file.text.indexOf('"', read),
  );
}

/** Refuses a line of countless cells before the parser makes a string of each. */
function checkCells(text: string, delimiter: string): void {
  for (let at = 0, end; at < text.length; at = end + 1) {
    end = (text.indexOf('\n', at) + 1 || text.length + 1) - 1;
    if (end - at <= MAX_CELLS) continue;
    const bare = text.slice(at, end).replace(/"[^"]*"?/g, '');
    if (bare.split(delimiter, MAX_CELLS).length === MAX_CELLS)
      throw new TableError(TOO_MANY_COLUMNS);
  }
}

/** Quotes are read strictly, and failing that as people type them. */
function parseQuoted(file: DataFile, dialect: Dialect, most: number): CsvRecord[] {
  const { delimiter } = dialect;
  const read = (options: Csv.Options): CsvRecord[] | Csv.CsvError => {
    try {
      return parse(file, dialect, most, options);
    } catch (error) {
      return error as Csv.CsvError;
    }
  };
  const strict = read({});
  if (Array.isArray(strict)) return strict;
  const trimmed = delimiter === '\t' ? strict : read({ trim: true });
  if (Array.isArray(trimmed)) return withSpaces(trimmed, delimiter);
  const relaxed = read({ relax_quotes: true });
  if (Array.isArray(relaxed) && relaxed.every((record) => hasHarmlessQuotes(record, delimiter)))
    return relaxed;
  throw quoteError(file, dialect, strict);
}

/** The first `most` records, empty ones included. */
export function readAllRecords(
  file: DataFile,
  dialect: Dialect,
  most: number = MAX_RECORDS,
): CsvRecord[] {
  checkCells(file.text, dialect.delimiter);
  const records = parseQuoted(file, dialect, most);
  if (records.length === MAX_RECORDS) throw new TableError(TOO_MANY_ROWS);
  return records;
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

export function readRecords(file: DataFile, dialect: Dialect, most?: number): CsvRecord[] {
  return withoutEmpty(readAllRecords(file, dialect, most));
}

/** The least number of records from line `from` on. It is far quicker than parsing them. */
export function countRecords(
  { text }: DataFile,
  { comment, delimiter }: Dialect,
  from: number,
): number {
  let [records, quoted] = [0, false];
  eachLine(text, (whole, content, line) => {
    if (line < from || (!quoted && comment && content.startsWith(comment))) return true;
    if (!quoted && (content[0] !== delimiter[0] || content.replaceAll(delimiter, '') !== ''))
      records++;
    for (let at = whole.indexOf('"'); at !== -1; at = whole.indexOf('"', at + 1)) {
      // A quote in the middle of a cell, as in `5" pipe`, opens nothing.
      const before = quoted ? '' : whole.slice(Math.max(0, at - 99), at).trimEnd();
      if (
        before === '' ||
        before.endsWith('"') ||
        before.endsWith(delimiter) ||
        whole.endsWith(delimiter, at)
      )
        quoted = !quoted;
    }
    return records < MAX_RECORDS;
  });
  return records;
}
