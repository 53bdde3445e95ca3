// Whether this process runs tests for `specify-each update`, `audit` or `suggest`. Recording lets a
// wrong row pass, so the command's variables must do nothing if they are left in a shell, or reach a
// run that a test starts.

import { builtIn, fs, readVariable, withoutStubs } from '../../base/system';
import { RUNNERS } from '../../runners/list';
import { findProcess } from './processes';
import { COMMAND_MODE, RESULTS_FOLDER, TEST_PROCESS, type Mode } from './variables';

/** `node …/node_modules/…/NAME.js`, or the title `node (NAME)`. Either group is the name. */
const NODE_PROGRAM = /^\S*node (?:-\S+ )*(?:\S*node_modules\S*\/(\w+)(?:\.m?js)?|\((\w+)\))(?: |$)/;
const MODE_AND_PID = /^(fill|all|prove|audit|suggest):([1-9]\d*)$/;

/**
 * Whether this is the command line of a runner, and not of its workers or of a wrapper such as npm.
 * Vitest 3 renames its first process to `node (vitest)`.
 */
export function startsRunner(commandLine: string): boolean {
  const named = NODE_PROGRAM.exec(commandLine);
  return RUNNERS.some(
    ({ command: [program, verb] }) =>
      program === (named?.[1] ?? named?.[2]) ||
      RegExp(`^\\S*${program} (?:-\\S+ )*${verb}(?: |$)`).test(commandLine),
  );
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Whether the command has started this run itself, and not a test in a run that it has started. */
function isStartedBy(command: number): boolean {
  const starter = readVariable(TEST_PROCESS);
  if (starter && starter !== String(process.pid)) return false;
  if (command === process.ppid || command === process.pid) return true;
  if (!isAlive(command)) return false;
  // A test that starts a run may be in a process with no table, which has then set no variable.
  let runners = 0;
  for (let pid = process.pid; pid !== command;) {
    const found = findProcess(pid);
    // On a system that tells of no process, the variables are believed.
    if (!found || found.parent === pid) return pid === process.pid;
    if (startsRunner(found.words.join(' '))) runners++;
    pid = found.parent;
  }
  return runners < 2;
}

export interface CommandRun {
  readonly folder: string;
  readonly mode: Mode;
}

const answers = new Map<string, boolean>();

/**
 * Call this for every table. `isTestProcess` is false in a runner's own process, which starts its
 * workers.
 */
export function findCommandRun(isTestProcess: boolean): CommandRun | undefined {
  const folder = readVariable(RESULTS_FOLDER);
  if (!folder) return undefined;
  const [, mode, pid] = MODE_AND_PID.exec(readVariable(COMMAND_MODE) ?? '') ?? [];
  if (!mode) return undefined;
  const isLive = (): boolean => fs.existsSync(folder) && isStartedBy(Number(pid));
  if (!answers.has(folder)) answers.set(folder, withoutStubs(isLive));
  if (!answers.get(folder)) return undefined;
  // Jest gives tests a copy of `process`, and a child gets the variables of either.
  const real = builtIn('node:vm').runInThisContext('process') as typeof process;
  if (isTestProcess) for (const { env } of [process, real]) env[TEST_PROCESS] = String(process.pid);
  return { folder, mode: mode as Mode };
}
