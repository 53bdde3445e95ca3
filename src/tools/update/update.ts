// `specify-each update`. It runs the tests to record their results, plans the changes, writes them,
// and runs the tests again to prove them.

import { setTimeout } from 'node:timers/promises';
import { displayPath } from '../../base/paths';
import { printable } from '../../base/text/printable';
import type { Mode } from '../../cases/yields/recorder';
import { catchingSignals, INTERRUPTED, type Output } from '../cli/launch';
import { isWritten, type Fates } from './edit-table';
import { planChanges, type CellChange, type TableChange } from './plan';
import { findUnproven, ranOldText, type TestRun } from './prove';
import { describeChanges } from './report';
import { putBack, writeChanges, type FileChange } from './write';

export type RunTests = (mode: Mode) => Promise<TestRun>;
export type Flags = { readonly all?: boolean; readonly isDry?: boolean };

const NOT_COMPILED =
  'The second run had the old tables, so the cells are not proved. Compile the source, and run the tests.';

const NO_TABLE =
  'No table has reported to this command, which cannot work on tests in a browser. After --, name the runner itself, and a spec with a table. A wrapper must pass on the SPECIFY_EACH_ variables.';

function whyUnfinished({ interrupted, code }: TestRun): string | undefined {
  return interrupted ? 'was stopped' : code === null ? 'crashed' : undefined;
}

/** Puts back what the second run has not proved. It gives those cells, and what else to say. */
function revert(
  files: FileChange[],
  written: TableChange[],
  first: TestRun,
  last: TestRun,
): [Fates, string[]] {
  const unfinished = whyUnfinished(last);
  if (!unfinished && ranOldText(written, first, last)) return [new Map(), [NOT_COMPILED]];
  const cells = written.flatMap((table) => table.cells);
  const rejected = unfinished
    ? new Map(cells.map((cell) => [cell, `the second run ${unfinished}`]))
    : findUnproven(written, first, last);
  const notes = files.flatMap((file) => {
    const why = putBack(file, rejected);
    const note = `${displayPath(file.path)} still has all the cells that were written, proved or not: ${why}.`;
    return why ? printable(note) : [];
  });
  if (unfinished && notes.length === 0)
    notes.push(`The second run ${unfinished}, so every file is as it was before.`);
  return [rejected, notes];
}

/** Gives the exit code. */
export async function update(
  runTests: RunTests,
  { all, isDry }: Flags,
  output: Output,
): Promise<number> {
  const first = await runTests(all ? 'all' : 'fill');
  // Tests that never ran might have given other results.
  if (whyUnfinished(first)) {
    output.error(`specify-each: the runner ${whyUnfinished(first)}, so nothing was written.`);
    return first.interrupted ? INTERRUPTED : 1;
  }
  let isStopped = false;
  const runAgain = async (paths: string[]): Promise<TestRun> => {
    output.log(
      `Cells are written to ${printable(paths.join(', '))}. Running the tests again to prove them.`,
    );
    // A signal that came while the files were written is heard only once the event loop has turned.
    await setTimeout(10);
    if (isStopped) return { ...first, interrupted: true };
    return runTests('prove').catch(() => ({ ...first, code: null }));
  };
  const writeAndProve = async (): Promise<number> => {
    const tables = planChanges(first.records);
    const files = writeChanges(tables, isDry);
    const fates: Fates = new Map(files.flatMap((file) => [...file.fates]));
    const isDone = (cell: CellChange): boolean => isWritten(fates.get(cell));
    const left = [...fates.keys()].filter((cell) => !isDone(cell));
    const written = (isDry ? [] : tables)
      .map((table) => ({ ...table, cells: table.cells.filter(isDone) }))
      .filter(({ cells }) => cells.length > 0);
    const paths = [...new Set(written.map(({ locator }) => displayPath(locator.file!)))];
    const last = paths.length > 0 ? await runAgain(paths) : first;
    const [rejected, notes]: [Fates, string[]] =
      last === first ? [new Map(), []] : revert(files, written, first, last);
    if (first.records.length === 0) notes.push(NO_TABLE);
    if (first.code !== 0 && last.code !== 0 && !whyUnfinished(last))
      notes.push(`The runner exited with ${last.code}, so other tests still fail.`);
    output.log([...describeChanges(tables, fates, rejected, isDry), ...notes].join('\n'));
    if (last.interrupted || isDry) return last.interrupted ? INTERRUPTED : Number(left.length > 0);
    // A cell that is left fails a plain run, unless its row is marked.
    const isFailing = left.some(({ records }) => !records[0]!.marked);
    return Number(last.code !== 0 || rejected.size > 0 || isFailing);
  };
  return catchingSignals(() => (isStopped = true), writeAndProve);
}
