// The command that a report prints to start the runner. The user's own flags and variables may hold
// secrets, so it has only a script's name, or a runner's name and the path of a spec.

import { displayPath, startFolders } from '../../base/paths';
import { ARGV, EXEC_ARGV, nodePath, readVariable, START_DIRECTORY } from '../../base/system';
import { runnerNamed, type RunnerFacts } from '../list';
import { isUnderRun } from '../selection';
import { findRunningScript, flagName, hasNameFilter, type Script } from './script';

/** What is printed in place of a command that cannot be given whole. */
export const PLACEHOLDER = 'YOUR_TEST_COMMAND';

/** How a runner was started for a spec. */
export interface Launch extends RunnerFacts {
  readonly specFile?: string;
  /** The words after the runner's name. A worker cannot see them. */
  readonly args?: readonly string[];
  /** Whether Node has flags, on its command line or in NODE_OPTIONS. */
  readonly hasNodeFlags?: boolean;
}

/** The loaders that Yarn's Plug'n'Play adds to NODE_OPTIONS by itself, each with its flag. */
export const YARN_LOADER = /--[\w-]+ (?:"[^"]*|\S*)\.pnp\.\S*/g;
/** A word from the first character on that a shell replaces. */
const EXPANDED_PART = /[*?[{$`~\\%][^]*/;

export function launchOf(runner: RunnerFacts, specFile: string | undefined): Launch {
  const [, program = '', ...args] = ARGV;
  const nodeOptions = readVariable('NODE_OPTIONS')?.replace(YARN_LOADER, '') ?? '';
  return {
    ...runner,
    specFile,
    args: runnerNamed(program) === runner ? args : undefined,
    hasNodeFlags: EXEC_ARGV.length > 0 || nodeOptions.trim() !== '',
  };
}

/** The folder in which the command was typed. A spec may have left it before the library loaded. */
export function typedIn({ specFile = '', args = [] }: Launch): string {
  const leadsToSpec = (folder: string): boolean =>
    [...args, 'test'].some((arg) => specFile.startsWith(nodePath.resolve(folder, arg)));
  return startFolders().find(leadsToSpec) ?? START_DIRECTORY;
}

/** A path as it is typed in `folder`. */
export function typedPath(path: string, folder: string): string {
  const shown = displayPath(nodePath.resolve(START_DIRECTORY, path), folder);
  return shown.replaceAll(nodePath.sep, '/').replace(/^-/, './-');
}

/** The runner's arguments, without the flags that the `specify-each` command has added. */
function typedArguments({ args, noWatch = [], filter }: Launch): string[] | undefined {
  const choosingFlags = filter && isUnderRun() ? filter().map(flagName) : [];
  return args?.filter((arg) => !noWatch.includes(arg) && !choosingFlags.includes(flagName(arg)));
}

function isFlag(word: string): boolean {
  return word.startsWith('-');
}

/** Whether an argument is a word of the script, or what a shell may have made of one. */
function comesFrom(script: Script, arg: string): boolean {
  return script.args.some((word) => {
    const start = word.replace(EXPANDED_PART, '');
    return start === word ? arg === word : arg.startsWith(start) && isFlag(arg) === isFlag(word);
  });
}

/** The command of the running script, if that alone would start this very run. */
function scriptCommand(launch: Launch): readonly string[] | undefined {
  const script = findRunningScript();
  if (script?.runner.name !== launch.name || hasNameFilter(launch, script.args)) return undefined;
  const hasAddition = typedArguments(launch)?.some((arg) => !comesFrom(script, arg));
  return hasAddition ? undefined : script.command;
}

/** The runner and the spec, if the runner is seen to have no flag. */
function plainCommand(launch: Launch): readonly string[] | undefined {
  const { command, specFile, hasNodeFlags, escapePath = String } = launch;
  const args = typedArguments(launch);
  if (!args || args.some(isFlag) || hasNodeFlags || specFile === undefined) return undefined;
  return [...command, escapePath(typedPath(specFile, typedIn(launch)))];
}

export function runnerCommand(launch: Launch): readonly string[] {
  return scriptCommand(launch) ?? plainCommand(launch) ?? [PLACEHOLDER];
}
