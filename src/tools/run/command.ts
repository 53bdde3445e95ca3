// `specify-each run`. The runner is started twice: first with no test to run, to see which rows
// there are, and then for the chosen ones alone.

import { attempt, badArgument, render } from '../../base/errors';
import { quote, unicodeEscape } from '../../base/text/printable';
import { RUNNERS } from '../../runners/list';
import { DEFAULT_COMMAND } from '../../runners/report/rerun';
import { hasNameFilter } from '../../runners/report/script';
import { shellQuote } from '../../runners/report/shell';
import { ROWS_FOLDER, Selection, type SeenRow } from '../../runners/selection';
import { readCommand } from '../cli/test-command';
import { INTERRUPTED, launch, type Output, type RunResult } from '../cli/launch';
import type { Subcommand } from '../cli/subcommand';

/** The longest name filter. A command line of cmd on Windows holds 8,191 characters. */
const MAX_PATTERN = 6000;
const SOURCE_FILE = /\.[cm]?[jt]sx?$/;

/**
 * A pattern for the rows' full names, which end with the title of a test, or contain that of a
 * group.
 */
function patternOf(rows: readonly SeenRow[]): string {
  // Node takes a pattern between slashes for a literal, and a shell on Windows reads % and quotes.
  const titles = rows.map(
    ({ title, group }) =>
      title.trim().replace(/[^\w ]/g, unicodeEscape) + (group ? '( |$)' : ' *$'),
  );
  const pattern = `(^| )(${[...new Set(titles)].join('|')})`;
  // For a row with large sets, SPECIFY_ROW alone must do the choosing.
  return pattern.length <= MAX_PATTERN ? pattern : '.';
}

/** The rows could not be found. The reason has been printed. */
export interface NoChoice {
  readonly kind: 'failed';
  readonly exitCode: number;
}

/** How to run the chosen rows alone. */
export interface Choice {
  readonly kind: 'chosen';
  readonly command: readonly string[];
  readonly selection: Selection;
  readonly rows: readonly SeenRow[];
  /** The first run, if its runner has no filter and so has run the rows already. */
  readonly ran?: RunResult<SeenRow>;
}

/** Finds the rows at `place`. */
export async function chooseRows(
  place: string,
  given: readonly string[],
  output: Output,
): Promise<Choice | NoChoice> {
  const selection = new Selection(place, 'the row to run');
  const known = readCommand(given.length > 0 ? given : [DEFAULT_COMMAND]);
  if (!known) {
    throw badArgument(
      'there is no telling which runner this command starts',
      `Put SPECIFY_ROW=${shellQuote(place)} before that command. Or name a runner after --: ${RUNNERS.map((runner) => runner.command.join(' ')).join(', ')}.`,
    );
  }
  if (hasNameFilter(known.runner, known.args)) {
    throw badArgument(
      `this command has a filter on names, and ${known.runner.name} needs that flag to choose the row`,
      `Take ${known.runner.nameFilters!.join(' or ')} out of the command.`,
    );
  }
  const { filter } = known.runner;
  let { withFlags } = known;
  const how = {
    recordsIn: [ROWS_FOLDER],
    env: { SPECIFY_ROW: place },
    quiet: filter !== undefined,
  };
  let found = await launch<SeenRow>(withFlags(filter?.()), how);
  const isSpec = SOURCE_FILE.test(selection.file);
  // Plain `mocha` loads only ./test, so with no command the file itself is tried too.
  if (given.length === 0 && found.records.length === 0 && !found.interrupted && isSpec) {
    ({ withFlags } = readCommand([DEFAULT_COMMAND, selection.file])!);
    found = await launch(withFlags(filter?.()), how);
  }
  if (found.interrupted) return { kind: 'failed', exitCode: INTERRUPTED };
  for (const { line } of found.records) selection.seen.add(line);
  const missing = attempt(() => selection.checkFound());
  if (missing) {
    // The runner may have failed before it came to the table.
    if (found.code !== 0) output.error(found.output);
    output.error(`specify-each: ${missing.message}`);
    return { kind: 'failed', exitCode: 1 };
  }
  const rows = found.records.filter(({ line }) => selection.lines.has(line));
  return {
    kind: 'chosen',
    command: withFlags(filter?.(patternOf(rows))),
    selection,
    rows,
    ran: filter ? undefined : found,
  };
}

/** The error for a chosen row that a run has not started. */
export function findIdle(
  { rows, selection }: Choice,
  records: readonly object[],
): string | undefined {
  const keyOf = ({ line, title, state }: Partial<SeenRow>): string => `${state} ${line} ${title}`;
  const seen = new Set(records.map(keyOf));
  const idle = rows.find(
    (row) => row.state === 'due' && !seen.has(keyOf({ ...row, state: 'started' })),
  );
  if (!idle) return undefined;
  return `specify-each: ${render({
    problem: `${selection.file}:${idle.line} did not run: a filter or a skipped suite has left out ${quote(idle.title)}`,
    remedy:
      "Take the filter out of the command or the runner's configuration, or take away the skip.",
  })}`;
}

async function runRow(place: string, given: readonly string[], output: Output): Promise<number> {
  const choice = await chooseRows(place, given, output);
  if (choice.kind === 'failed') return choice.exitCode;
  const how = { recordsIn: [ROWS_FOLDER], env: { SPECIFY_ROW: place } };
  const { interrupted, code, records } = choice.ran ?? (await launch<SeenRow>(choice.command, how));
  const idle = code === 0 && findIdle(choice, records);
  if (idle) output.error(idle);
  if (interrupted) return INTERRUPTED;
  return code !== 0 || idle ? 1 : 0;
}

export const RUN: Subcommand = {
  usage: 'FILE:LINE [-- COMMAND...]',
  help: 'Runs the row at that line, and no other test.',
  flags: [],
  needs: 'FILE:LINE',
  isOwnWord: () => true,
  run: ({ paths, command, output }) => runRow(paths[0]!, command, output),
};
