// The scripts of a package.json, such as the one behind `npm test`.

import { fs, nodePath, readVariable, START_DIRECTORY } from '../../base/system';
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

/** A flag without the value that is joined to it. */
export function flagName(flag: string): string {
  return flag.split('=', 1)[0]!;
}

/** Whether the runner is given a filter on names, beside which `run` cannot add its own. */
export function hasNameFilter({ nameFilters = [] }: RunnerFacts, args: readonly string[]): boolean {
  return args.some((arg) => nameFilters.includes(flagName(arg)));
}

/** The text of a script in the package.json of a folder. */
export function scriptText(name: string, folder: string): string | undefined {
  try {
    const manifest = fs.readFileSync(nodePath.join(folder, 'package.json'), 'utf8');
    const { scripts } = JSON.parse(manifest) as { scripts: Record<string, string> };
    return Object.hasOwn(scripts, name) ? scripts[name] : undefined;
  } catch {
    // There is no package.json, or it has no scripts.
    return undefined;
  }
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
  if (!call || words.includes('specify-each')) return undefined;
  const args = words.slice(call.at + 1);
  const mayHavePath = args.some((arg) => !arg.startsWith('-'));
  return call.runner.needsPathsLast && mayHavePath ? undefined : { runner: call.runner, args };
}

/** `npm`, `pnpm`, `yarn` or `bun`. */
export function packageManager(): string {
  const name = readVariable('npm_config_user_agent')?.split('/', 1)[0] ?? '';
  return ['pnpm', 'yarn', 'bun'].includes(name) ? name : 'npm';
}

export interface RunningScript extends Script {
  /** Such as `npm test`. */
  readonly command: readonly string[];
}

/** The script that has started this run, if one has. */
export function findRunningScript(): RunningScript | undefined {
  const name = readVariable('npm_lifecycle_event');
  if (!name) return undefined;
  // npx and bunx set these variables too, and pnpm adds the user's arguments to the second.
  const text = scriptText(name, START_DIRECTORY);
  if (!text || text !== (readVariable('npm_lifecycle_script') ?? text)) return undefined;
  // The variables also reach a run that a test starts in another folder.
  const manifest = readVariable('npm_package_json');
  if (manifest && nodePath.dirname(manifest) !== START_DIRECTORY) return undefined;
  const script = readScript(text);
  const manager = packageManager();
  // `bun test` is Bun's own runner, and not a script.
  const command = name === 'test' && manager !== 'bun' ? [manager, name] : [manager, 'run', name];
  return script && { ...script, command };
}
