import type { Table } from '../table/table';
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

export interface Case extends Declared {
  /** `context` is the runner's, and becomes `this`. */
  readonly run: (context: object, done?: Done) => unknown;
}

/**
 * Declares the one test of a group whose body cannot be run. With no `body`, that test is skipped.
 */
export type StandIn = (title: string, body?: () => void) => void;

export interface Group extends Declared {
  /** Runs the body, with `suite` as `this`. `context` holds the names that literals may use. */
  readonly fill: (standIn: StandIn, suite?: object, context?: object) => void;
}

/** The tests or the groups of one table, with the options that apply to them all. */
export interface Batch<Item extends Declared> {
  readonly table: Table;
  readonly items: readonly Item[];
  readonly timeout?: number | string;
  readonly retries?: number;
  readonly takesDone?: boolean;
  /** The user's own function, for reporters that show a test's code. */
  readonly callback?: object;
}
