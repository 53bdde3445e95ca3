import type * as Csv from 'csv-parse/sync';
import { TableError } from '../../errors';
import { MAX_ROWS, TOO_MANY_COLUMNS, TOO_MANY_ROWS } from '../../limits';
import type { Line, Span } from '../../table/table';
import type { DataFile } from '../data-file';

/** One row of a CSV file. It may span lines. */
export interface CsvRecord extends Line {
  readonly cells: readonly string[];
  /** How many cells there are, without the empty ones at the end. */
  readonly used: number;
}

/** Where the records start, after any `sep=;` line, and what separates their cells. */
export interface Dialect {
  readonly start: number;
  readonly delimiter: string;
}

/** A spreadsheet may save empty rows and columns far beyond its data. */
const MAX_RECORDS = 2 * MAX_ROWS;
const MAX_CELLS = 20_000;
const QUOTING = 'Put the whole cell in quotes, and write a quote inside it twice: "5"" pipe".';

function inQuotes(cell: string): string {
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

function parse(file: DataFile, { start, delimiter }: Dialect, options: Csv.Options): CsvRecord[] {
  const csv = require('csv-parse/sync') as typeof Csv;
  const settings = {
    delimiter,
    record_delimiter: '\n',
    raw: true,
    relax_column_count: true,
    skip_empty_lines: true,
  };
  const parsed = csv.parse(file.text.slice(start), { ...settings, ...options }) as unknown as {
    record: string[];
    raw: string;
  }[];
  let next = start === 0 ? 1 : 2;
  return parsed.map(({ record: cells, raw }) => {
    // `raw` starts with the empty lines that were skipped.
    const from = raw.lastIndexOf('\n', raw.search(/[^ \n]| \n?$/) - 1) + 1;
    const text = raw.slice(from, raw.endsWith('\n') ? -1 : undefined);
    const line = next + countLineFeeds(raw.slice(0, from));
    next = line + countLineFeeds(text) + 1;
    return { line, text, cells, used: cells.findLastIndex((cell) => cell !== '') + 1 };
  });
}

function countLineFeeds(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) count++;
  return count;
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
  for (const [line] of text.matchAll(/[^\n]+/g)) {
    if (
      line.length > MAX_CELLS &&
      line.replace(/"[^"]*"?/g, '').split(delimiter, MAX_CELLS).length === MAX_CELLS
    ) {
      throw new TableError(TOO_MANY_COLUMNS);
    }
  }
}

/** The first `most` records. Quotes are read strictly, and failing that as people type them. */
export function readRecords(
  file: DataFile,
  dialect: Dialect,
  most: number = MAX_RECORDS,
): CsvRecord[] {
  const { delimiter } = dialect;
  checkCells(file.text, delimiter);
  const read = (options: Csv.Options): CsvRecord[] | Csv.CsvError => {
    try {
      return parse(file, dialect, { ...options, to: most });
    } catch (error) {
      return error as Csv.CsvError;
    }
  };
  const strict = read({});
  let records = Array.isArray(strict) || delimiter === '\t' ? strict : read({ trim: true });
  if (!Array.isArray(records)) {
    records = read({ relax_quotes: true });
    if (
      !Array.isArray(records) ||
      !records.every((record) => hasHarmlessQuotes(record, delimiter))
    ) {
      throw quoteError(file, dialect, strict as Csv.CsvError);
    }
  }
  if (records.length === MAX_RECORDS) throw new TableError(TOO_MANY_ROWS);
  // A row of quoted empty cells was written on purpose.
  return records.filter(({ used, text }) => text.trim() !== '' && (used > 0 || text.includes('"')));
}
