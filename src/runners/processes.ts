// The processes above this one, and the runners that their command lines start.

import { ARGV, builtIn, fs } from '../base/system';
import { isProgramOf, runnerNamed, type RunnerFacts } from './list';

interface Process {
  readonly parent: number;
  readonly words: readonly string[];
}

/** Asks Linux's /proc, or else the `ps` program. Windows has neither. */
export function findProcess(pid: number): Process | undefined {
  try {
    const read = (name: string): string => fs.readFileSync(`/proc/${pid}/${name}`, 'utf8');
    const words = read('cmdline').split('\0').slice(0, -1);
    return { parent: Number(/^PPid:(.*)/m.exec(read('status'))![1]), words };
  } catch {
    const flags = ['-ww', '-o', 'ppid=,args=', '-p', `${pid}`];
    const { stdout } = builtIn('node:child_process').spawnSync('ps', flags);
    const [parent, ...words] = String(stdout ?? '').match(/\S+/g) ?? [];
    return parent ? { parent: Number(parent), words } : undefined;
  }
}

let commandLines: (readonly string[])[] | undefined;

/**
 * The arguments after the runner's name, unless they cannot be seen or another program runs it. Its
 * workers, and a Mocha that has started itself again with Node's flags, are not given them.
 */
export function argumentsOf(runner: RunnerFacts): readonly string[] | undefined {
  if (runnerNamed(ARGV[1] ?? '') === runner) return ARGV.slice(2);
  commandLines ??= [process.pid, process.ppid].map((pid) => findProcess(pid)?.words ?? []);
  // Only a process of the runner's own package has the runner for its parent.
  for (const words of commandLines.slice(0, isProgramOf(`${runner.command[0]}[-\\w]*`) ? 2 : 1)) {
    const isProgram = (word: string, at: number): boolean => at === 0 || word.includes('/');
    const at = words.findIndex(
      (word, index) => isProgram(word, index) && runnerNamed(word) === runner,
    );
    if (at !== -1) return words.slice(at + 1);
  }
  return undefined;
}
