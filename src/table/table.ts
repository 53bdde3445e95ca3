import type { Location, Problem } from '../base/errors';
import type { ColumnType } from './types/column-type';

/** A cell in backticks, to be evaluated. `text` has the backticks. */
export interface Literal {
  readonly kind: 'literal';
  readonly text: string;
}

/** A cell that is already a JavaScript value. */
export interface Value {
  readonly kind: 'value';
  readonly value: unknown;
  /** How a file spelled this number or boolean. */
  readonly text?: string;
  /** Whether each run of a test gets a copy of its own. */
  readonly copyEachRun?: boolean;
  /** Whether it is a `${value}`, and so never syntax. */
  readonly interpolated?: boolean;
  /** An object from code, as it was before any test could change it. */
  readonly declared?: unknown;
}

export type Cell = string | Literal | Value;

export function isLiteral(cell: Cell | undefined): cell is Literal {
  return typeof cell === 'object' && cell.kind === 'literal';
}

export function isValue(cell: Cell | undefined): cell is Value {
  return typeof cell === 'object' && cell.kind === 'value';
}

/** The cell of a row that lacks a key, or an item, which other rows have. */
export const MISSING: Value = { kind: 'value', value: undefined };

/** A line of a table's source, or the lines of one row. `line` counts from 1. */
export interface Line {
  readonly line: number;
  readonly text: string;
}

/** What a row from code, or a header made of keys, has in place of a line. */
export const NO_LINE: Line = { line: 0, text: '' };

export interface Row extends Line {
  readonly cells: readonly Cell[];
  readonly comment?: string;
  /** In a table whose sets have been expanded, the row that this one came from. */
  readonly from?: SetOrigin;
}

export interface Column {
  readonly index: number;
  /** The name that titles show and that keys a named row. */
  readonly name: string;
  readonly heading?: string;
  readonly parameter?: string;
  readonly type?: ColumnType;
}

export interface SetOrigin {
  readonly row: Row;
  readonly index: number;
  /** The columns in which it has a set, and how many tests those give. */
  readonly sets: readonly Column[];
  readonly tests: number;
}

export interface Header extends Row {
  /** `keys` are the keys of objects and the names of `fields`: they declare no types. */
  readonly form: 'row' | 'comment' | 'keys';
  /** Whether a rule under it, or its format, shows that this row is the header. */
  readonly isMarked?: boolean;
}

/** A line's place in a file. */
export interface Place extends Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The line as typed, where JavaScript has changed it since. */
  readonly typed?: string;
  readonly literal?: SourceLiteral;
}

/**
 * A string or a template in a source file. It is identified by its text, since edits may move it to
 * another line.
 */
export interface SourceLiteral {
  readonly typed: string;
  /** Which of the file's literals with this text it is, and how many there are. */
  readonly occurrence: readonly [at: number, of: number];
  /** Whether its file names a source map. */
  readonly isCompiled: boolean;
}

export type Locate = (line: number) => Place | undefined;

export type Span = readonly [from: number, to: number];

/** Where a table came from, and what reports and `update` need to know of that place. */
export interface Origin {
  /**
   * `code` is an array or another iterable, whose rows have no lines and no text. `text` is a string
   * or a template, and `file` is a data file.
   */
  readonly kind: 'code' | 'text' | 'file';
  readonly locate?: Locate;
  /** Where a cell stands in its row's text. */
  readonly span?: (row: Row, column: number) => Span | undefined;
  /** A row's text in the form that a person should see. */
  readonly show?: (text: string) => string;
  /** The options with which `tableFile` read a file. */
  readonly fileOptions?: { readonly header?: boolean };
}

export const FROM_CODE: Origin = { kind: 'code' };
/** Text whose place in the source is not known. */
export const FROM_TEXT: Origin = { kind: 'text' };

/** What every source becomes. It has at least one row, and all rows are equally wide. */
export interface Table {
  readonly header?: Header;
  readonly rows: readonly Row[];
  readonly width: number;
  readonly origin: Origin;
  /** Whether pipes separate its cells, as they do in table text and in Markdown. */
  readonly hasPipes?: boolean;
  /** The format of a file whose cells are values, and not text. */
  readonly format?: 'json' | 'yaml';
  /** Under the option `filter`, the numbers of the file's items that it has kept, from 0. */
  readonly keptItems?: readonly number[];
  /** In YAML, the lines with a mark that is not on the first line of a row. */
  readonly strayMarks?: readonly Line[];
  /** The comments that belong to no row. */
  readonly comments?: readonly Line[];
  /** Where its file has more rows that are not read: a second table, or the list at `path`. */
  readonly unread?: Line & { readonly path?: readonly string[] };
  /**
   * Under the `table` tag: the rows with a hole in place of each `${value}`, and a function that puts
   * the values in. Sets are read from these rows, so that a comma in a value splits nothing.
   */
  readonly withHoles?: {
    readonly rows: readonly Row[];
    readonly fill: (cell: Cell, row: Row, column: number) => Cell;
  };
  /** What separates the cells of a CSV or TSV file. */
  readonly delimiter?: string;
  readonly decimals?: DecimalStyle;
  /**
   * Respells a number in JavaScript's style. It is made from `decimals` once the columns have their
   * types.
   */
  readonly respellNumber?: (text: string, column: number) => string;
}

/** For a file whose numbers may have decimal commas. */
export interface DecimalStyle {
  usesCommas(): boolean;
  /** Gives the table's `respellNumber`. Only the columns of numbers count as evidence of the style. */
  respeller(numberColumns: readonly number[]): Table['respellNumber'];
}

/** A row's number among those that were written. */
export function rowNumber(row: Row, index: number): number {
  return (row.from?.index ?? index) + 1;
}

/** The columns for which a row has cells. Without a header, arrays may differ in length. */
export function columnsGiven(
  { header }: Table,
  { cells }: Row,
  columns: readonly Column[],
): readonly Column[] {
  if (header || !cells.includes(MISSING)) return columns;
  return columns.slice(0, columns.findLastIndex(({ index }) => cells[index] !== MISSING) + 1);
}

export const NO_ROWS: Problem = {
  code: 'NO_ROWS',
  isEmptyTable: true,
  problem: 'this table has no data rows',
  remedy: 'Add a row. If the header was meant as one, pass { header: false }.',
};
