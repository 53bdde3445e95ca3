// From the verdicts of the trials to what nothing has noticed, and to why rows were not tried.

import { groupBy } from '../../base/values';
import type { AuditedColumn, AuditRecord, Change } from '../../in-test/audit/records';
import { tablesIn, type AuditedTable, type Tried } from './tables';

/** A column, a row or a whole table that has passed all of its trials, or a column of `any()`. */
export interface Finding {
  readonly kind: 'column' | 'row' | 'table';
  readonly place: string;
  /** The column that is not checked, or else the one that the example has changed. */
  readonly column: AuditedColumn;
  /** One trial that shows it. A column of `any()` needs none. */
  readonly example?: Change;
}

export type UntriedReason =
  'effect' | 'unrepeatable' | 'cut short' | 'marked' | 'failed' | 'not run' | 'unchangeable';

/** What is to be said of a whole table. */
export interface TableNote {
  readonly place: string;
  readonly why: string;
}

export interface AuditResult {
  readonly findings: readonly Finding[];
  /** The tables that the fence has stopped. */
  readonly stopped: readonly TableNote[];
  /** The tables whose rows fail unchanged after their trials. */
  readonly unrepeatable: readonly TableNote[];
  readonly tables: number;
  readonly rows: number;
  readonly rowsTried: number;
  /** A reason for each of the other rows. */
  readonly untried: readonly UntriedReason[];
}

/** Why none of a table's trials counts, if that is so. */
function whyVoid({ effect, controlFailure, isCutShort }: AuditedTable): UntriedReason | undefined {
  if (effect !== undefined) return 'effect';
  if (controlFailure !== undefined) return 'unrepeatable';
  return isCutShort ? 'cut short' : undefined;
}

/** Trials of nothing but a list of inputs with one outcome are meant to pass, and so do not count. */
function allPassed(trials: readonly Tried[]): boolean {
  return trials.some(({ mustFail }) => mustFail) && !trials.some(({ hasFailed }) => hasFailed);
}

/** The first trial of each group in which none has failed. */
function unnoticed(trials: readonly Tried[], keyOf: (trial: Tried) => unknown): Tried[] {
  return [...groupBy(trials, keyOf).values()].filter(allPassed).map(([first]) => first!);
}

function findingsOf({ place, trials, finished }: AuditedTable): Finding[] {
  const shownBy = (example: Change): Pick<Finding, 'column' | 'example'> => ({
    column: example.column,
    example,
  });
  if (allPassed(trials)) return [{ kind: 'table', place, ...shownBy(trials[0]!) }];
  const withOnlyAny = finished.flatMap((call) => call.withOnlyAny).map((column) => ({ column }));
  const unchecked = unnoticed(trials, ({ column }) => column.index).map(shownBy);
  const columns = new Map([...unchecked, ...withOnlyAny].map((one) => [one.column.index, one]));
  const inOrder = [...columns.values()].sort((a, b) => a.column.index - b.column.index);
  const rows = unnoticed(trials, ({ row }) => row);
  return [
    ...inOrder.map((one): Finding => ({ kind: 'column', place, ...one })),
    ...rows.map((trial): Finding => ({ kind: 'row', place: trial.place, ...shownBy(trial) })),
  ];
}

function untriedIn(table: AuditedTable): UntriedReason[] {
  const ofTable = whyVoid(table);
  const tried = new Set(ofTable ? [] : table.trials.map(({ row }) => row));
  const passed = new Set(table.finished.flatMap(({ passedRows }) => passedRows));
  const failed = new Set(table.finished.flatMap(({ failedRows }) => failedRows));
  const reasonFor = (row: number): UntriedReason => {
    if (ofTable) return ofTable;
    if (failed.has(row)) return 'failed';
    if (passed.has(row)) return 'unchangeable';
    return table.markedRows.has(row) ? 'marked' : 'not run';
  };
  const rows = Array.from({ length: table.rows }, (_, row) => row);
  return rows.filter((row) => !tried.has(row)).map(reasonFor);
}

export function findingsIn(records: readonly AuditRecord[]): AuditResult {
  const tables = tablesIn(records);
  const voidFor = (reason: UntriedReason): AuditedTable[] =>
    tables.filter((table) => whyVoid(table) === reason);
  const rows = tables.reduce((sum, table) => sum + table.rows, 0);
  const untried = tables.flatMap(untriedIn);
  return {
    findings: tables.filter((table) => !whyVoid(table)).flatMap(findingsOf),
    stopped: voidFor('effect').map(({ place, effect }) => ({ place, why: effect! })),
    unrepeatable: voidFor('unrepeatable').map((one) => ({
      place: one.place,
      why: one.controlFailure!,
    })),
    tables: tables.length,
    rows,
    rowsTried: rows - untried.length,
    untried,
  };
}
