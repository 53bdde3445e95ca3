// `specify-each run`. The runner is started twice: first with no test to run, to see which rows
// there are, and then for the chosen ones alone.

import { readFileSync } from 'node:fs';
import { badArgument } from '../../base/options';
import { quote, unicodeEscape } from '../../base/text/printable';
import { DEFAULT_COMMAND } from '../../runners/report/rerun';
import { ROWS_FOLDER, Selection, type SeenRow } from '../../runners/selection';
import { INTERRUPTED, launch, type Output, type RunResult } from './launch';

/** The flags that run the tests whose names match `pattern`, or with no pattern, none. */
type Flags = (pattern?: string) => string[];

/** The longest name filter. A command line of cmd on Windows holds 8,191 characters. */
const MAX_PATTERN = 6000;
const NOTHING = 'specify-each-runs-no-test-yet';

const RUNNERS: readonly (readonly [word: RegExp, flags: Flags])[] = [
  // Mocha's adapter prunes the suites itself.
  [
    /(?:^|[\\/_-])mocha(?:\.\w+)?$/,
    (pattern) => ['--no-parallel', '--no-forbid-only', ...(pattern ? [] : ['--dry-run'])],
  ],
  [
    /(?:^|[\\/])vitest(?:\.\w+)?$/,
    (pattern = NOTHING) => ['--run', '--allowOnly', `--testNamePattern=${pattern}`],
  ],
  [/(?:^|[\\/])jest(?:\.\w+)?$/, (pattern = NOTHING) => [`--testNamePattern=${pattern}`]],
  [/(?:^|[\\/])playwright(?:\.\w+)?$/, (pattern) => [pattern ? `--grep=${pattern}` : '--list']],
  [/(?:^|[\\/])bun(?:\.exe)?$/, (pattern = NOTHING) => [`--test-name-pattern=${pattern}`]],
  [/^--test$/, (pattern = NOTHING) => [`--test-name-pattern=${pattern}`]],
];

/** The words of the script behind `npm test` or `npm run NAME`. */
function scriptOf([program, verb, name]: readonly string[]): string[] {
  if (!/^(?:npm|pnpm|yarn|bun run)\b/.test(`${program} ${verb}`)) return [];
  try {
    const { scripts } = JSON.parse(readFileSync('package.json', 'utf8')) as {
      scripts: Record<string, string>;
    };
    return scripts[verb === 'run' ? name! : verb!]!.split('&&').at(-1)!.split(' ');
  } catch {
    return [];
  }
}

function narrow(command: readonly string[], pattern?: string): string[] {
  const script = scriptOf(command);
  for (const [word, flagsFor] of RUNNERS) {
    const [at, flags] = [command.findIndex((arg) => word.test(arg)), flagsFor(pattern)];
    // Node takes what follows a file for another file.
    if (command[at] === '--test') return command.toSpliced(at + 1, 0, ...flags);
    if (at !== -1) return [...command, ...flags];
    if (script.some((arg) => arg !== '--test' && word.test(arg))) {
      return [
        ...command,
        ...(command[0] === 'npm' && !command.includes('--') ? ['--'] : []),
        ...flags,
      ];
    }
  }
  throw badArgument(
    `there is no telling which runner ${quote(command.join(' '))} starts`,
    'Name it after --: mocha, vitest run, jest, node --test, playwright test, bun test or deno test.',
  );
}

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

export async function runRow(
  place: string,
  given: readonly string[],
  output: Output,
): Promise<number> {
  const selection = new Selection(place, 'the row to run');
  const how = { recordsIn: ROWS_FOLDER, env: { SPECIFY_ROW: place } };
  const start = (command: readonly string[], pattern?: string): Promise<RunResult<SeenRow>> =>
    launch(narrow(command, pattern), { ...how, quiet: !pattern });

  // Deno declares a describe's tests only as it runs them, and can filter none of them by name.
  const isDeno = /(?:^|[\\/])deno(?:\.exe)?$/.test(given[0] ?? '');
  let command = given.length > 0 ? given : [DEFAULT_COMMAND];
  let found = await (isDeno ? launch<SeenRow>(command, how) : start(command));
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
    if (found.code !== 0 && !found.output.includes('but no row is there'))
      output.error(found.output);
    output.error(`specify-each: ${missing.message}`);
    return 1;
  }
  const rows = found.records.filter(({ line }) => selection.lines.has(line));
  const ended = isDeno ? found : await start(command, patternOf(rows));
  return ended.interrupted ? INTERRUPTED : Number(ended.code !== 0);
}
