// Starts the runs of `specify-each update`, for all rows or for those at one place.

import type { UpdateRecord } from '../../in-test/update/records';
import { DEFAULT_COMMAND } from '../../runners/report/rerun';
import { ROWS_FOLDER, type SeenRow } from '../../runners/selection';
import { RESULTS_FOLDER, variablesFor } from '../../in-test/protocol/variables';
import { update, type Flags, type RunTests } from './update';
import { readCommand } from '../cli/test-command';
import { INTERRUPTED, launch, type Output } from '../cli/launch';
import { isPlace, type Subcommand } from '../cli/subcommand';
import { chooseRows, findIdle, type Choice, type NoChoice } from '../run/command';

async function updateRows(
  place: string | undefined,
  given: readonly string[],
  flags: Flags,
  output: Output,
): Promise<number> {
  const choose = async (): Promise<Choice | NoChoice | undefined> =>
    place === undefined ? undefined : chooseRows(place, given, output);
  const first = await choose();
  if (first?.kind === 'failed') return first.exitCode;
  const words = given.length > 0 ? given : [DEFAULT_COMMAND];
  let idle: string | undefined;
  const runTests: RunTests = async (mode) => {
    // Writing a cell changes its row's title, by which a runner's filter finds it.
    const choice = mode === 'prove' ? await choose() : first;
    if (choice?.kind === 'failed')
      return { code: null, interrupted: choice.exitCode === INTERRUPTED, output: '', records: [] };
    const command = choice?.command ?? readCommand(words)?.withFlags() ?? words;
    const run = await launch<UpdateRecord | SeenRow>(command, {
      recordsIn: choice ? [RESULTS_FOLDER, ROWS_FOLDER] : [RESULTS_FOLDER],
      env: {
        ...variablesFor(mode),
        ...(place && { SPECIFY_ROW: place }),
      },
    });
    if (choice && run.code === 0) idle ??= findIdle(choice, run.records);
    // The cells of marked rows are recorded as their table loads, whether they are chosen or not.
    const isWanted = (record: UpdateRecord | SeenRow): record is UpdateRecord =>
      record.type !== 'row' &&
      !(choice && record.type === 'result' && !choice.selection.lines.has(record.line!));
    return { ...run, records: run.records.filter(isWanted) };
  };
  const code = await update(runTests, flags, output);
  if (idle) output.error(idle);
  return code === 0 && idle ? 1 : code;
}

export const UPDATE: Subcommand = {
  usage: '[--all] [--dry-run] [FILE:LINE] [-- COMMAND...]',
  help: `Runs the tests, and writes the results into the ? cells of yields tables.
With --all it also rewrites the cells that are wrong. With --dry-run it
only lists them. With FILE:LINE it runs and writes that row alone.`,
  flags: ['all', 'dry-run'],
  isOwnWord: isPlace,
  run: ({ paths, flags, command, output }) =>
    updateRows(paths[0], command, { all: flags.has('all'), isDry: flags.has('dry-run') }, output),
};
