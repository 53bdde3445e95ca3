import type { Warn } from '../errors';
import type { TableSource } from '../typing/source';
import type { Locate, Row, Table } from './table';

/** A call into the library. Its stack is captured at once, and only formatted when read. */
export interface Site {
  readonly stack?: string;
}

/** Text that may stand in the source near `site`: a string, or the raw parts of a tagged template. */
export interface Quotation {
  readonly site: Site;
  readonly text: string | readonly string[];
}

/** What reading a table needs from outside. The linter has its own. */
export interface Host {
  readonly find: (quotation: Quotation) => Locate;
  readonly warn: Warn;
}

/** How a table is to be read. A source knows this only once it is given to a test. */
export interface Request extends Host {
  readonly header?: boolean;
  readonly literals: boolean;
  /** Whether the test takes its row by name. */
  readonly named: boolean;
  /** The names that the test asks for: its parameters or the keys that it reads, and `types`. */
  readonly wanted: readonly string[];
  /** Whether the first row of a text table that shows no header is one. */
  readonly isHeader: (row: Row) => boolean;
}

export type Read = (request: Request) => Table;

// Registered, so that a table from another copy of the library is still a table.
const READ = Symbol.for('specify-each.read');

export function makeSource<Shape>(read: Read): TableSource<Shape> {
  return { [Symbol.toStringTag]: 'Table', [READ]: read } as TableSource<Shape>;
}

export function readerOf(value: unknown): Read | undefined {
  return (value as { [READ]?: Read } | null | undefined)?.[READ];
}

/** Captures the place from which `callee` was called. */
export function captureSite(callee: (...args: never[]) => unknown): Site {
  const site = {};
  const limit = Error.stackTraceLimit;
  // Mocha lifts the limit. A few frames reach through a user's wrapper, and cost less.
  Error.stackTraceLimit = 4;
  Error.captureStackTrace?.(site, callee);
  Error.stackTraceLimit = limit;
  return site;
}
