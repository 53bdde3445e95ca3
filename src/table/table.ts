import type { Location, Problem } from '../errors';
import type { FileOptions } from '../typing/options';
import type { Column } from './columns';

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
  readonly fresh?: boolean;
  /** Whether it is a `${value}`, and so never syntax. */
  readonly held?: boolean;
  /** An object from code, as it was before any test could change it. */
  readonly declared?: unknown;
}

export type Cell = string | Literal | Value;

/** The cell of a row that lacks a key, or an item, which other rows have. */
export const MISSING: Value = { kind: 'value', value: undefined };

/** Some of a table's source. `line` counts from 1; rows built in code have 0, and no text. */
export interface Line {
  readonly line: number;
  readonly text: string;
}

export interface Row extends Line {
  readonly cells: readonly Cell[];
  readonly comment?: string;
  /** In a table whose sets have been expanded, the row that this one came from. */
  readonly from?: Written;
}

export interface Written {
  readonly row: Row;
  readonly index: number;
  /** The columns in which it has a set, and how many tests those give. */
  readonly sets: readonly Column[];
  readonly tests: number;
}

export interface Header extends Row {
  /** `keys` are the keys of objects and the names of `fields`: they declare no types. */
  readonly form: 'row' | 'comment' | 'keys';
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

/** A string or a template in a source file, told from others by what it says and not by its line. */
export interface SourceLiteral {
  readonly typed: string;
  /** Which of the file's literals with this text it is, and how many there are. */
  readonly twin: readonly [at: number, of: number];
}

export type Locate = (line: number) => Place | undefined;

export type Span = readonly [from: number, to: number];

/** What a table remembers of its source, for reports. Nothing here runs for a passing row. */
export interface Origin {
  readonly locate?: Locate;
  /** Where a cell stands in its row's text. */
  readonly span?: (row: Row, column: number) => Span | undefined;
  /** A row's text in the form that a person should see. */
  readonly show?: (text: string) => string;
  /** How a data file was read. */
  readonly options?: FileOptions;
}

/** What every source becomes. It has at least one row, and all rows are equally wide. */
export interface Table {
  readonly header?: Header;
  readonly rows: readonly Row[];
  readonly width: number;
  readonly origin: Origin;
  /** Whether a name finds its column in any letter case. */
  readonly anyCase?: boolean;
  /** The rows before any `${value}` went in, and the way to put those into a part of a cell. */
  readonly unfilled?: {
    readonly rows: readonly Row[];
    readonly fill: (cell: Cell, row: Row, column: number) => Cell;
  };
  /** What separates the cells of a CSV or TSV file. */
  readonly delimiter?: string;
  /** Respells a number that the source writes in a local style. */
  readonly respellNumber?: (text: string, column: number) => string;
}

/** A row's number among those that were written. */
export function numberOf(row: Row, index: number): number {
  return (row.from?.index ?? index) + 1;
}

/** How many cells a row gives. Without a header, an array may be shorter than others. */
export function lengthOf(
  { header }: Table,
  cells: readonly Cell[],
  most: number = cells.length,
): number {
  let length = most;
  while (!header && cells[length - 1] === MISSING) length--;
  return length;
}

export const NO_ROWS: Problem = {
  code: 'NO_ROWS',
  problem: 'this table has no data rows',
  remedy: 'Add a row. If the header was meant as one, pass { header: false }.',
};
