// What the tests tell `specify-each update`. They write no source, since the command does that.
//
//   table     once for each call with a table
//   verdict   once for each attempt of a row
//   result    for each cell that may be written, once for each test of its row
//   output    whenever a result has the property of an output column

import type { Edit } from '../../base/text/edits';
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
  /** Where the table's text is, as `FILE:LINE`. It stays the same when cells are written. */
  readonly place: string;
  /** Where `specifyEach` is called, in the same form. */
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
  /** The position of the row in the table's text. */
  readonly index: number;
  /** The position of the test. It differs from `index` only where a row's sets give several. */
  readonly test: number;
  /** The first line of the error, if the attempt has failed. */
  readonly failure?: string;
}

/** The new value of YAML data, or of a part of it. */
export interface DataRevision {
  /** All of it, as flow YAML. */
  readonly yaml: string;
  /** Whether the old text is right. */
  readonly isKept?: boolean;
  /** Its keys or items, if it is edited part by part. */
  readonly parts?: readonly DataPart[];
}

export interface DataPart {
  readonly key?: string;
  /** The key or the position in the old value. A part that is added has none. */
  readonly oldKey?: string;
  readonly change: DataRevision;
}

/** How the old cell becomes the new one: by edits of its text, or of its YAML data. */
export interface Patch {
  readonly edits?: readonly Edit[];
  readonly data?: DataRevision;
}

/**
 * What one test found for one cell. It has `cells` if the cell is to be written, `why` if it is to be
 * left, and neither if it is right.
 */
export interface CellResult extends Spellings {
  /** Only a cell that keeps a part of its old text has this. */
  readonly patch?: Patch;
  /** The type that the heading could gain, and the ways to write the result then. */
  readonly typed?: { readonly name: string; readonly cells: readonly Spelling[] };
  /** Whether the function threw. A throw fits a column of any type. */
  readonly threw?: boolean;
  /** Set if the result has no property for this output. If no row's result has one, the cell is left for this reason. */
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
