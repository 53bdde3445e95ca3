import type { Problem } from '../../base/errors';
import type { Column } from '../../table/table';
import type { Call } from '../call/arguments';
import type { Binding } from '../call/binding';

/** A table that has been read, and the call that uses it. */
export interface BoundCall extends Binding {
  readonly call: Call;
  /** The names by which the callback and the options ask for columns. */
  readonly usedNames: readonly string[];
  /** The columns that the option `unchecked` names. */
  readonly unchecked: readonly Column[];
}

/**
 * Looks at a table as it loads, for a slip by which a row would be lost, misread or not compared. It
 * needs no test to run, so the linter applies it too. Its problem stops a build, so it must be certain.
 */
export type TableCheck = (bound: BoundCall) => Problem | undefined;
