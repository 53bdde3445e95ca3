// What `audit` and `suggest` share: their target, the Mocha command, and a run that is watched.

import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { badArgument } from '../../base/errors';
import { displayPath } from '../../base/paths';
import { quote } from '../../base/text/printable';
import type { StartRecord, TargetRecord, TrialRun } from '../../in-test/audit/records';
import { COMMAND_RUN, RESULTS_FOLDER, TEST_PROCESS } from '../../in-test/protocol/command-run';
import { MOCHA } from '../../runners/list';
import { DEFAULT_COMMAND } from '../../runners/report/rerun';
import { readCommand } from './test-command';
import { launch, type RunResult } from './launch';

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

/** The name of the runner that a command starts, if that is known not to be Mocha. */
export function otherRunnerIn(given: readonly string[]): string | undefined {
  const runner = readCommand(given)?.runner;
  return runner === MOCHA ? undefined : runner?.name;
}

export function onlyForMocha(command: string, runner: string): string {
  return `specify-each: ${command} is for Mocha, and this command starts ${runner}.`;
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

/** The steps that have started, and have not ended. */
export function unfinishedSteps(records: readonly Entry[]): StartRecord[] {
  const ended = new Set(records.filter(({ type }) => type === 'end').map(({ step }) => step));
  const starts = records.filter((record): record is StartRecord => record.type === 'start');
  return starts.filter(({ step }) => !ended.has(step));
}

/** Gives a function that kills each process whose step is over its limit. A busy loop heeds nothing milder. */
function makeWatchdog(): (records: readonly Entry[]) => void {
  const firstSeen = new Map<string, number>();
  return (records) => {
    for (const { step, pid, limit } of unfinishedSteps(records)) {
      if (!firstSeen.has(step)) firstSeen.set(step, performance.now());
      if (performance.now() - firstSeen.get(step)! <= limit) continue;
      firstSeen.set(step, Infinity);
      try {
        process.kill(pid, 'SIGKILL');
      } catch {
        // It has just ended by itself.
      }
    }
  };
}

/** Runs the tests with their output hidden. `given` are the records that they start with. */
export async function runWatched<Told extends Entry>(
  command: readonly string[],
  mode: TrialRun['mode'],
  given: readonly Told[],
  describeProgress: (records: Told[]) => string,
  env: Readonly<Record<string, string>> = {},
): Promise<RunResult<Told>> {
  const watchdog = makeWatchdog();
  try {
    return await launch<Told>(command, {
      recordsIn: [RESULTS_FOLDER],
      env: { ...env, [COMMAND_RUN]: `${mode}:${process.pid}`, [TEST_PROCESS]: '', SPECIFY_ROW: '' },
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
