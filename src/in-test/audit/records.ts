// What the tests tell `specify-each audit`.

import type { EndRecord, RefusalRecord, StartRecord, TargetRecord } from '../protocol/records';

/** Mocha has begun or ended its root suite. Under --parallel, each file has its own. */
export interface RootRecord {
  readonly type: 'root start' | 'root end';
}

export interface AuditedColumn {
  readonly index: number;
  readonly name: string;
}

/** One call with a table. Its `id` is the same in every run. Rows count as written, from 0. */
export interface AuditedTableRecord {
  readonly type: 'audited table';
  readonly id: string;
  /** The calls that share a table have the same `key`. */
  readonly key: string;
  /** As `FILE:LINE`: the header, or else the first row or the call. */
  readonly place: string;
  readonly rows: number;
  /** The rows with `@skip` or `@fails`. */
  readonly markedRows: readonly number[];
}

/** All trials of a call have run. */
export interface FinishedTableRecord {
  readonly type: 'finished table';
  readonly table: string;
  /** How the rows have ended with no cell changed. */
  readonly passedRows: readonly number[];
  readonly failedRows: readonly number[];
  /** The columns that a trial must notice. */
  readonly toCheck: readonly AuditedColumn[];
  readonly withOnlyAny: readonly AuditedColumn[];
}

/** The fence has stopped the trials of a call. */
export interface EffectRecord {
  readonly type: 'effect';
  readonly table: string;
  readonly why: string;
}

/** A trial is `void` if it proves nothing: its cell was broken, or its test was skipped. */
export type Verdict = 'passed' | 'failed' | 'void';

/** What a trial has changed, in the words of the report. */
export interface Change {
  /** The row, with its place and its cells. */
  readonly row: number;
  readonly place: string;
  readonly cells: string;
  readonly column: AuditedColumn;
  readonly text: string;
}

export interface TrialStartRecord extends StartRecord {
  readonly table: string;
  /** A control has none. It runs a row as it is, to show that the trials have broken nothing. */
  readonly change?: Change;
}

/** A trial may have a second one, if it throws after its end. */
export interface TrialEndRecord extends EndRecord {
  readonly verdict: Verdict;
  /** The first line of the error with which it has failed. */
  readonly cause?: string;
}

export type AuditRecord =
  | TargetRecord
  | RefusalRecord
  | RootRecord
  | AuditedTableRecord
  | FinishedTableRecord
  | EffectRecord
  | TrialStartRecord
  | TrialEndRecord;

/** The end of each trial, by its step. A failure counts, however late it came. */
export function endsIn(records: readonly AuditRecord[]): Map<string, TrialEndRecord> {
  const ends = new Map<string, TrialEndRecord>();
  for (const record of records) {
    if (record.type === 'end' && ends.get(record.step)?.verdict !== 'failed')
      ends.set(record.step, record);
  }
  return ends;
}
