import { readFileSync, statSync } from 'node:fs';
import { TableError, type Problem } from '../errors';
import { MAX_BYTES, TOO_MANY_BYTES } from '../limits';

const REASONS: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOENT: 'it does not exist',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'it does not exist',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
};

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
    if (statSync(path).size <= MAX_BYTES) return readFileSync(path);
  } catch (cause) {
    throw new TableError(fileProblem('read', cause));
  }
  throw new TableError(TOO_MANY_BYTES);
}
