// The command that runs one row again.

import { displayPath, startFolders } from '../../base/paths';
import { ARGV, EXEC_ARGV, nodePath, readVariable, START_DIRECTORY } from '../../base/system';
import { printable } from '../../base/text/printable';
import type { Place } from '../../table/table';
import { MOCHA } from '../list';

/** How a runner is started. */
export interface Launch {
  readonly command: readonly string[];
  /** The runner's own flags that take a value, and those that take none, to carry over. */
  readonly valueFlags?: RegExp;
  readonly plainFlags?: RegExp;
  /** Whether the command takes Node's flags too. */
  readonly nodeFlags?: boolean;
  /**
   * The runner's default folder of specs. A spec in it is named in the command only if the user
   * named it.
   */
  readonly specFolder?: string;
  readonly specFile?: string;
}

export const DEFAULT_COMMAND = MOCHA.command[0];
/** The flag with which Vitest, Jest and Playwright are given a configuration file. */
export const CONFIG_FLAG = /^(?:-c|--config)$/;

const NODE_VALUE_FLAGS =
  /^(?:-[rC]|--(?:require|import|(?:experimental-)?loader|conditions|env-file))$/;
const NODE_PLAIN_FLAGS =
  /^--(?:no-)?(?:experimental-(?!test-)|enable-|expose-|harmony|strip-|preserve-)/;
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

/** `specify-each` with `own` as its arguments, and the runner as it was started for this spec. */
export function rerunCommand(own: 'update' | Place, launch: Launch): string {
  const { specFile, specFolder } = launch;
  const args = ARGV.slice(2);
  const paths = args.filter((arg) => !arg.startsWith('-'));
  const findFolder = (candidates: readonly string[]): string | undefined =>
    startFolders().find((start) => candidates.some((arg) => covers(start, arg, specFile ?? '')));
  const folder = findFolder([...paths, specFolder ?? '.']) ?? START_DIRECTORY;
  // A worker of Mocha's --parallel cannot see the command line.
  const named = !specFolder || findFolder(paths) || readVariable('MOCHA_WORKER_ID') !== undefined;
  const show = (path: string): string =>
    displayPath(nodePath.resolve(START_DIRECTORY, path), folder)
      .replaceAll(nodePath.sep, '/')
      .replace(/^-/, './-');

  const words = [
    ...launch.command,
    ...(launch.nodeFlags ? pickFlags(EXEC_ARGV, NODE_VALUE_FLAGS, NODE_PLAIN_FLAGS) : []),
    ...pickFlags(args, launch.valueFlags, launch.plainFlags).filter((flag) => !DEFAULTS.test(flag)),
    ...(specFile !== undefined && named ? [show(specFile)] : []),
  ];
  const start = own === 'update' ? [own] : ['run', `${show(own.file)}:${own.line}`];
  const command = words.join(' ') === DEFAULT_COMMAND ? [] : ['--', ...words];
  return [...ownCommand(), ...start, ...command].map(shellQuote).join(' ');
}
