// The third step of `update`. It compares the run before the cells were written with the run after,
// and decides which cells go back.

import { groupBy } from '../../base/values';
import type { TableRecord, UpdateRecord, VerdictRecord } from '../../in-test/update/records';
import type { RunResult } from '../cli/launch';
import type { Rejections } from './outcome';
import type { CellChange, TableChange } from './plan';

export type TestRun = RunResult<UpdateRecord>;

/** How a test has ended, with the table and the call that it is of. */
type TestEnding = Omit<VerdictRecord, 'type'> & Pick<TableRecord, 'place' | 'call'>;

function tablesIn({ records }: TestRun): TableRecord[] {
  return records.filter((record) => record.type === 'table');
}

/**
 * The last attempt of each test. One that was to be filled in counts as a failure, since it passed
 * only while recording.
 */
function endingsIn(run: TestRun): TestEnding[] {
  const tables = new Map(tablesIn(run).map((table) => [table.id, table]));
  const last = new Map<string, TestEnding>();
  for (const record of run.records) {
    if (record.type !== 'verdict' && record.type !== 'result') continue;
    if (record.type === 'result' && (record.marked || !(record.cells ?? record.why))) continue;
    const { id, index, test } = record;
    const failure = record.type === 'result' ? '' : record.failure;
    last.set(`${id} ${test}`, { ...tables.get(id)!, index, test, failure });
  }
  return [...last.values()];
}

function isFailure({ failure }: TestEnding): boolean {
  return failure !== undefined;
}

/** Whether a row of `yields` has failed with its cells as they are, none of them `?`. */
export function hasWrongRow(run: TestRun): boolean {
  const recorded = new Set(
    run.records.flatMap((record) =>
      record.type === 'result' ? `${record.id} ${record.test}` : [],
    ),
  );
  const ofYields = new Set(tablesIn(run).flatMap(({ id, locator }) => (locator ? id : [])));
  return endingsIn(run).some(
    (ending) =>
      isFailure(ending) && ofYields.has(ending.id) && !recorded.has(`${ending.id} ${ending.test}`),
  );
}

/** Whether the second run had a table's old text, as it does if it runs stale compiled output. */
export function ranOldText(written: TableChange[], before: TestRun, after: TestRun): boolean {
  const places = new Set(written.flatMap((one) => [...one.places]));
  const keyOf = ({ call, digest }: TableRecord): string => call + digest;
  const edited = tablesIn(before).filter((one) => one.isInSource && places.has(one.place));
  const old = new Set(edited.map(keyOf));
  return tablesIn(after).some((table) => !table.isInSource && old.has(keyOf(table)));
}

/** From the place of each table that has become worse, to what has happened there. */
function regressions(before: TestRun, after: TestRun): Map<string, string> {
  const found = new Map<string, string>();
  // A run that passes may have loaded other specs, as one with `jest --onlyChanged` does.
  if (after.code === 0) return found;
  const calls = new Set(tablesIn(after).map(({ place, call }) => `${place} ${call}`));
  for (const { place, call } of tablesIn(before))
    if (!calls.has(`${place} ${call}`))
      found.set(place, 'a test that uses its table no longer loads');
  const failuresIn = (run: TestRun): Map<string, TestEnding[]> =>
    groupBy(
      endingsIn(run).filter(isFailure),
      ({ place, call, test }) => `${place} ${call} ${test}`,
    );
  const failedBefore = failuresIn(before);
  for (const [key, failed] of failuresIn(after)) {
    const { place, call, index } = failed[0]!;
    if (failed.length > (failedBefore.get(key)?.length ?? 0))
      found.set(place, `row ${index + 1} of the test at ${call} passed before, and then failed`);
  }
  return found;
}

/** The written cells that the second run has not proved, each with the reason. */
export function findUnproven(written: TableChange[], before: TestRun, after: TestRun): Rejections {
  const endings = endingsIn(after);
  const endingsOf = groupBy(endings, ({ place, index }) => `${place} ${index}`);
  const regressed = regressions(before, after);
  const brokePlainTest = before.code === 0 && after.code !== 0 && !endings.some(isFailure);
  // There is no telling which cell has broken a row of a table that was not written.
  const [, elsewhere] =
    [...regressed].find(([place]) => !written.some(({ places }) => places.has(place))) ?? [];

  const whyUnproven = (places: readonly string[], { index }: CellChange): string | undefined => {
    if (brokePlainTest) return 'the tests passed without it, and then one failed';
    const regression = places.map((place) => regressed.get(place)).find(Boolean);
    if (regression) return regression;
    const ofRow = places.flatMap((place) => endingsOf.get(`${place} ${index}`) ?? []);
    if (ofRow.length === 0) return 'its row did not run again';
    const failed = ofRow.find(isFailure);
    return failed ? `its row failed when it ran again (${failed.failure})` : elsewhere;
  };
  return new Map(
    written.flatMap(({ places, cells }) =>
      cells.flatMap((cell) => {
        const why = whyUnproven([...places], cell);
        return why ? [[cell, why] as const] : [];
      }),
    ),
  );
}
