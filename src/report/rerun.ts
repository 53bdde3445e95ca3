import { resolve, sep } from 'node:path';
import { displayPath } from '../files/paths';
import type { Place } from '../table/table';
import { printable } from '../text/printable';

/** The flags without which the spec file may not load at all. */
const LOADING_FLAG = /^(?:-[ru]|--(?:require|ui|import|loader|config|file))(=|$)/;

/** One word for a POSIX shell, on one line. */
export function shellQuote(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word;
  if (printable(word) === word) return `'${word.replaceAll("'", "'\\''")}'`;
  const bytes = [...Buffer.from(word)].map((byte) => `\\x${byte.toString(16).padStart(2, '0')}`);
  return `$'${bytes.join('')}'`;
}

function loadingFlags(args: readonly string[]): string[] {
  return args.flatMap((arg, at) => {
    const flag = LOADING_FLAG.exec(arg);
    return flag ? args.slice(at, flag[1] ? at + 1 : at + 2) : [];
  });
}

/** Whether Mocha got the spec file from its command line, and so might not find it unaided. */
function wasGiven(specFile: string, args: readonly string[]): boolean {
  const covers = (arg: string): boolean =>
    /[*?{]/.test(arg) || `${specFile}${sep}`.startsWith(resolve(arg) + sep);
  // A worker of --parallel cannot see the command line.
  return (
    'MOCHA_WORKER_ID' in process.env || args.some((arg) => !arg.startsWith('-') && covers(arg))
  );
}

export function rerunCommand({ file, line }: Place, specFile: string | undefined): string {
  const args = process.argv.slice(2);
  const words = ['npx', 'mocha', ...loadingFlags([...process.execArgv, ...args])];
  if (specFile !== undefined && wasGiven(specFile, args))
    words.push(displayPath(specFile).replace(/^-/, './-'));
  return `SPECIFY_ROW=${[`${file}:${line}`, ...words].map(shellQuote).join(' ')}`;
}
