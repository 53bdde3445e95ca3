import { isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { TableError } from '../errors';
import { badArgument } from '../options';
import { quote } from '../text/printable';
import { warn } from '../warn';
import { decodeWindows1252, isPlausiblyWindows1252 } from './windows-1252';

const MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

const REMEDY = `Save it as UTF-8, or name its encoding with the "encoding" option, as in { encoding: 'shift_jis' }.`;

/** The encoding that a byte-order mark names. */
export function markedEncoding(bytes: Buffer): string | undefined {
  return MARKS.find(([mark]) => bytes.toString('hex', 0, 4).startsWith(mark))?.[1];
}

/** In UTF-16, each ASCII character has a zero byte, always on the same side. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, 4096);
  const zeros = (side: number): number =>
    sample.filter((byte, at) => byte === 0 && at % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < Math.max(sample.length / 20, 10 * Math.min(even, odd), 1))
    return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeUtf32(bytes: Buffer, littleEndian: boolean): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) {
    text += String.fromCodePoint(littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at));
  }
  return text;
}

function findDecoder(encoding: string): (bytes: Buffer) => string {
  const label = encoding.toLowerCase().replace(/^utf-?/, 'utf-');
  if (/^utf-32[lb]e$/.test(label)) return (bytes) => decodeUtf32(bytes, label.endsWith('le'));
  try {
    const decoder = new TextDecoder(label, { fatal: true, ignoreBOM: true });
    return decoder.encoding === 'windows-1252'
      ? decodeWindows1252
      : (bytes) => decoder.decode(bytes);
  } catch {
    throw badArgument(
      `there is no encoding ${quote(encoding)}`,
      "Use a name that TextDecoder knows, such as 'utf-8', 'utf-16le', 'windows-1251' or 'shift_jis'.",
    );
  }
}

/** The first line that is not UTF-8. */
function firstBadLine(bytes: Buffer): number {
  const lines = bytes.toString('latin1').split(/\r\n?|\n/);
  return lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1'))) + 1;
}

/** Decodes bytes whole, with any byte-order mark, or not at all. */
export function decodeAs(bytes: Buffer, encoding: string, file: string, remedy: string): string {
  const decoder = findDecoder(encoding);
  try {
    return decoder(bytes);
  } catch (cause) {
    const location = /^utf-?8$/i.test(encoding) ? { file, line: firstBadLine(bytes) } : { file };
    throw new TableError({
      code: 'ENCODING',
      problem: `this file is not valid ${encoding.toUpperCase()}`,
      remedy,
      location,
      cause,
    });
  }
}

/** The text of a data file. A byte-order mark outranks the option, and a guess is announced. */
export function decode(bytes: Buffer, file: string, option: string | undefined): string {
  if (option !== undefined) findDecoder(option);
  const zipped = bytes.toString('latin1', 0, 4) === 'PK\x03\x04';
  let encoding = markedEncoding(bytes) ?? option ?? (zipped ? undefined : unmarkedUtf16(bytes));
  if (encoding === undefined && (zipped || bytes.includes(0))) {
    throw new TableError({
      code: 'ENCODING',
      problem: 'this file is not text: it has zero bytes, as a spreadsheet or an archive does',
      remedy: 'Export it as CSV. If it is text, name its encoding with the "encoding" option.',
    });
  }
  if (encoding === undefined && !isUtf8(bytes) && isPlausiblyWindows1252(bytes)) {
    encoding = 'windows-1252';
    warn({
      problem: 'this file is not UTF-8, so it was read as Windows-1252',
      remedy: 'Set the "encoding" option to confirm that or correct it.',
      location: { file, line: firstBadLine(bytes) },
    });
  }
  const text = decodeAs(bytes, encoding ?? 'utf-8', file, REMEDY).replace(/^\ufeff+/, '');
  // Old DOS programs end a file with Ctrl-Z.
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}
