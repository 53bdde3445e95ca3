// Gathers the records of a run by table. Several calls may share a table and read a part each, so a
// trial in any of them counts.

import { groupBy } from '../../base/values';
import {
  endsIn,
  type AuditedTableRecord,
  type AuditRecord,
  type Change,
  type FinishedTableRecord,
} from '../../in-test/audit/records';

/** A trial that has passed or failed. */
export interface Tried extends Change {
  readonly hasFailed: boolean;
  /** Whether its column is one that a trial must notice, and no mere list of inputs. */
  readonly mustFail: boolean;
}

export interface AuditedTable {
  readonly place: string;
  readonly rows: number;
  readonly markedRows: ReadonlySet<number>;
  /** The calls whose trials have all run. */
  readonly finished: readonly FinishedTableRecord[];
  /** In the order of the rows. */
  readonly trials: readonly Tried[];
  /** Why the fence has stopped its trials, if it has. */
  readonly effect?: string;
  /** How an unchanged row has failed after the trials, if one has. */
  readonly controlFailure?: string;
  /** Whether a call has begun its trials, and has not finished them. */
  readonly isCutShort: boolean;
}

type Ends = ReturnType<typeof endsIn>;

/** `records` are those that name one of `calls`. */
function gather(
  calls: readonly AuditedTableRecord[],
  records: readonly AuditRecord[],
  ends: Ends,
): AuditedTable {
  const starts = records.filter((record) => record.type === 'start');
  const finishes = records.filter((record) => record.type === 'finished table');
  const finished = new Map(finishes.map((record) => [record.table, record]));
  const trials = starts.flatMap(({ step, table, change }): Tried[] => {
    const verdict = ends.get(step)?.verdict ?? 'void';
    if (!change || verdict === 'void') return [];
    const toCheck = finished.get(table)?.toCheck ?? [];
    const mustFail = toCheck.some(({ index }) => index === change.column.index);
    return [{ ...change, hasFailed: verdict === 'failed', mustFail }];
  });
  const controls = starts.filter(({ change }) => !change).map(({ step }) => ends.get(step));
  return {
    place: calls[0]!.place,
    rows: calls[0]!.rows,
    markedRows: new Set(calls.flatMap(({ markedRows }) => markedRows)),
    finished: [...finished.values()],
    trials: trials.sort((a, b) => a.row - b.row),
    effect: records.find((record) => record.type === 'effect')?.why,
    controlFailure: controls.find((end) => end?.verdict === 'failed')?.cause,
    isCutShort: starts.some(({ table }) => !finished.has(table)),
  };
}

/** In the order of their places, since the records of several processes come in no fixed order. */
export function tablesIn(records: readonly AuditRecord[]): AuditedTable[] {
  const calls = records.filter((record) => record.type === 'audited table');
  const keysById = new Map(calls.map(({ id, key }) => [id, key]));
  const byKey = groupBy(records, (record) => 'table' in record && keysById.get(record.table));
  const ends = endsIn(records);
  const callsByKey = groupBy(calls, ({ key }) => key);
  const tables = Array.from(callsByKey, ([key, own]) => gather(own, byKey.get(key) ?? [], ends));
  return tables.sort((a, b) => a.place.localeCompare(b.place, 'en', { numeric: true }));
}
