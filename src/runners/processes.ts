// The processes above this one, and the command line that has started a runner.

import { ARGV, builtIn, EXEC_ARGV, fs } from '../base/system';
import { isProgramOf, runnerNamed, type RunnerFacts } from './list';

interface Process {
  readonly parent: number;
  readonly words: readonly string[];
}

const PARENT_IN_STATUS = /^PPid:(.*)/m;

function readProc(pid: number): Process {
  const read = (name: string): string => fs.readFileSync(`/proc/${pid}/${name}`, 'utf8');
  const words = read('cmdline').split('\0').slice(0, -1);
  return { parent: Number(PARENT_IN_STATUS.exec(read('status'))![1]), words };
}

function askPs(pid: number): Process | undefined {
  const flags = ['-ww', '-o', 'ppid=,args=', '-p', `${pid}`];
  const { stdout } = builtIn('node:child_process').spawnSync('ps', flags);
  const [parent, ...words] = String(stdout ?? '').match(/\S+/g) ?? [];
  return parent ? { parent: Number(parent), words } : undefined;
}

/** Asks Linux's /proc, or else the `ps` program. Windows has neither. */
export function findProcess(pid: number): Process | undefined {
  try {
    return readProc(pid);
  } catch {
    return askPs(pid);
  }
}

/** How a runner was started. */
export interface CommandLine {
  /** The words after the runner's name. */
  readonly args: readonly string[];
  /** The runner's script, and the flags that Node was given before it. */
  readonly node?: { readonly script: string; readonly flags: readonly string[] };
}

const processes = new Map<number, Process | undefined>();

/** Every failing row asks, and `ps` is slow. */
function findProcessOnce(pid: number): Process | undefined {
  if (!processes.has(pid)) processes.set(pid, findProcess(pid));
  return processes.get(pid);
}

function parseCommandLine(words: readonly string[], runner: RunnerFacts): CommandLine | undefined {
  const isRunner = (word: string, at: number): boolean =>
    (at === 0 || word.includes('/')) && runnerNamed(word) === runner;
  const at = words.findIndex(isRunner);
  if (at === -1) return undefined;
  const node = at > 0 ? { script: words[at]!, flags: words.slice(1, at) } : undefined;
  return { args: words.slice(at + 1), node };
}

/**
 * The user's command line, unless it cannot be seen or another program runs the runner. A worker, and
 * a Mocha that has started itself again with Node's flags, must look at the processes above them.
 */
export function commandLineOf(runner: RunnerFacts): CommandLine | undefined {
  const [, script = '', ...args] = ARGV;
  if (runnerNamed(script) === runner) return { args, node: { script, flags: EXEC_ARGV } };
  const ownPackages = `${runner.command[0]}[-\\w]*`;
  let current = findProcessOnce(process.pid);
  let isOwn = isProgramOf(ownPackages);
  while (current) {
    const commandLine = parseCommandLine(current.words, runner);
    // Only a process of the runner's own package has the runner for its parent.
    if (commandLine || !isOwn) return commandLine;
    current = findProcessOnce(current.parent);
    isOwn = current?.words.some((word) => isProgramOf(ownPackages, word)) ?? false;
  }
  return undefined;
}

/** `node --test` starts each spec with the same flags, so they are known even if it cannot be seen. */
export function commandLineOfNodeTest(): CommandLine {
  const words = findProcessOnce(process.ppid)?.words ?? [];
  return { args: words.includes('--test') ? words.slice(1) : EXEC_ARGV };
}
