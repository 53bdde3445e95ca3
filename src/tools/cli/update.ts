// `specify-each update`. It runs the tests to record their results, plans the changes, writes them,
// and runs the tests again to prove them.

import { displayPath } from '../../base/paths';
import { printable } from '../../base/text/printable';
import type { Mode, UpdateRecord } from '../../cases/yields/recorder';
import { DEFAULT_COMMAND } from '../../runners/report/rerun';
import { RESULTS_FOLDER, TEST_PROCESS, UPDATE_RUN } from '../../runners/update-run';
import { isWritten, unedited, type Fates } from '../update/edit-table';
import { planChanges } from '../update/plan';
import { findUnproven, ranOldText } from '../update/prove';
import { describeChanges } from '../update/report';
import { putBack, writeChanges } from '../update/write';
import { INTERRUPTED, launch, withSignalsIgnored, type Output, type RunResult } from './launch';

export type RunTests = (mode: Mode) => Promise<RunResult<UpdateRecord>>;

const NOT_COMPILED =
  'The second run had the old tables, so the cells are not proved. Compile the source, and run the tests.';

const NO_TABLE =
  'No table has reported to this command. After --, name the runner itself, and a spec with a table. A wrapper must pass on the SPECIFY_EACH_ variables.';

function whyUnfinished({ interrupted, code }: RunResult<UpdateRecord>): string | undefined {
  return interrupted ? 'was stopped' : code === null ? 'crashed' : undefined;
}

/** Starts the user's command, with the variables that make its tests record. */
export function recordingWith(command: readonly string[]): RunTests {
  return (mode) =>
    launch(command.length > 0 ? command : [DEFAULT_COMMAND], {
      recordsIn: RESULTS_FOLDER,
      env: { [UPDATE_RUN]: `${mode}:${process.pid}`, [TEST_PROCESS]: '' },
    });
}

export async function update(runTests: RunTests, all: boolean, output: Output): Promise<number> {
  const first = await runTests(all ? 'all' : 'fill');
  // Tests that never ran might have given other results.
  if (whyUnfinished(first)) {
    output.error(`specify-each: the runner ${whyUnfinished(first)}, so nothing was written.`);
    return first.interrupted ? INTERRUPTED : 1;
  }
  const tables = planChanges(first.records);
  const files = withSignalsIgnored(() => writeChanges(tables));
  const fates: Fates = new Map(files.flatMap((file) => [...file.fates]));
  const written = tables
    .map((table) => ({ ...table, cells: table.cells.filter((cell) => isWritten(fates.get(cell))) }))
    .filter(({ cells }) => cells.length > 0);

  let [last, rejected]: [typeof first, Fates] = [first, new Map()];
  const notes = first.records.length === 0 ? [NO_TABLE] : [];
  if (written.length > 0) {
    const paths = new Set(written.map(({ locator }) => displayPath(locator.file!)));
    output.log(
      `Cells are written to ${printable([...paths].join(', '))}. Running the tests again to prove them.`,
    );
    last = await runTests('prove').catch(() => ({ ...first, code: null }));
    const unfinished = whyUnfinished(last);
    if (unfinished)
      rejected = unedited(
        '',
        written.flatMap(({ cells }) => cells),
        `the second run ${unfinished}`,
      ).fates;
    else if (ranOldText(written, first, last)) notes.push(NOT_COMPILED);
    else rejected = findUnproven(written, first, last);
    for (const file of files) {
      const why = withSignalsIgnored(() => putBack(file, rejected));
      if (why)
        notes.push(
          printable(
            `${displayPath(file.path)} still has all the cells that were written, proved or not: ${why}.`,
          ),
        );
    }
    if (unfinished && notes.length === 0)
      notes.push(`The second run ${unfinished}, so every file is as it was before.`);
  }
  const othersFail = first.code !== 0 && last.code !== 0 && !whyUnfinished(last);
  if (othersFail) notes.push(`The runner exited with ${last.code}, so other tests still fail.`);
  output.log([...describeChanges(tables, fates, rejected), ...notes].join('\n'));
  // A cell that is left fails a plain run, unless its row is marked.
  const isFailing =
    rejected.size > 0 ||
    [...fates].some(([{ records }, fate]) => !isWritten(fate) && !records[0]!.marked);
  return last.interrupted ? INTERRUPTED : Number(last.code !== 0 || isFailing);
}
