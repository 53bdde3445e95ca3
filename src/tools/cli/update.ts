// `specify-each update`. It runs the tests to record their results, writes those, and runs the
// tests again to prove them.

import { printable } from '../../base/text/printable';
import type { UpdateRecord } from '../../cases/yields/recorder';
import { RESULTS_FOLDER, TEST_PROCESS, UPDATE_RUN, type Mode } from '../../cases/yields/update-run';
import { DEFAULT_COMMAND } from '../../runners/report/rerun';
import { Filling } from '../update/fill-in';
import { leave } from '../update/merge';
import { ranOldText, rejectUnproven } from '../update/proof';
import { INTERRUPTED, launch, withSignalsIgnored, type Output, type RunResult } from './launch';

type Run = RunResult<UpdateRecord>;

const NOT_COMPILED =
  'The second run had the old tables, so the cells are not proved. Compile the source, and run the tests.';

const NO_TABLE =
  'No table has reported to this command. After --, name the runner itself, and a spec with a table. A wrapper must pass on the SPECIFY_EACH_ variables.';

function whyUnfinished({ interrupted, code }: Run): string | undefined {
  return interrupted ? 'was stopped' : code === null ? 'crashed' : undefined;
}

export async function update(
  given: readonly string[],
  all: boolean,
  output: Output,
): Promise<number> {
  const runTests = (mode: Mode): Promise<Run> =>
    launch(given.length > 0 ? given : [DEFAULT_COMMAND], {
      recordsIn: RESULTS_FOLDER,
      env: { [UPDATE_RUN]: `${mode}:${process.pid}`, [TEST_PROCESS]: '' },
    });

  const first = await runTests(all ? 'all' : 'fill');
  // Tests that never ran might have given other results.
  if (whyUnfinished(first)) {
    output.error(`specify-each: the runner ${whyUnfinished(first)}, so nothing was written.`);
    return first.interrupted ? INTERRUPTED : 1;
  }
  const filling = withSignalsIgnored(() => new Filling(first.records));

  let last = first;
  const notes = first.records.length === 0 ? [NO_TABLE] : [];
  if (filling.written.length > 0) {
    output.log(
      `Cells are written to ${printable(filling.changedFiles.join(', '))}. Running the tests again to prove them.`,
    );
    last = await runTests('prove').catch(() => ({ ...first, code: null }));
    const unfinished = whyUnfinished(last);
    if (unfinished) leave(filling.written, `the second run ${unfinished}`);
    else if (ranOldText(filling.tables, first, last)) notes.push(NOT_COMPILED);
    else rejectUnproven(filling.tables, first, last);
    const stuck = withSignalsIgnored(() => filling.putBack());
    notes.push(...stuck.map(printable));
    if (unfinished && stuck.length === 0)
      notes.push(`The second run ${unfinished}, so every file is as it was before.`);
  }
  const othersFail = first.code !== 0 && last.code !== 0 && !whyUnfinished(last);
  if (othersFail) notes.push(`The runner exited with ${last.code}, so other tests still fail.`);
  output.log([...filling.describe(), filling.summary(), ...notes].join('\n'));
  return last.interrupted ? INTERRUPTED : Number(last.code !== 0 || filling.isFailing);
}
