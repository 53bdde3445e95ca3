// A file as text that can be written back byte for byte.

import { TableError } from '../../base/errors';
import { decodeAs, markedEncoding } from '../../files/decode';
import { readBytes } from '../../files/read';
import { encodeWindows1252 } from '../../files/windows-1252';
import { replaceFile } from './write';

export interface TextFile {
  /** Without its byte-order mark. */
  readonly text: string;
  /** The file's bytes if it had this text. A character that the encoding lacks is lost. */
  encode(text: string): Buffer;
  /** Replaces the file, if the text differs. A dry run only throws if that could not be done. */
  write(text: string, isDry?: boolean): void;
}

const WRITABLE_ENCODINGS = ['utf-8', 'utf-16le', 'utf-16be', 'windows-1252'];
const REMEDY = 'Save it as UTF-8.';

function encodeAs(text: string, encoding: string): Buffer {
  if (encoding === 'windows-1252') return encodeWindows1252(text);
  if (!encoding.startsWith('utf-16')) return Buffer.from(text);
  const bytes = Buffer.from(text, 'utf16le');
  return encoding === 'utf-16le' ? bytes : bytes.swap16();
}

/** Source has the encoding of its byte-order mark, or else UTF-8. */
export function openTextFile(
  path: string,
  encodingOf: (bytes: Buffer) => string | undefined = markedEncoding,
): TextFile {
  const bytes = readBytes(path);
  const encoding = encodingOf(bytes) ?? 'utf-8';
  const whole = decodeAs(bytes, encoding, path, REMEDY);
  const [mark] = /^\ufeff*/.exec(whole)!;
  const encode = (text: string): Buffer => encodeAs(mark + text, encoding);
  const text = whole.slice(mark.length);
  // A zero byte near the start shows UTF-16 that has no byte-order mark.
  const isMisread = whole.slice(0, 2).includes('\0');
  if (isMisread || !WRITABLE_ENCODINGS.includes(encoding) || !encode(text).equals(bytes)) {
    throw new TableError({
      code: 'ENCODING',
      problem: 'this file is in an encoding that specify-each cannot write',
      remedy: REMEDY,
    });
  }
  return {
    text,
    encode,
    write(changed, isDry) {
      if (changed !== text) replaceFile(path, bytes, isDry ? undefined : encode(changed));
    },
  };
}
