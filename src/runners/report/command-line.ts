// How the user started the runner. Its workers, and a Mocha that has started itself again with
// Node's flags, are not given those arguments, so the system is asked for them.

import { ARGV, builtIn, fs } from '../../base/system';
import { isProgramOf, runnerNamed, type RunnerFacts } from '../list';

/** Windows has neither way to ask. */
function wordsOf(pid: number): string[] {
  try {
    return fs.readFileSync(`/proc/${pid}/cmdline`, 'utf8').split('\0').slice(0, -1);
  } catch {
    const { stdout } = builtIn('node:child_process').spawnSync('ps', [
      '-ww',
      '-o',
      'args=',
      '-p',
      `${pid}`,
    ]);
    return String(stdout).trim().split(' ');
  }
}

let commandLines: string[][] | undefined;

/** The arguments after the runner's name, unless they cannot be seen or another program runs it. */
export function argumentsOf(runner: RunnerFacts): readonly string[] | undefined {
  const [program] = runner.command;
  if (runnerNamed(ARGV[1] ?? '') === runner) return ARGV.slice(2);
  commandLines ??= [wordsOf(process.pid), wordsOf(process.ppid)];
  // Only a process of the runner's own package has the runner for its parent.
  for (const words of commandLines.slice(0, isProgramOf(`${program}[-\\w]*`) ? 2 : 1)) {
    const at = words.findIndex(
      (word, index) => (index === 0 || word.includes('/')) && runnerNamed(word) === runner,
    );
    if (at !== -1) return words.slice(at + 1);
  }
  return undefined;
}
