// The command that runs one row again.

import { displayPath, startFolders } from '../../base/paths';
import { ARGV, EXEC_ARGV, nodePath, readVariable, START_DIRECTORY } from '../../base/system';
import { printable } from '../../base/text/printable';
import { MOCHA, type RunnerFacts } from '../list';

/** How a runner is started. */
export interface Launch extends RunnerFacts {
  readonly specFile?: string;
  /** The arguments that the user gave it. `undefined` if they are not known. */
  readonly args: () => readonly string[] | undefined;
}

export const DEFAULT_COMMAND = MOCHA.command[0];

const NODE_VALUE_FLAGS =
  /^(?:-[rC]|--(?:require|import|(?:experimental-)?loader|conditions|env-file))$/;
const NODE_PLAIN_FLAGS =
  /^--(?:no-)?(?:experimental-(?!test-|loader)|enable-|expose-|harmony|strip-|preserve-)/;
const DEFAULTS = /^--(?:ui=bdd|timeout=2000)$/;

/** One word for a POSIX shell, on one line. */
function posixQuote(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word;
  if (printable(word) === word) return `'${word.replaceAll("'", "'\\''")}'`;
  const bytes = [...Buffer.from(word)].map((byte) => `\\x${byte.toString(16).padStart(2, '0')}`);
  return `$'${bytes.join('')}'`;
}

/** One word for cmd and PowerShell. A path there has no quote and no control character. */
function windowsQuote(word: string): string {
  return /^[\w+=:./-]+$/.test(word) ? word : `"${printable(word).replaceAll('"', '""')}"`;
}

export function shellQuote(word: string): string {
  return process.platform === 'win32' ? windowsQuote(word) : posixQuote(word);
}

/** A long flag is joined to its value, as Mocha demands for those that it hands to Node. */
function pickFlags(args: readonly string[], withValue?: RegExp, plain?: RegExp): string[] {
  return args.flatMap((arg, at) => {
    const [name] = arg.split('=', 1) as [string];
    if (!withValue?.test(name)) return plain?.test(name) ? [arg] : [];
    const value = name === arg ? (args[at + 1] ?? '') : arg.slice(name.length + 1);
    return name.startsWith('--') ? [`${name}=${value}`] : [name, value];
  });
}

function covers(folder: string, arg: string, specFile: string): boolean {
  const path = nodePath.resolve(folder, arg.replace(/[^\\/]*[*?{][^]*/, ''));
  return [path + nodePath.sep, `${path}.`].some((start) =>
    (specFile + nodePath.sep).startsWith(start),
  );
}

/** How this project starts the `specify-each` command. */
function ownCommand(): string[] {
  if ('Deno' in globalThis) return ['deno', 'run', '-A', 'npm:specify-each'];
  if ('Bun' in globalThis) return ['bunx', 'specify-each'];
  // Under Yarn's Plug'n'Play there is no node_modules in which npx could find it.
  if (process.versions.pnp) return ['yarn', 'specify-each'];
  const isPnpm = readVariable('npm_config_user_agent')?.startsWith('pnpm');
  return [...(isPnpm ? ['pnpm', 'exec'] : ['npx']), 'specify-each'];
}

/** A Mocha that has started itself again has the flags of its config file too, which it reads anyway. */
function nodeFlagsFor(args: readonly string[]): string[] {
  const isRestarted = /cli\.js$/.test(ARGV[1] ?? '') && !args.includes('--no-config');
  const given = isRestarted ? args.filter((arg) => !/^(?:-r|--require)\b/.test(arg)) : EXEC_ARGV;
  const inVariable = readVariable('NODE_OPTIONS')?.split(' ') ?? [];
  const plain = inVariable.filter((flag) => NODE_PLAIN_FLAGS.test(flag));
  return [...pickFlags(given, NODE_VALUE_FLAGS, NODE_PLAIN_FLAGS), ...plain];
}

/** The words that start the runner for this spec, and a way to show a path to go with them. */
function runnerCommand(launch: Launch): { words?: string[]; show: (path: string) => string } {
  const { specFile, specFolder, escapePath = String } = launch;
  const args = launch.args();
  const paths = (args ?? []).filter((arg) => !arg.startsWith('-'));
  const findFolder = (candidates: readonly string[]): string | undefined =>
    startFolders().find((start) => candidates.some((arg) => covers(start, arg, specFile ?? '')));
  const folder = findFolder([...paths, specFolder ?? '.']) ?? START_DIRECTORY;
  const show = (path: string): string =>
    displayPath(nodePath.resolve(START_DIRECTORY, path), folder)
      .replaceAll(nodePath.sep, '/')
      .replace(/^-/, './-');
  if (!args) return { show };
  // A worker of Mocha's --parallel cannot see the command line.
  const named = !specFolder || findFolder(paths) || readVariable('MOCHA_WORKER_ID') !== undefined;
  const words = [
    ...launch.command,
    ...(launch.takesNodeFlags ? nodeFlagsFor(args) : []),
    ...pickFlags(args, launch.valueFlags, launch.plainFlags).filter((flag) => !DEFAULTS.test(flag)),
    ...(specFile !== undefined && named ? [escapePath(show(specFile))] : []),
  ];
  return { words, show };
}

function withRunner(own: readonly string[], words: readonly string[]): string {
  const command = words.join(' ') === DEFAULT_COMMAND ? [] : ['--', ...words];
  return [...ownCommand(), ...own, ...command].map(shellQuote).join(' ');
}

/** The command that runs the rows at these lines, or else the variable that does. */
export function rerunCommand(file: string, lines: readonly number[], launch: Launch): string {
  const { words, show } = runnerCommand(launch);
  const place = [show(file), ...lines].join(':');
  return words
    ? withRunner(['run', place], words)
    : `put SPECIFY_ROW=${shellQuote(place)} before your command`;
}

/** The line that says how to fill in a `?`. */
export function fillCommand(launch: Launch, isCompiled?: boolean): string {
  const { words } = runnerCommand(launch);
  if (isCompiled) return 'To fill it in, run the source, or give Node --enable-source-maps.';
  const command = withRunner(['update'], words ?? []);
  return `Fill it in: ${words ? command : `put ${command} before your command`}`;
}
