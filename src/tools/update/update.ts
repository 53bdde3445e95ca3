// `specify-each update`. It runs the tests to record their results, plans the changes, writes them,
// and runs the tests again to prove them.

import { setTimeout } from 'node:timers/promises';
import { displayPath } from '../../base/paths';
import { printable } from '../../base/text/printable';
import type { Mode, UpdateRecord } from '../../cases/yields/recorder';
import { catchingSignals, INTERRUPTED, type Output, type RunResult } from '../cli/launch';
import { isWritten, type Fates } from '../update/edit-table';
import { planChanges } from '../update/plan';
import { findUnproven, ranOldText } from '../update/prove';
import { describeChanges } from '../update/report';
import { putBack, writeChanges } from '../update/write';
import type { TableChange } from './plan';
import type { FileChange } from './write';

export type RunTests = (mode: Mode) => Promise<RunResult<UpdateRecord>>;

const NOT_COMPILED =
  'The second run had the old tables, so the cells are not proved. Compile the source, and run the tests.';

const NO_TABLE =
  'No table has reported to this command, which cannot work on tests in a browser. After --, name the runner itself, and a spec with a table. A wrapper must pass on the SPECIFY_EACH_ variables.';

function whyUnfinished({ interrupted, code }: RunResult<UpdateRecord>): string | undefined {
  return interrupted ? 'was stopped' : code === null ? 'crashed' : undefined;
}

/** Runs the tests again, and puts back what they do not prove. `isStopped` tells of a Ctrl-C. */
async function prove(
  runTests: RunTests,
  first: RunResult<UpdateRecord>,
  files: readonly FileChange[],
  written: readonly TableChange[],
  isStopped: () => boolean,
): Promise<{ last: typeof first; rejected: Fates; notes: string[] }> {
  // A signal that came while the files were written is heard only once the event loop has turned.
  await setTimeout(10);
  const last = isStopped()
    ? { ...first, interrupted: true }
    : await runTests('prove').catch(() => ({ ...first, code: null }));
  const unfinished = whyUnfinished(last);
  if (!unfinished && ranOldText(written, first, last))
    return { last, rejected: new Map(), notes: [NOT_COMPILED] };
  const rejected = unfinished
    ? new Map(
        written.flatMap(({ cells }) => cells.map((cell) => [cell, `the second run ${unfinished}`])),
      )
    : findUnproven(written, first, last);
  const notes = files.flatMap((file) => {
    const why = putBack(file, rejected);
    return why
      ? printable(
          `${displayPath(file.path)} still has all the cells that were written, proved or not: ${why}.`,
        )
      : [];
  });
  if (unfinished && notes.length === 0)
    notes.push(`The second run ${unfinished}, so every file is as it was before.`);
  return { last, rejected, notes };
}

/** Gives the exit code. */
export async function update(
  runTests: RunTests,
  { all, isDry }: { all?: boolean; isDry?: boolean },
  output: Output,
): Promise<number> {
  const first = await runTests(all ? 'all' : 'fill');
  // Tests that never ran might have given other results.
  if (whyUnfinished(first)) {
    output.error(`specify-each: the runner ${whyUnfinished(first)}, so nothing was written.`);
    return first.interrupted ? INTERRUPTED : 1;
  }
  let isStopped = false;
  return catchingSignals(
    () => (isStopped = true),
    async () => {
      const tables = planChanges(first.records);
      const files = writeChanges(tables, isDry);
      const fates: Fates = new Map(files.flatMap((file) => [...file.fates]));
      const left = [...fates.keys()].filter((cell) => !isWritten(fates.get(cell)));
      const written = tables
        .map((table) => ({
          ...table,
          cells: table.cells.filter((cell) => isWritten(fates.get(cell))),
        }))
        .filter(({ cells }) => cells.length > 0 && !isDry);
      const paths = printable(
        [...new Set(written.map(({ locator }) => displayPath(locator.file!)))].join(', '),
      );
      if (paths)
        output.log(`Cells are written to ${paths}. Running the tests again to prove them.`);
      const { last, rejected, notes } = paths
        ? await prove(runTests, first, files, written, () => isStopped)
        : { last: first, rejected: new Map(), notes: first.records.length === 0 ? [NO_TABLE] : [] };
      if (first.code !== 0 && last.code !== 0 && !whyUnfinished(last))
        notes.push(`The runner exited with ${last.code}, so other tests still fail.`);
      output.log([...describeChanges(tables, fates, rejected, isDry), ...notes].join('\n'));
      if (last.interrupted || isDry)
        return last.interrupted ? INTERRUPTED : Number(left.length > 0);
      // A cell that is left fails a plain run, unless its row is marked.
      return Number(
        last.code !== 0 || rejected.size > 0 || left.some(({ records }) => !records[0]!.marked),
      );
    },
  );
}
