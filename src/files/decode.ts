import { badArgument, TableError, type Warn } from '../base/errors';
import { builtIn } from '../base/system';
import { quote } from '../base/text/printable';
import { decodeWindows1252, isPlausiblyWindows1252 } from './windows-1252';

const { isUtf8 } = builtIn('node:buffer');
const { TextDecoder } = builtIn('node:util');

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
  const even = zeros(0);
  const odd = zeros(1);
  const more = Math.max(even, odd);
  const areCommon = more > 0 && more >= sample.length / 20;
  const areOnOneSide = more >= 10 * Math.min(even, odd);
  if (!areCommon || !areOnOneSide) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeUtf32(bytes: Buffer, littleEndian: boolean): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) {
    text += String.fromCodePoint(littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at));
  }
  return text;
}

/** The standard name of an encoding, such as `windows-1252` for `latin1`. */
function nameOf(encoding: string): string {
  const label = encoding.toLowerCase().replace(/^utf-?/, 'utf-');
  try {
    return label === 'utf-32le' || label === 'utf-32be' ? label : new TextDecoder(label).encoding;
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

/** Decodes all of the bytes, and keeps any byte-order mark. It throws if any of them is invalid. */
export function decodeAs(bytes: Buffer, encoding: string, file: string, remedy: string): string {
  try {
    if (encoding === 'windows-1252') return decodeWindows1252(bytes);
    if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding.endsWith('le'));
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch (cause) {
    const location = encoding === 'utf-8' ? { file, line: firstBadLine(bytes) } : { file };
    const problem = `this file is not valid ${encoding.toUpperCase()}`;
    throw new TableError({ code: 'ENCODING', problem, remedy, location, cause });
  }
}

/** The encoding of a data file. A byte-order mark outranks the option, and a guess is announced. */
export function findEncoding(bytes: Buffer, file: string, option?: string, warn?: Warn): string {
  const named = option === undefined ? undefined : nameOf(option);
  const zipped = bytes.toString('latin1', 0, 4) === 'PK\x03\x04';
  const sure = markedEncoding(bytes) ?? named ?? (zipped ? undefined : unmarkedUtf16(bytes));
  if (sure !== undefined) return sure;
  if (zipped || bytes.includes(0)) {
    throw new TableError({
      code: 'ENCODING',
      problem: 'this file is not text: it has zero bytes, as a spreadsheet or an archive does',
      remedy: 'Export it as CSV. If it is text, name its encoding with the "encoding" option.',
    });
  }
  if (isUtf8(bytes) || !isPlausiblyWindows1252(bytes)) return 'utf-8';
  warn?.({
    problem: 'this file is not UTF-8, so it was read as Windows-1252',
    remedy: 'Set the "encoding" option to confirm that or correct it.',
    location: { file, line: firstBadLine(bytes) },
  });
  return 'windows-1252';
}

/** The text of a data file. */
export function decode(bytes: Buffer, file: string, option?: string, warn?: Warn): string {
  const encoding = findEncoding(bytes, file, option, warn);
  const text = decodeAs(bytes, encoding, file, REMEDY).replace(/^\ufeff+/, '');
  // Old DOS programs end a file with Ctrl-Z.
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}
