// Words as a user's shell reads them.

import { printable } from '../../base/text/printable';

const SAFE_IN_POSIX = /^[\w@%+=:,./-]+$/;
const SAFE_IN_WINDOWS = /^[\w+=:./-]+$/;
/** A word, in which quotes may hold spaces. */
const WORD = /(?:"[^"]*"|'[^']*'|\S)+/g;
const QUOTED = /"([^"]*)"|'([^']*)'/g;

/** One word for a POSIX shell, on one line. */
function posixQuote(word: string): string {
  if (SAFE_IN_POSIX.test(word)) return word;
  if (printable(word) === word) return `'${word.replaceAll("'", "'\\''")}'`;
  const bytes = [...Buffer.from(word)].map((byte) => `\\x${byte.toString(16).padStart(2, '0')}`);
  return `$'${bytes.join('')}'`;
}

/** One word for cmd and PowerShell. A path there has no quote and no control character. */
function windowsQuote(word: string): string {
  return SAFE_IN_WINDOWS.test(word) ? word : `"${printable(word).replaceAll('"', '""')}"`;
}

export function shellQuote(word: string): string {
  return process.platform === 'win32' ? windowsQuote(word) : posixQuote(word);
}

/** The words of a simple command, each with its quotes. */
export function splitWords(command: string): string[] {
  return command.match(WORD) ?? [];
}

export function unquote(word: string): string {
  return word.replace(QUOTED, '$1$2');
}
