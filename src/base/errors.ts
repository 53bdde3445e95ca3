import { renderExcerpt, type Excerpt } from './text/excerpt';
import { printable } from './text/printable';

/**
 * The kinds of `TableError`. Unlike its message, an error's code stays the same in later releases.
 * @example const isBadFile = (code: ErrorCode) => code === 'BAD_FILE';
 */
export type ErrorCode =
  | 'AMBIGUOUS'
  | 'BAD_ARGUMENT'
  | 'BAD_CELL'
  | 'BAD_FILE'
  | 'BAD_LITERAL'
  | 'BAD_SYNTAX'
  | 'DUPLICATE_NAME'
  | 'ENCODING'
  | 'LIMIT'
  | 'NO_MOCHA'
  | 'NO_ROWS'
  | 'PARAMETERS'
  | 'REFUSED'
  | 'ROW_SELECTION'
  | 'ROW_WIDTH'
  | 'UNEXPECTED_PASS'
  | 'UNKNOWN_COLUMN'
  | 'UNKNOWN_NAME'
  | 'UNKNOWN_TYPE'
  | 'UNSUPPORTED'
  | 'WARNING';

/** Where a problem is. All numbers count from 1, and what is not known is left out. */
export interface Location {
  /** Relative to the working directory, for a file inside it. */
  readonly file?: string;
  /** The line in `file`; with no file, the line in the table's text. */
  readonly line?: number;
  readonly column?: number;
  /** The number of the data row. */
  readonly row?: number;
}

/** The parts of an error or a warning. */
export interface Diagnostic {
  readonly problem: string;
  readonly remedy: string;
  readonly location?: Location;
  readonly excerpt?: Excerpt;
  /** Whether the fault is in the call, or in which row is the header or what that row says. */
  readonly about?: 'call' | 'header';
}

export type Warn = (diagnostic: Diagnostic) => void;

export interface Problem extends Diagnostic {
  readonly code: ErrorCode;
  readonly cause?: unknown;
  /** Whether the problem is only that a table has no rows, which `allowEmpty` permits. */
  readonly isEmptyTable?: boolean;
}

const problems = new WeakMap<object, Problem>();

function renderPlace({ file, line, row }: Location): string[] {
  if (file !== undefined) return [line === undefined ? file : `${file}:${line}`];
  if (row !== undefined) return [`row ${row} of the table`];
  return line === undefined ? [] : [`line ${line} of the table`];
}

/** Every error has one layout: problem, place, source, underline, remedy. */
export function render({ problem, location = {}, excerpt, remedy }: Diagnostic): string {
  const source = excerpt ? renderExcerpt(excerpt).map((line) => ` ${line}`) : [];
  return [problem, ...renderPlace(location), ...source, remedy].map(printable).join('\n  ');
}

/**
 * What specify-each throws for any table, option or file that it cannot use.
 * @example assert.throws(() => parseTable(''), (error) => error instanceof TableError);
 */
export class TableError extends Error {
  /** The kind of problem. Unlike the message, it is stable. */
  readonly code: ErrorCode;
  /** What is known of the problem's place: its file, line, column and row. */
  readonly location: Location;
  /** The error behind this one, such as the file system's or that of a function in `scope`. */
  declare readonly cause?: unknown;

  static {
    this.prototype.name = 'TableError';
  }

  constructor(problem: Problem) {
    super(render(problem), problem.cause === undefined ? undefined : { cause: problem.cause });
    this.code = problem.code;
    this.location = problem.location ?? {};
    problems.set(this, problem);
  }
}

export function badArgument(problem: string, remedy: string, more?: Partial<Problem>): TableError {
  return new TableError({ code: 'BAD_ARGUMENT', problem, remedy, ...more });
}

/** The parts of a `TableError`, from which a caller can make one that also has a place. */
export function problemOf(thrown: unknown): Problem | undefined {
  return problems.get(thrown as object);
}

/** Whether this is a warning under SPECIFY_STRICT, or a runner's copy of one. Nothing excuses it. */
export function isWarning(thrown: unknown): boolean {
  const { name, code } = Object(thrown) as Partial<TableError>;
  return name === 'TableError' && code === 'WARNING';
}

/** The result of `work`, or the `TableError` that it throws. A warning is thrown on. */
export function attempt<T>(work: () => T): T | TableError {
  try {
    return work();
  } catch (thrown) {
    if (problemOf(thrown) && !isWarning(thrown)) return thrown as TableError;
    throw thrown;
  }
}

/** `thrown` with another remedy, if there is one and `thrown` is a `TableError`. */
export function withRemedy(thrown: unknown, remedy: string | undefined): unknown {
  const problem = problemOf(thrown);
  return problem && remedy ? new TableError({ ...problem, remedy }) : thrown;
}

/** Gives the place of a problem, and anything else that is to be added to it. */
type AddPlace = (problem: Problem) => Partial<Problem>;

/** `thrown` with its place added, if it is a `TableError` that has no location. */
export function placed(thrown: unknown, addPlace: AddPlace): unknown {
  const problem = problemOf(thrown);
  return problem && !problem.location
    ? new TableError({ ...problem, ...addPlace(problem) })
    : thrown;
}

/** Runs `work`, and adds a place to a `TableError` that it throws without a location. */
export function withPlace<T>(work: () => T, addPlace: AddPlace): T {
  try {
    return work();
  } catch (thrown) {
    throw placed(thrown, addPlace);
  }
}

/** Runs `work`, and names `file` in a `TableError` that it throws without a location. */
export function inFile<T>(file: string, work: () => T): T {
  return withPlace(work, () => ({ location: { file } }));
}
