import { TableError, type Problem } from '../base/errors';
import { MAX_BYTES, TOO_MANY_BYTES } from '../base/limits';
import { fs, HAS_NODE } from '../base/system';

const REASONS: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOENT: 'it does not exist',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'it does not exist',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
};

/** Throws in a browser, which has no files. `feature` is what the user has called. */
export function requireNode(feature: string): void {
  if (HAS_NODE) return;
  throw new TableError({
    code: 'UNSUPPORTED',
    problem: `${feature} needs Node, and this is the browser build of specify-each`,
    remedy: 'Run this spec under Node, or import the cases and pass them to specifyEach.',
  });
}

/** What the file system's error means for the file that was to be read or written. */
export function fileProblem(verb: 'read' | 'written', cause: unknown): Problem {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  const missing = code === 'ENOENT' || code === 'ENOTDIR';
  return {
    code: 'BAD_FILE',
    problem: `this file cannot be ${verb}: ${REASONS[code] ?? message}`,
    remedy: missing
      ? `Check the path. A relative one starts at the working directory, ${process.cwd()}.`
      : 'Check the path and its permissions.',
    cause,
  };
}

export function readBytes(path: string): Buffer {
  try {
    if (fs.statSync(path).size <= MAX_BYTES) return fs.readFileSync(path);
  } catch (cause) {
    throw new TableError(fileProblem('read', cause));
  }
  throw new TableError(TOO_MANY_BYTES);
}
