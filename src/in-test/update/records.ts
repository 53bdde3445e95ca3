// What the tests tell `specify-each update`: which tables they declare, which rows fail, and the
// results for cells. They write no source. The command does that.

import type { Spelling, Spellings } from '../cells/spell';
import type { TableLocator } from '../protocol/locator';
import type { UpdateMode } from '../protocol/variables';

export interface UpdateRun {
  readonly folder: string;
  readonly mode: UpdateMode;
}

/** One call with a table. Its `id` is in the records of its rows. */
export interface TableRecord {
  readonly type: 'table';
  readonly id: string;
  /** The places of the table and of the call. They stay the same when cells are written. */
  readonly place: string;
  readonly call: string;
  /** A hash of its text, which shows whether the second run has read the new cells. */
  readonly digest: string;
  /** Whether that text was found in a file. */
  readonly isInSource: boolean;
  /** Only a table of `yields` has this, and only before the cells are written. */
  readonly locator?: TableLocator;
}

/** How one attempt of a row has ended. Passes are recorded only for `yields`. */
export interface VerdictRecord {
  readonly type: 'verdict';
  readonly id: string;
  /** The row as written, and which of the table's tests this is. They differ only with sets. */
  readonly index: number;
  readonly test: number;
  readonly failure?: string;
}

/** What one test found for one cell. With neither `cells` nor `why`, the cell is right. */
export interface CellResult extends Spellings {
  /** The type that the heading could gain, and the ways to write the result then. */
  readonly typed?: { readonly name: string; readonly cells: readonly Spelling[] };
  /** Whether the function threw. A throw fits a column of any type. */
  readonly threw?: boolean;
  /** Why the result cannot be written if no other result has this output either. */
  readonly lacks?: string;
  /** The result in words, where no cell says it. */
  readonly shown?: string;
  /** Whether the row is marked, and so fails no run. */
  readonly marked?: boolean;
}

export interface ResultRecord extends CellResult, Omit<VerdictRecord, 'type' | 'failure'> {
  readonly type: 'result';
  /** How many tests the row has, if it has sets. */
  readonly tests?: number;
  readonly column: number;
  /** The column's name, if the table has several outputs. */
  readonly name?: string;
  readonly line?: number;
  /** The cell as it was, if it was not `?`. */
  readonly old?: string;
}

/** Says that a result has the property for which an output column stands. */
export interface OutputRecord extends Pick<ResultRecord, 'id' | 'column'> {
  readonly type: 'output';
}

export type UpdateRecord = TableRecord | VerdictRecord | ResultRecord | OutputRecord;

/** Writes the records of one table's rows. */
export interface RecordWriter {
  readonly mode: UpdateMode;
  /** `test` counts the table's tests, so each combination of a row's sets has its own. */
  write(test: number, record: Partial<UpdateRecord>): void;
}
