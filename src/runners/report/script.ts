// The scripts of a package.json, such as the one behind `npm test`.

import { nodePath, readVariable, START_DIRECTORY } from '../../base/system';
import { runnerNamed, type RunnerFacts } from '../list';
import { splitWords, unquote } from './shell';

/** A word that ends a command or redirects its output. */
const SHELL_OPERATOR = /^(?:[|;&]|\d?>)|;$/;

export interface RunnerCall {
  readonly runner: RunnerFacts;
  /** The index of the word that names the runner. */
  readonly at: number;
}

/** The first word that names a runner counts, since a later one may be the name of a spec. */
export function findRunnerCall(words: readonly string[]): RunnerCall | undefined {
  for (const [at, word] of words.entries()) {
    const runner = runnerNamed(word);
    // In `hardhat test mocha`, the runner's name is only an argument of another program.
    const isArgument = ['test', '--framework'].includes(words[at - 1] ?? '');
    if (runner && !isArgument) return { runner, at };
  }
  return undefined;
}

export interface Script {
  readonly runner: RunnerFacts;
  /** The words that the script gives the runner. */
  readonly args: readonly string[];
}

/** Reads a script that starts a runner, if flags that are added at its end would reach that runner. */
export function readScript(text: string): Script | undefined {
  const typed = splitWords(text.split('&&').at(-1)!);
  if (typed.some((word) => SHELL_OPERATOR.test(word))) return undefined;
  const words = typed.map(unquote);
  const call = findRunnerCall(words);
  if (!call || call.runner.needsPathsLast || words.includes('specify-each')) return undefined;
  return { runner: call.runner, args: words.slice(call.at + 1) };
}

/** `npm`, `pnpm`, `yarn` or `bun`. */
export function packageManager(): string {
  const name = readVariable('npm_config_user_agent')?.split('/', 1)[0] ?? '';
  return ['pnpm', 'yarn', 'bun'].includes(name) ? name : 'npm';
}

export interface RunningScript extends Script {
  /** Such as `npm test`. */
  readonly command: readonly string[];
  readonly setsNodeOptions: boolean;
}

/** The script that has started this run, if one has. */
export function findRunningScript(): RunningScript | undefined {
  const name = readVariable('npm_lifecycle_event');
  const text = readVariable('npm_lifecycle_script');
  if (!name || !text || name === 'npx') return undefined;
  // The variables also reach a run that a test starts in another folder.
  const manifest = readVariable('npm_package_json');
  if (manifest && nodePath.dirname(manifest) !== START_DIRECTORY) return undefined;
  const script = readScript(text);
  const manager = packageManager();
  // `bun test` is Bun's own runner, and not a script.
  const command = name === 'test' && manager !== 'bun' ? [manager, name] : [manager, 'run', name];
  return script && { ...script, command, setsNodeOptions: text.includes('NODE_OPTIONS=') };
}
