// The command that starts a runner as the user did. It is the user's own command line, without what
// chooses tests or keeps the process alive, so a flag that this library has never heard of is kept.

import { displayPath, startFolders } from '../../base/paths';
import { nodePath, readVariable, START_DIRECTORY } from '../../base/system';
import type { RunnerFacts } from '../list';
import type { CommandLine } from '../processes';
import { findRunningScript, type RunningScript } from './script';
import { splitWords } from './shell';

/** How a runner was started for a spec. */
export interface Launch extends RunnerFacts {
  readonly specFile?: string;
  /** `undefined` if it is not known. */
  readonly commandLine: () => CommandLine | undefined;
}

export interface RunnerCommand {
  readonly words: readonly string[];
  /** The value that NODE_OPTIONS must have, if it must have one. */
  readonly nodeOptions?: string;
}

/** Node's flags that wait for a debugger, or for files to change. */
const KEEPS_NODE_ALIVE = /^--(?:inspect|watch$)/;
/** The loaders that Yarn's Plug'n'Play adds to NODE_OPTIONS by itself, each with its flag. */
const YARN_LOADER = /--[\w-]+ (?:"[^"]*|\S*)\.pnp\.\S*/g;
/** A path from its first step that has a wildcard, or from the line that follows it. */
const PATTERN_OR_LINE = /[^\\/]*[*?{][^]*|:\d+$/;
/** What a shell replaces in a word. */
const EXPANDS = /[*?[{$`~\\%]/;
/** More files than this on a command line have come from a shell's pattern. */
const MAX_TYPED_FILES = 10;

function nameOf(flag: string): string {
  return flag.split('=', 1)[0]!;
}

function withoutChoice(args: readonly string[], runner: RunnerFacts): string[] {
  const { command, verbs = [], choosingFlags, droppedFlags } = runner;
  const isVerb = (arg: string): boolean => verbs.includes(arg) || arg === command[1];
  const verbAt = args.findIndex(isVerb);
  return args.filter((arg, at) => {
    const isChoice = choosingFlags.includes(nameOf(arg)) || choosingFlags.includes(args[at - 1]!);
    const isDropped = droppedFlags.includes(nameOf(arg)) || arg.startsWith('--inspect');
    return !isChoice && !isDropped && at !== verbAt && arg !== command[2];
  });
}

/** Whether a file, a folder or a pattern that was typed in `folder` may stand for the spec. */
function covers(arg: string, folder: string, specFile: string): boolean {
  if (arg.startsWith('-')) return false;
  const path = nodePath.resolve(folder, arg.replace(PATTERN_OR_LINE, ''));
  const starts = [path + nodePath.sep, `${path}.`];
  return starts.some((start) => (specFile + nodePath.sep).startsWith(start));
}

/** The folder in which the command was typed. A spec may have left it before the library loaded. */
export function typedIn({ specFile = '', commandLine }: Launch): string {
  const paths = [...(commandLine()?.args ?? []), 'test'];
  const hasSpec = (folder: string): boolean => paths.some((arg) => covers(arg, folder, specFile));
  return startFolders().find(hasSpec) ?? START_DIRECTORY;
}

/** A path as it is typed in `folder`. */
export function typedPath(path: string, folder: string): string {
  const shown = displayPath(nodePath.resolve(START_DIRECTORY, path), folder);
  return shown.replaceAll(nodePath.sep, '/').replace(/^-/, './-');
}

/** The arguments with the spec in place of the files that they name. */
function withOwnSpec(args: readonly string[], launch: Launch): readonly string[] {
  const { specFile, escapePath = String } = launch;
  if (specFile === undefined) return args;
  const folder = typedIn(launch);
  const spec = escapePath(typedPath(specFile, folder));
  const isFile = (arg: string, at: number): boolean => {
    const path = nodePath.resolve(folder, arg.replace(/:\d+$/, ''));
    if (arg === spec || path === specFile) return true;
    const previous = args[at - 1] ?? '';
    const mayBeValue = previous.startsWith('-') && !previous.includes('=');
    return (
      !mayBeValue && !arg.startsWith('-') && nodePath.extname(path) === nodePath.extname(specFile)
    );
  };
  const others = args.filter((arg, at) => !isFile(arg, at));
  const files = args.length - others.length;
  if (launch.sharesProcess && files <= MAX_TYPED_FILES) return args;
  if (files === 0 && args.some((arg) => covers(arg, folder, specFile))) return args;
  // After a flag that takes a list, the spec would be one more item of that list.
  return launch.needsPathsLast ? [...others, spec] : [spec, ...others];
}

/** What the user has added after a script's own arguments, as in `npm test -- --config b.json`. */
function addedTo(script: RunningScript, args: readonly string[]): readonly string[] {
  let end = 0;
  for (const word of script.args) end = Math.max(end, args.indexOf(word, end) + 1);
  const added = args.slice(end);
  // The shell may have made several paths of the script's last words.
  const wasExpanded = script.args.some((word) => !args.includes(word));
  if (!wasExpanded) return added;
  const firstFlag = added.findIndex((arg) => arg.startsWith('-'));
  return firstFlag === -1 ? [] : added.slice(firstFlag);
}

/** The running script, if it starts this runner and leaves `run` free to choose a row. */
function usableScript(launch: Launch): RunningScript | undefined {
  const script = findRunningScript();
  if (!script || script.runner.name !== launch.name) return undefined;
  // A script may start the runner twice, and only its last command can be given flags.
  const args = launch.commandLine()?.args;
  const isThisRun = script.args.every((word) => !args || args.includes(word) || EXPANDS.test(word));
  const chooses = script.args.some((arg) => launch.choosingFlags.includes(nameOf(arg)));
  return isThisRun && (launch.sharesProcess || !chooses) ? script : undefined;
}

function scriptWords(script: RunningScript, launch: Launch): readonly string[] {
  const added = withoutChoice(addedTo(script, launch.commandLine()?.args ?? []), launch);
  const dashes = added.length > 0 && script.command[0] === 'npm' ? ['--'] : [];
  return [...script.command, ...dashes, ...added];
}

function ownWords({ args, node }: CommandLine, launch: Launch): readonly string[] {
  const [program, ...verb] = launch.command;
  const nodeFlags = node?.flags.filter((flag) => !KEEPS_NODE_ALIVE.test(flag)) ?? [];
  const start =
    nodeFlags.length > 0
      ? ['node', ...nodeFlags, typedPath(node!.script, typedIn(launch))]
      : [program];
  return [...start, ...verb, ...withOwnSpec(withoutChoice(args, launch), launch)];
}

/** The shells of Windows cannot set a variable for one command, so there it is still set. */
function nodeOptions(): string | undefined {
  if (process.platform === 'win32') return undefined;
  const words = splitWords(readVariable('NODE_OPTIONS')?.replace(YARN_LOADER, '') ?? '');
  return words.filter((word) => !KEEPS_NODE_ALIVE.test(word)).join(' ') || undefined;
}

export function runnerCommand(launch: Launch): RunnerCommand | undefined {
  const script = usableScript(launch);
  if (script) {
    const words = scriptWords(script, launch);
    return script.setsNodeOptions ? { words } : { words, nodeOptions: nodeOptions() };
  }
  const commandLine = launch.commandLine();
  return commandLine && { words: ownWords(commandLine, launch), nodeOptions: nodeOptions() };
}
