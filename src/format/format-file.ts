import { attempt, problemOf, TableError } from '../errors';
import { decodeAs, markedEncoding } from '../files/decode';
import { readBytes } from '../files/read';
import { formatText, isTableFile } from './format-text';
import { replaceFile } from './write';

export interface Outcome {
  readonly changed: boolean;
  readonly errors: readonly TableError[];
}

const REMEDY = 'Save it as UTF-8.';

function encode(text: string, encoding: string): Buffer {
  if (encoding === 'utf-8') return Buffer.from(text);
  const bytes = Buffer.from(text, 'utf16le');
  return encoding === 'utf-16le' ? bytes : bytes.swap16();
}

/** Other files are not worth tokenizing, and their syntax errors are not this command's concern. */
function mayHaveTables(text: string, path: string): boolean {
  return isTableFile(path) || /\b(?:specifyEach|outline|table)\b/.test(text);
}

function format(path: string, write: boolean, named: boolean): Outcome {
  const bytes = readBytes(path);
  const encoding = markedEncoding(bytes) ?? 'utf-8';
  const text = decodeAs(bytes, encoding, path, REMEDY);
  if (!encode(text, encoding).equals(bytes) || /^[^]?\0/.test(text)) {
    throw new TableError({
      code: 'ENCODING',
      problem: 'this file is in an encoding that the formatter cannot write',
      remedy: REMEDY,
    });
  }
  if (!named && !mayHaveTables(text, path)) return { changed: false, errors: [] };

  const mark = text.startsWith('\ufeff') ? '\ufeff' : '';
  const formatted = formatText(text.slice(mark.length), path);
  const changed = mark + formatted.text !== text;
  if (changed && write) replaceFile(path, bytes, encode(mark + formatted.text, encoding));
  return { changed, errors: formatted.errors };
}

/** `named` is whether the user named this very file, and not a folder that has it. */
export function formatFile(path: string, write: boolean, named: boolean): Outcome {
  const outcome = attempt(() => format(path, write, named));
  if (!(outcome instanceof TableError)) return outcome;
  return {
    changed: false,
    errors: [
      new TableError({ ...problemOf(outcome)!, location: { ...outcome.location, file: path } }),
    ],
  };
}
