// `specify-each run`. The runner is started twice: first with no test to run, to see which rows
// there are, and then for the chosen ones alone.

import { attempt, render } from '../../base/errors';
import { badArgument } from '../../base/options';
import { quote, unicodeEscape } from '../../base/text/printable';
import { RUNNERS } from '../../runners/list';
import { DEFAULT_COMMAND, shellQuote } from '../../runners/report/rerun';
import { ROWS_FOLDER, Selection, type SeenRow } from '../../runners/selection';
import { readCommand, type Command } from './command';
import { INTERRUPTED, launch, type Output, type RunResult } from './launch';

/** The longest name filter. A command line of cmd on Windows holds 8,191 characters. */
const MAX_PATTERN = 6000;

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

function runnerIn(words: readonly string[], place: string): Command {
  const command = readCommand(words);
  if (command) return command;
  throw badArgument(
    `there is no telling which runner ${quote(words.join(' '))} starts`,
    `Put SPECIFY_ROW=${shellQuote(place)} before that command. Or name a runner after --: ${RUNNERS.map((runner) => runner.command.join(' ')).join(', ')}.`,
  );
}

/** How to run the chosen rows alone. */
export interface Choice {
  readonly command: readonly string[];
  readonly selection: Selection;
  /** The first run, if its runner has no filter and so has run the rows already. */
  readonly ran?: RunResult<SeenRow>;
  /** The error for a chosen row that a run has not started. */
  readonly findIdle: (records: readonly { type: string }[]) => string | undefined;
}

/** Finds the rows at `place`. If it cannot, it says why and gives the exit code. */
export async function chooseRows(
  place: string,
  given: readonly string[],
  output: Output,
): Promise<Choice | number> {
  const selection = new Selection(place, 'the row to run');
  const list = (words: readonly string[]): Promise<RunResult<SeenRow>> => {
    const {
      runner: { filter },
      withFlags,
    } = runnerIn(words, place);
    const how = {
      recordsIn: [ROWS_FOLDER],
      env: { SPECIFY_ROW: place },
      quiet: filter !== undefined,
    };
    return launch(withFlags(filter?.() ?? []), how);
  };
  let words = given.length > 0 ? given : [DEFAULT_COMMAND];
  let found = await list(words);
  const isSpec = /\.[cm]?[jt]sx?$/.test(selection.file);
  if (given.length === 0 && found.records.length === 0 && !found.interrupted && isSpec)
    found = await list((words = [DEFAULT_COMMAND, selection.file]));
  if (found.interrupted) return INTERRUPTED;
  for (const { line } of found.records) selection.seen.add(line);
  const missing = attempt(() => selection.checkFound());
  if (missing) {
    // The runner may have failed before it came to the table.
    if (found.code !== 0) output.error(found.output);
    output.error(`specify-each: ${missing.message}`);
    return 1;
  }
  const rows = found.records.filter(({ line }) => selection.lines.has(line));
  const findIdle: Choice['findIdle'] = (records) => {
    const keyOf = ({ line, title }: SeenRow): string => `${line} ${title}`;
    const started = new Set(
      (records as SeenRow[]).filter(({ state }) => state === 'started').map(keyOf),
    );
    const idle = rows.find((row) => row.state === 'due' && !started.has(keyOf(row)));
    return (
      idle &&
      `specify-each: ${render({
        problem: `${selection.file}:${idle.line} did not run: a filter or a skipped suite has left out ${quote(idle.title)}`,
        remedy:
          "Take the filter out of the command or the runner's configuration, or take away the skip.",
      })}`
    );
  };
  const {
    runner: { filter },
    withFlags,
  } = runnerIn(words, place);
  return {
    command: withFlags(filter?.(patternOf(rows)) ?? []),
    selection,
    ran: filter ? undefined : found,
    findIdle,
  };
}

export async function runRow(
  place: string,
  given: readonly string[],
  output: Output,
): Promise<number> {
  const choice = await chooseRows(place, given, output);
  if (typeof choice === 'number') return choice;
  const how = { recordsIn: [ROWS_FOLDER], env: { SPECIFY_ROW: place } };
  const { interrupted, code, records } = choice.ran ?? (await launch<SeenRow>(choice.command, how));
  const idle = code === 0 && choice.findIdle(records);
  if (idle) output.error(idle);
  return interrupted ? INTERRUPTED : Number(code !== 0 || Boolean(idle));
}
