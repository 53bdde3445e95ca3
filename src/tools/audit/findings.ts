// From the verdicts of the trials to what nothing has noticed.

import { groupBy } from '../../base/values';
import {
  verdictsIn,
  type AuditedTableRecord,
  type AuditRecord,
  type Change,
} from '../../in-test/audit/records';

/** A column, a row or a whole table that has passed all of its trials. */
export interface Finding {
  readonly kind: 'column' | 'row' | 'table';
  readonly place: string;
  /** One trial that shows it. */
  readonly example: Change;
}

export interface AuditResult {
  readonly findings: readonly Finding[];
  /** The places of the tables whose rows fail unchanged after their trials. */
  readonly unrepeatable: readonly string[];
  readonly tables: number;
  readonly rows: number;
  readonly rowsTried: number;
}

/** A trial that has passed or failed, with the call that it is of. */
interface Tried extends Change {
  readonly table: AuditedTableRecord;
  readonly hasFailed: boolean;
}

function isToCheck({ table, column }: Tried): boolean {
  return table.columns.some(({ index }) => index === column.index);
}

/** Trials of nothing but a list of inputs with one outcome are meant to pass, and so do not count. */
function allPassed(trials: readonly Tried[]): boolean {
  return trials.some(isToCheck) && !trials.some(({ hasFailed }) => hasFailed);
}

/** The first trial of each group in which none has failed. */
function unnoticed(trials: readonly Tried[], keyOf: (trial: Tried) => unknown): Tried[] {
  return [...groupBy(trials, keyOf).values()].filter(allPassed).map(([first]) => first!);
}

/** Several tests may share a table and read a part each, so a trial in any of them counts. */
function findingsOfTable(trials: readonly Tried[]): Finding[] {
  const [first] = trials as [Tried];
  if (allPassed(trials)) return [{ kind: 'table', place: first.table.place, example: first }];
  const columns = unnoticed(trials, ({ column }) => column.index);
  const rows = unnoticed(trials, ({ row }) => row);
  columns.sort((a, b) => a.column.index - b.column.index);
  return [
    ...columns.map((example): Finding => ({ kind: 'column', place: example.table.place, example })),
    ...rows.map((example): Finding => ({ kind: 'row', place: example.place, example })),
  ];
}

export function findingsIn(records: readonly AuditRecord[]): AuditResult {
  const calls = records.filter((record) => record.type === 'audited table');
  const callsById = new Map(calls.map((call) => [call.id, call]));
  const verdicts = verdictsIn(records);
  const starts = records.filter((record) => record.type === 'start');

  const failedControls = starts.filter(
    ({ change, step }) => !change && verdicts.get(step) === 'failed',
  );
  const unrepeatable = new Set(failedControls.map(({ table }) => callsById.get(table)!));
  const trials = starts.flatMap(({ step, table: id, change }): Tried[] => {
    const table = callsById.get(id)!;
    const verdict = verdicts.get(step) ?? 'void';
    if (!change || verdict === 'void') return [];
    return [{ ...change, table, hasFailed: verdict === 'failed' }];
  });

  // The records of several processes come in no fixed order.
  trials.sort((a, b) => a.row - b.row);
  const byTable = [...groupBy(trials, ({ table }) => table.key).values()];
  const placeOf = ([first]: readonly Tried[]): string => first!.table.place;
  byTable.sort((a, b) => placeOf(a).localeCompare(placeOf(b), 'en', { numeric: true }));
  const tables = [...new Map(calls.map((call) => [call.key, call])).values()];
  return {
    findings: byTable.flatMap(findingsOfTable),
    unrepeatable: [...new Set(Array.from(unrepeatable, ({ place }) => place))],
    tables: tables.length,
    rows: tables.reduce((sum, { rows }) => sum + rows, 0),
    rowsTried: new Set(trials.map(({ table, row }) => `${table.key} ${row}`)).size,
  };
}
