import type { CallSite } from '../table/source';
import type { Column, Table } from '../table/table';
import type { Options } from '../typing/options';
import type { Marks } from './marks';

export type Done = (error?: unknown) => void;

/**
 * The test or the group that a row becomes. Its marks include `.only` and `.skip` on the whole
 * call.
 */
export interface Declared {
  readonly title: string;
  readonly marks: Marks;
  /** Its row in the table. */
  readonly index: number;
}

/** Declares the one test of a group whose body cannot run. With no `body`, it is skipped. */
export type StandIn = (title: string, body?: () => void) => void;

/** The tests or the groups of one table, with the options that apply to them all. */
export interface Batch {
  readonly table: Table;
  readonly items: readonly Declared[];
  readonly options: Pick<Options, 'timeout' | 'retries' | 'desc'>;
  readonly site: CallSite;
  /** For a command: a runner calls this for each failure of the test at `index`. A hidden one needs no report. */
  readonly onFailure?: (index: number, error: unknown) => 'hidden' | void;
  /** For a command: Mocha's adapter calls this with the test or the suite that each item has become. */
  readonly onDeclared?: (index: number, node: object) => void;
}

export interface Tests extends Batch {
  /** `context` becomes `this`. `extra` is for a parameter after the row: `done`, or a context. */
  readonly run: (item: Declared, context: object, extra?: unknown) => unknown;
  readonly callback?: CallbackShape;
  /** The columns, if each test is one row and can be shown as one. */
  readonly columns?: readonly Column[];
  /** The one of them that the option `label` names. */
  readonly label?: Column;
}

export interface Groups extends Batch {
  /** Runs the body, with `suite` as `this`. `context` holds the names that literals may use. */
  readonly fill: (item: Declared, standIn: StandIn, suite?: object, context?: object) => void;
}

/** What a runner needs to know of the user's callback. */
export interface CallbackShape {
  readonly takesDone: boolean;
  /** The source of the parameter that destructures the runner's context, if there is one. */
  readonly contextPattern?: string;
  readonly isGenerator: boolean;
  /** Its source, for reporters that show a test's code. */
  readonly source: string;
}

/** The differences between runners that change what cases a table gives. */
export interface RunnerTraits {
  /** Whether a destructured parameter after the row gets the runner's context. */
  readonly passesContext?: boolean;
  /** What the runner itself puts on `this`, which literals do not see. */
  readonly reservedNames?: readonly string[];
  /** If so, `@skip` and `@fails` add nothing to a title, since that would orphan its snapshots. */
  readonly keysSnapshotsByTitle?: boolean;
  /** Whether it makes a diff of any error that has `actual` and `expected`. */
  readonly showsDiff?: boolean;
  /** Whether the runner itself fails a test that returns `false` or a generator. */
  readonly failsReturnedValues?: boolean;
  /** Whether this process only lists the tests, and starts others to run them. */
  readonly onlyListsTests?: boolean;
  /**
   * Whether the runner would not try the running test again. `retried` counts its earlier attempts
   * in this process, and `retries` is the table's option.
   */
  readonly isLastAttempt?: (context: object, retried: number, retries?: number) => boolean;
  /** Whether what was thrown is the runner's own way to skip the test. */
  readonly isSkip?: (thrown: unknown, context: object) => boolean;
}
