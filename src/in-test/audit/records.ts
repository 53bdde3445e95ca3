// What `audit` and `suggest` ask of the tests, and what the tests tell `audit`.

export interface TrialRun {
  readonly folder: string;
  readonly mode: 'audit' | 'suggest';
}

/** The tables that a command is for. With no `path`, it is for all. */
export interface TargetRecord {
  readonly type: 'target';
  /** The absolute path of a file or a folder. */
  readonly path?: string;
  readonly line?: number;
}

/** Says that a table was declared under a runner that has no trials. */
export interface OtherRunnerRecord {
  readonly type: 'other runner';
}

export interface AuditedColumn {
  readonly index: number;
  readonly name: string;
}

/** One call with a table. Its `id` is the same in every run. */
export interface AuditedTableRecord {
  readonly type: 'audited table';
  readonly id: string;
  /** The calls that share a table have the same `key`. */
  readonly key: string;
  /** As `FILE:LINE`: the header, or else the first row or the call. */
  readonly place: string;
  readonly rows: number;
  /** The columns that a trial must notice. */
  readonly columns: readonly AuditedColumn[];
}

/** A trial is `void` if it proves nothing: its cell was broken, or its test was skipped. */
export type Verdict = 'passed' | 'failed' | 'void';

/** What a trial has changed, in the words of the report. */
export interface Change {
  /** The row as it was written, from 0, with its place and its cells. */
  readonly row: number;
  readonly place: string;
  readonly cells: string;
  readonly column: AuditedColumn;
  readonly text: string;
}

/** A step that may hang or end the process. The command then starts the tests again. */
export interface StartRecord {
  readonly type: 'start';
  readonly step: string;
  readonly pid: number;
  /** The milliseconds after which the command may take the process to hang. */
  readonly limit: number;
}

export interface TrialStartRecord extends StartRecord {
  readonly table: string;
  /** A control has none. It runs a row as it is, to show that the trials have broken nothing. */
  readonly change?: Change;
}

/** A trial may have a second one, if it throws after its end. */
export interface EndRecord {
  readonly type: 'end';
  readonly step: string;
  readonly verdict: Verdict;
}

export type AuditRecord =
  TargetRecord | OtherRunnerRecord | AuditedTableRecord | TrialStartRecord | EndRecord;

/** The verdict of each trial that has ended. A failure counts, however late it came. */
export function verdictsIn(records: readonly AuditRecord[]): Map<string, Verdict> {
  const verdicts = new Map<string, Verdict>();
  for (const record of records) {
    const isNews = record.type === 'end' && verdicts.get(record.step) !== 'failed';
    if (isNews) verdicts.set(record.step, record.verdict);
  }
  return verdicts;
}
