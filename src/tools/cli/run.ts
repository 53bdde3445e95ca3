// `specify-each run`. The runner is started twice: first with no test to run, to see which rows
// there are, and then for the chosen ones alone.

import { render } from '../../base/errors';
import { badArgument } from '../../base/options';
import { quote, unicodeEscape } from '../../base/text/printable';
import { RUNNERS } from '../../runners/list';
import { DEFAULT_COMMAND } from '../../runners/report/rerun';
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

function runnerIn(words: readonly string[]): Command {
  const command = readCommand(words);
  if (command) return command;
  throw badArgument(
    `there is no telling which runner ${quote(words.join(' '))} starts`,
    `Name it after --: ${RUNNERS.map((runner) => runner.command.join(' ')).join(', ')}.`,
  );
}

export async function runRow(
  place: string,
  given: readonly string[],
  output: Output,
): Promise<number> {
  const selection = new Selection(place, 'the row to run');
  const start = (words: readonly string[], pattern?: string): Promise<RunResult<SeenRow>> => {
    const { runner, withFlags } = runnerIn(words);
    const quiet = !pattern && runner.filter !== undefined;
    const how = { recordsIn: ROWS_FOLDER, env: { SPECIFY_ROW: place }, quiet };
    return launch(withFlags(runner.filter?.(pattern) ?? []), how);
  };

  let command = given.length > 0 ? given : [DEFAULT_COMMAND];
  let found = await start(command);
  if (
    given.length === 0 &&
    found.records.length === 0 &&
    !found.interrupted &&
    /\.[cm]?[jt]sx?$/.test(selection.file)
  ) {
    found = await start((command = [DEFAULT_COMMAND, selection.file]));
  }
  if (found.interrupted) return INTERRUPTED;
  for (const { line } of found.records) selection.seen.add(line);
  const missing = selection.missing();
  if (missing) {
    // The runner may have failed before it came to the table.
    if (found.code !== 0) output.error(found.output);
    output.error(`specify-each: ${missing.message}`);
    return 1;
  }
  const rows = found.records.filter(({ line }) => selection.lines.has(line));
  // A runner with no filter has run the rows already.
  const ended = runnerIn(command).runner.filter ? await start(command, patternOf(rows)) : found;
  if (ended.interrupted || ended.code !== 0) return ended.interrupted ? INTERRUPTED : 1;
  const keyOf = ({ line, title }: SeenRow): string => `${line} ${title}`;
  const started = new Set(ended.records.filter(({ state }) => state === 'started').map(keyOf));
  const idle = rows.find((row) => row.state === 'due' && !started.has(keyOf(row)));
  if (!idle) return 0;
  const problem = `${selection.file}:${idle.line} did not run: a filter or a skipped suite has left out ${quote(idle.title)}`;
  const remedy =
    "Take the filter out of the command or the runner's configuration, or take away the skip.";
  output.error(`specify-each: ${render({ problem, remedy })}`);
  return 1;
}
