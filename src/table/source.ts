import type { Diagnostic, Warn } from '../base/errors';
import type { ParameterNames } from './columns';
import type { Locate, Row, Table } from './table';

declare const shape: unique symbol;

/**
 * A table from `table`, `fields` or `tableFile`. `Shape` is what the compiler knows of a row:
 * a tuple of its cells, an object of its columns, or nothing.
 */
export interface TableSource<Shape = unknown> {
  readonly [Symbol.toStringTag]: 'Table';
  /** Only the compiler sees this. */
  readonly [shape]?: Shape;
}

/**
 * Where the library was called from. V8 captures the stack at once, but formats it only when it is
 * read.
 */
export interface CallSite {
  readonly stack?: string;
}

/**
 * Text that may stand in the source near `site`: a string, or the raw parts of a tagged template.
 */
export interface TableText {
  readonly site: CallSite;
  readonly text: string | readonly string[];
}

/** A character before which JavaScript has dropped a backslash. `at` is its offset in its line. */
export interface LostEscape {
  readonly line: number;
  readonly at: number;
}

/** How a reader looks at the source of a table. */
export interface SourceAccess {
  readonly find: (quotation: TableText) => Locate;
  readonly findLostEscapes: (site: CallSite, text: string) => readonly LostEscape[];
}

export const NO_SOURCE: SourceAccess = { find: () => () => undefined, findLostEscapes: () => [] };

/** What a call needs from its surroundings. The linter passes its own. */
export interface Environment extends SourceAccess {
  readonly warn: Warn;
}

/** An environment that looks for no lines, and prints no warnings. */
export function collectingIn(warnings: Diagnostic[]): Environment {
  return { ...NO_SOURCE, warn: (diagnostic) => warnings.push(diagnostic) };
}

/**
 * How a table is to be read, which depends on the options and the callback that it is used with.
 */
export interface ReadRequest extends SourceAccess {
  readonly header?: boolean;
  readonly literals: boolean;
  readonly hasLiteralsOption: boolean;
  /** Whether the test takes its row by name. */
  readonly named: boolean;
  /** The names that the test asks for: its parameters or the keys that it reads, and `types`. */
  readonly usedNames: readonly string[];
  /** The names of the parameters that get cells by position. */
  readonly parameters: ParameterNames;
  /** The columns that the options `label`, `result` and `outputs` name. */
  readonly optionColumns: readonly string[];
  /** Whether the title, `unchecked` or the function of `yields` uses a name that this row has. */
  readonly usesNameIn?: (row: Row) => boolean;
}

export type ReadTable = (request: ReadRequest) => Table;

// The symbol is a registered one, so that a table from another copy of the library is accepted too.
const READ = Symbol.for('specify-each.read');

export function makeSource<Shape>(read: ReadTable): TableSource<Shape> {
  return { [Symbol.toStringTag]: 'Table', [READ]: read } as TableSource<Shape>;
}

export function readerOf(value: unknown): ReadTable | undefined {
  return (value as { [READ]?: ReadTable } | null | undefined)?.[READ];
}

/** Captures the place from which `callee` was called. */
export function captureCallSite(callee: (...args: never[]) => unknown): CallSite {
  const site = {};
  const limit = Error.stackTraceLimit;
  // Mocha lifts the limit. A few frames reach through a user's wrapper, and cost less.
  Error.stackTraceLimit = 4;
  Error.captureStackTrace?.(site, callee);
  Error.stackTraceLimit = limit;
  return site;
}
