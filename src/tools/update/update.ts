// `specify-each update`. It runs the tests to record their results, plans the changes, writes them,
// and runs the tests again to prove them.

import { setTimeout } from 'node:timers/promises';
import { displayPath } from '../../base/paths';
import { printable } from '../../base/text/printable';
import type { UpdateMode } from '../../in-test/protocol/variables';
import { catchingSignals, INTERRUPTED, type Output } from '../cli/launch';
import { isWritten, type CellOutcomes, type Rejections } from './outcome';
import { planChanges, type CellChange, type TableChange } from './plan';
import { findUnproven, hasWrongRow, ranOldText, type TestRun } from './prove';
import { describeChanges, describeWrongRows } from './report';
import { putBack, writeChanges, type FileChange } from './write';

export type RunTests = (mode: UpdateMode) => Promise<TestRun>;
export type Flags = { readonly all?: boolean; readonly isDry?: boolean };

const NOT_COMPILED =
  'The second run had the old tables, so the cells are not proved. Compile the source, and run the tests.';

const NO_TABLE =
  'No table has reported to this command, which cannot work on tests in a browser. After --, name the runner itself, and a spec with a table. A wrapper must pass on the SPECIFY_EACH_ variables.';

const WRONG_ROW =
  'A result that is wrong or empty is not filled in. Write ? in its cell, or pass --all.';

/** What the second run has shown. */
interface Proof {
  readonly lastRun: TestRun;
  /** The cells that it has not proved, which have been put back. */
  readonly rejected: Rejections;
  readonly notes: readonly string[];
}

function whyUnfinished({ interrupted, code }: TestRun): string | undefined {
  if (interrupted) return 'was stopped';
  return code === null ? 'crashed' : undefined;
}

/** Puts back what the second run has not proved. */
function revert(
  files: FileChange[],
  written: TableChange[],
  firstRun: TestRun,
  lastRun: TestRun,
): Proof {
  const unfinished = whyUnfinished(lastRun);
  if (!unfinished && ranOldText(written, firstRun, lastRun))
    return { lastRun, rejected: new Map(), notes: [NOT_COMPILED] };
  const cells = written.flatMap((table) => table.cells);
  const rejected = unfinished
    ? new Map(cells.map((cell) => [cell, `the second run ${unfinished}`]))
    : findUnproven(written, firstRun, lastRun);
  const notes = files.flatMap((file) => {
    const why = putBack(file, rejected);
    const note = `${displayPath(file.path)} still has all the cells that were written, proved or not: ${why}.`;
    return why ? printable(note) : [];
  });
  if (unfinished && notes.length === 0)
    notes.push(`The second run ${unfinished}, so every file is as it was before.`);
  return { lastRun, rejected, notes };
}

/** The tables in which cells were written, each with only those cells. */
function writtenParts(tables: readonly TableChange[], outcomes: CellOutcomes): TableChange[] {
  const isDone = (cell: CellChange): boolean => isWritten(outcomes.get(cell));
  return tables
    .map((table) => ({ ...table, cells: table.cells.filter(isDone) }))
    .filter(({ cells }) => cells.length > 0);
}

/** The steps after the first run. */
class Update {
  /** Whether Ctrl-C has been pressed. The files must still end in a proved state. */
  isStopped = false;

  constructor(
    private readonly runTests: RunTests,
    private readonly firstRun: TestRun,
    private readonly flags: Flags,
    private readonly output: Output,
  ) {}

  private async runAgain(written: readonly TableChange[]): Promise<TestRun> {
    const paths = new Set(written.map(({ locator }) => displayPath(locator.file!)));
    const list = printable([...paths].join(', '));
    this.output.log(`Cells are written to ${list}. Running the tests again to prove them.`);
    // A signal that came while the files were written is heard only once the event loop has turned.
    await setTimeout(10);
    if (this.isStopped) return { ...this.firstRun, interrupted: true };
    return this.runTests('prove').catch(() => ({ ...this.firstRun, code: null }));
  }

  private async prove(files: FileChange[], written: TableChange[]): Promise<Proof> {
    if (written.length === 0) return { lastRun: this.firstRun, rejected: new Map(), notes: [] };
    return revert(files, written, this.firstRun, await this.runAgain(written));
  }

  private notesOnFailures(lastRun: TestRun): string[] {
    const { firstRun, flags } = this;
    if (firstRun.records.length === 0) return [NO_TABLE];
    if (firstRun.code === 0 || lastRun.code === 0 || whyUnfinished(lastRun)) return [];
    const note = `The runner exited with ${lastRun.code}, so other tests still fail.`;
    return !flags.all && hasWrongRow(firstRun) ? [note, WRONG_ROW] : [note];
  }

  /** Gives the exit code. */
  async writeAndProve(): Promise<number> {
    const { isDry } = this.flags;
    const tables = planChanges(this.firstRun.records);
    const files = writeChanges(tables, isDry);
    const outcomes: CellOutcomes = new Map(files.flatMap((file) => [...file.outcomes]));
    const written = isDry ? [] : writtenParts(tables, outcomes);
    const { lastRun, rejected, notes } = await this.prove(files, written);
    const lines = [
      ...describeChanges({ tables, outcomes, rejected, isDry }),
      ...notes,
      ...this.notesOnFailures(lastRun),
      ...(isDry ? describeWrongRows(tables) : []),
    ];
    this.output.log(lines.join('\n'));

    if (lastRun.interrupted) return INTERRUPTED;
    const left = [...outcomes.keys()].filter((cell) => !isWritten(outcomes.get(cell)));
    if (isDry) return left.length > 0 ? 1 : 0;
    // A cell that is left fails a plain run, unless its row is marked.
    const leavesFailure = left.some(({ records }) => !records[0]!.marked);
    return lastRun.code !== 0 || rejected.size > 0 || leavesFailure ? 1 : 0;
  }
}

/** Gives the exit code. */
export async function update(runTests: RunTests, flags: Flags, output: Output): Promise<number> {
  const firstRun = await runTests(flags.all ? 'all' : 'fill');
  // Tests that never ran might have given other results.
  const unfinished = whyUnfinished(firstRun);
  if (unfinished) {
    output.error(`specify-each: the runner ${unfinished}, so nothing was written.`);
    return firstRun.interrupted ? INTERRUPTED : 1;
  }
  if (firstRun.code !== 0 && firstRun.records.length === 0) {
    output.error('specify-each: the run failed before any table reported, so nothing was written.');
    return 1;
  }
  const steps = new Update(runTests, firstRun, flags, output);
  const stop = (): void => {
    steps.isStopped = true;
  };
  return catchingSignals(stop, () => steps.writeAndProve());
}
