// What `audit` and `suggest` share: their target, the Mocha command, and a run that is fenced and watched.

import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { badArgument } from '../../base/errors';
import { displayPath } from '../../base/paths';
import { printable, quote } from '../../base/text/printable';
import {
  onlyForMocha,
  type RefusalRecord,
  type StartRecord,
  type TargetRecord,
} from '../../in-test/protocol/records';
import { RESULTS_FOLDER, variablesFor } from '../../in-test/protocol/variables';
import { MOCHA } from '../../runners/list';
import { DEFAULT_COMMAND } from '../../runners/report/rerun';
import { launch, type RunResult } from './launch';
import { killTree } from './process-tree';
import { readCommand } from './test-command';

const FILE_AND_LINE = /^(.*?)(?::(\d+))?$/s;
const SOURCE_FILE = /\.[cm]?[jt]sx?$/;
/** The user's reporter might write a file, and what a trial leaves open must not keep Mocha alive. */
const FLAGS = ['--reporter=dot', '--exit'];
/** Moves to the start of the line, and clears it. */
const CLEAR_LINE = '\r\x1b[K';

export function readTarget(place: string | undefined): TargetRecord {
  if (place === undefined) return { type: 'target' };
  const [, path, line] = FILE_AND_LINE.exec(place)!;
  if (!existsSync(path!))
    throw badArgument(
      `there is no file ${quote(path!)}`,
      'Name a spec or a data file, as in test/cost.ts:5.',
    );
  return {
    type: 'target',
    path: resolve(path!),
    line: line === undefined ? undefined : Number(line),
  };
}

/** The error for a command that is known to start another runner than Mocha. */
export function refusalOfRunner(subcommand: string, given: readonly string[]): string | undefined {
  const runner = readCommand(given)?.runner ?? MOCHA;
  return runner === MOCHA ? undefined : `specify-each: ${onlyForMocha(subcommand, runner.name)}`;
}

/** The user's command. Plain `mocha` loads only ./test, so by default it is given the target's spec. */
export function mochaWords(given: readonly string[], { path }: TargetRecord): readonly string[] {
  const spec = path !== undefined && SOURCE_FILE.test(path) ? [displayPath(path)] : [];
  return given.length > 0 ? given : [DEFAULT_COMMAND, ...spec];
}

/** The command to start, with flags of ours. */
export function mochaCommand(
  given: readonly string[],
  target: TargetRecord,
  flags: readonly string[] = [],
): string[] {
  const words = mochaWords(given, target);
  return readCommand(words)?.withFlags([...FLAGS, ...flags]) ?? [...words];
}

/** Shows a line that the next one replaces, but only in a terminal. An empty one takes it away. */
export function showProgress(line: string): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE + line);
}

interface Entry {
  readonly type: string;
  readonly step?: string;
}

/** The error that the tests have given for why the command cannot work on them, if they have. */
export function findRefusal(records: readonly Entry[]): string | undefined {
  const refusal = records.find((record): record is RefusalRecord => record.type === 'refusal');
  return refusal && `specify-each: ${printable(refusal.why)}`;
}

/** The steps that have started, and have not ended. */
export function unfinishedSteps(records: readonly Entry[]): StartRecord[] {
  const ended = new Set(records.filter(({ type }) => type === 'end').map(({ step }) => step));
  const starts = records.filter((record): record is StartRecord => record.type === 'start');
  return starts.filter(({ step }) => !ended.has(step));
}

/** Gives a function that kills each process whose step is over its limit. */
function makeWatchdog(): (records: readonly Entry[]) => void {
  const firstSeen = new Map<string, number>();
  return (records) => {
    for (const { step, pid, limit } of unfinishedSteps(records)) {
      if (!firstSeen.has(step)) firstSeen.set(step, performance.now());
      if (performance.now() - firstSeen.get(step)! <= limit) continue;
      firstSeen.set(step, Infinity);
      killTree(pid);
    }
  };
}

export interface FencedRun<Told> {
  readonly mode: 'audit' | 'suggest';
  /** The records that the tests start with. */
  readonly given: readonly Told[];
  readonly describeProgress: (records: Told[]) => string;
  /** An entry of this package that is to load right after the fence. */
  readonly entry?: string;
}

/** Runs the tests with their output hidden, and with the fence built before their code loads. */
export async function runFenced<Told extends Entry>(
  command: readonly string[],
  { mode, given, describeProgress, entry }: FencedRun<Told>,
): Promise<RunResult<Told>> {
  const watchdog = makeWatchdog();
  const entries = entry ? ['start-fence', entry] : ['start-fence'];
  const preloads = entries.map((name) => join(__dirname, `${name}.js`));
  // A script may set NODE_OPTIONS anew. Mocha then loads them, which is early enough for most projects.
  const withPreloads = readCommand(command)?.withFlags(preloads.map((path) => `--require=${path}`));
  try {
    return await launch<Told>(withPreloads ?? command, {
      recordsIn: [RESULTS_FOLDER],
      preloads,
      env: { ...variablesFor(mode), SPECIFY_ROW: '' },
      quiet: true,
      given,
      onProgress(records) {
        watchdog(records);
        showProgress(describeProgress(records));
      },
    });
  } finally {
    showProgress('');
  }
}
