// Compares the run before the cells were written with the run after, and decides which cells go
// back.

import { groupBy } from '../../base/values';
import type {
  ResultRecord,
  TableRecord,
  UpdateRecord,
  VerdictRecord,
} from '../../cases/yields/recorder';
import { leave, pendingCells, type TableChange } from './merge';

export interface TestRun {
  readonly code: number | null;
  readonly records: readonly UpdateRecord[];
}

/** A verdict or a result, with the table and the call that it is of. */
type RowRecord = (VerdictRecord | ResultRecord) & Pick<TableRecord, 'place' | 'call'>;

/** The last record of each test, which is that of its last attempt. */
function lastRecords({ records }: TestRun): RowRecord[] {
  const tables = new Map<string, TableRecord>();
  const last = new Map<string, RowRecord>();
  for (const record of records) {
    if (record.type === 'table') tables.set(record.id, record);
    // A result with no cells and no reason says that its cell is right.
    else if (record.type === 'verdict' || record.cells || record.why) {
      const { place, call } = tables.get(record.id)!;
      last.set(`${record.id} ${record.test}`, { ...record, place, call });
    }
  }
  return [...last.values()];
}

/** A row that was to be filled in counts as a failure, since it passed only while recording. */
function isFailure(record: RowRecord): boolean {
  return record.type === 'result' ? !record.marked : record.failure !== undefined;
}

function tablesIn({ records }: TestRun): TableRecord[] {
  return records.filter((record) => record.type === 'table');
}

function callsIn(run: TestRun): Map<string, string> {
  return new Map(tablesIn(run).map(({ place, call }) => [`${place} ${call}`, place]));
}

/**
 * Whether the second run had a table's old text, as it does if it runs output that was not compiled
 * again.
 */
export function ranOldText(
  tables: readonly TableChange[],
  before: TestRun,
  after: TestRun,
): boolean {
  const inSource = tables.filter((table) => table.home.literal && pendingCells(table).length > 0);
  const written = new Set(inSource.flatMap(({ places }) => [...places]));
  const old = new Set(
    tablesIn(before).flatMap(({ place, call, digest }) =>
      written.has(place) ? [call + digest] : [],
    ),
  );
  return tablesIn(after).some(
    ({ call, digest, isInSource }) => !isInSource && old.has(call + digest),
  );
}

/** From the place of each table that has become worse, to what has happened there. */
function regressions(
  before: TestRun,
  after: TestRun,
  failures: readonly RowRecord[],
): Map<string, string> {
  const keyOf = ({ place, call, test }: RowRecord): string => `${place} ${call} ${test}`;
  const failedBefore = groupBy(lastRecords(before).filter(isFailure), keyOf);
  const found = new Map<string, string>();
  const calls = callsIn(after);
  for (const [key, place] of callsIn(before))
    if (!calls.has(key)) found.set(place, 'a test that uses its table no longer loads');
  for (const [key, failed] of groupBy(failures, keyOf)) {
    const { place, call, index } = failed[0]!;
    if (failed.length > (failedBefore.get(key)?.length ?? 0))
      found.set(place, `row ${index + 1} of the test at ${call} passed before, and then failed`);
  }
  return found;
}

/** Marks each written cell that the second run has not proved, so that it is put back. */
export function rejectUnproven(
  tables: readonly TableChange[],
  before: TestRun,
  after: TestRun,
): void {
  const verdicts = lastRecords(after);
  const failures = verdicts.filter(isFailure);
  const written = tables.filter((table) => pendingCells(table).length > 0);
  const rejectAll = (why: string): void => written.forEach(({ cells }) => leave(cells, why));
  if (before.code === 0 && after.code !== 0 && failures.length === 0)
    return rejectAll('the tests passed without it, and then one failed');

  const verdictsOf = groupBy(verdicts, ({ place, index }) => `${place} ${index}`);
  // A run that passes may have loaded other specs, as one with `jest --onlyChanged` does.
  const regressed =
    after.code === 0 ? new Map<string, string>() : regressions(before, after, failures);
  for (const table of written) {
    const places = [...table.places];
    const regression = places.map((place) => regressed.get(place)).find(Boolean);
    for (const cell of pendingCells(table)) {
      const ofRow = places.flatMap(
        (place) => verdictsOf.get(`${place} ${cell.index}`) ?? [],
      ) as VerdictRecord[];
      const failure = ofRow.find((verdict) => verdict.failure !== undefined)?.failure;
      if (regression) leave([cell], regression);
      else if (ofRow.length === 0) leave([cell], 'its row did not run again');
      else if (failure !== undefined)
        leave([cell], `its row failed when it ran again (${failure})`);
    }
  }
  // There is no telling which cell has broken a row of a table that was not written.
  for (const [place, why] of regressed)
    if (!written.some(({ places }) => places.has(place))) rejectAll(why);
}
