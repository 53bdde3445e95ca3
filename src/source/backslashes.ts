// In a plain template or string, JavaScript turns `\d` into `d` before the library sees the table.
// Only the source shows that. Locating every table there would be slow, so each spec is read once, and
// a table is located only if it may have such an escape.

import { fs, HAS_NODE, withoutStubs } from '../base/system';
import { decodeEscape, ESCAPE } from '../base/text/escapes';
import type { CallSite } from '../table/source';
import type { Decoded } from './literal';
import { readFrames } from './stack';

/** What may follow a backslash in one of JavaScript's own escapes. */
const REAL_ESCAPE = /^[\\'"`$bfnrtvxu\d\r\n\u2028\u2029]/;
/** The text on either side of an escape that is surely in the same literal, and is as it was typed. */
const TEXT_BEFORE = /[^\\'"`}\r\n]*$/;
const TEXT_AFTER = /^[^\\'"`$\r\n]*/;
const MAX_CONTEXT = 40;
const QUOTES = ['`', "'", '"'];

/** Whether the backslash at `offset` starts no escape, so that JavaScript drops it. */
function isLostAt(source: string, offset: number): boolean {
  const keepsHoleShut = source.startsWith('$\\{', offset - 1);
  return source[offset] === '\\' && !REAL_ESCAPE.test(source.charAt(offset + 1)) && !keepsHoleShut;
}

/** The offsets in a literal's text of the characters that have lost a backslash before them. */
export function lostEscapesIn(source: string, { text, offsetOf }: Decoded): number[] {
  const hasLost = (at: number): boolean => text[at] !== '\\' && isLostAt(source, offsetOf(at));
  return Array.from({ length: text.length }, (_, at) => at).filter(hasLost);
}

interface ScannedFile {
  /** Its time and its size. */
  readonly version: string;
  /** The source with its escapes and line ends as a literal would have them. */
  readonly decoded: string;
  /** For each lost backslash, the text that a literal would have around it. */
  readonly suspects: readonly string[];
}

function scan(source: string, version: string): ScannedFile {
  const suspects = new Set<string>();
  let endOfLastEscape = 0;
  const decodeAt = (escape: string, offset: number): string => {
    if (isLostAt(source, offset)) {
      const start = Math.max(endOfLastEscape, offset - MAX_CONTEXT);
      const before = TEXT_BEFORE.exec(source.slice(start, offset))![0];
      const after = TEXT_AFTER.exec(source.slice(offset + 2, offset + MAX_CONTEXT))![0];
      suspects.add(before + escape[1] + after);
    }
    endOfLastEscape = offset + escape.length;
    return decodeEscape(escape);
  };
  const decoded = source.replace(ESCAPE, decodeAt).replaceAll('\r\n', '\n');
  return { version, decoded, suspects: [...suspects] };
}

const scanned = new Map<string, ScannedFile>();

/** It gives none for a file that cannot be read. */
function scanFile(path: string): ScannedFile[] {
  try {
    const { ctimeMs, size } = fs.statSync(path);
    const version = `${ctimeMs} ${size}`;
    if (scanned.get(path)?.version !== version)
      scanned.set(path, scan(fs.readFileSync(path, 'utf8'), version));
    return [scanned.get(path)!];
  } catch {
    return [];
  }
}

/** A place in the decoded text of a file. */
interface Cursor {
  readonly file: ScannedFile;
  readonly offset: number;
}

/** The end of the next literal that has this text and nothing else. */
function endOfLiteral({ file, offset }: Cursor, text: string): Cursor | undefined {
  const { decoded } = file;
  for (let at = decoded.indexOf(text, offset); at !== -1; at = decoded.indexOf(text, at + 1)) {
    const end = at + text.length;
    const opener = decoded.charAt(at - 1);
    if (QUOTES.includes(opener) && decoded[end] === opener) return { file, offset: end };
  }
  return undefined;
}

function isSuspectIn({ suspects }: ScannedFile, text: string): boolean {
  return suspects.some((suspect) => text.includes(suspect));
}

let endOfLastTable: Cursor | undefined;

/** Whether a table must be located, to see if it has lost a backslash. */
export function mayHaveLostBackslash(site: CallSite, text: string): boolean {
  if (!HAS_NODE || text === '') return false;
  // Formatting a stack is slow, and most tables stand further down in the file of the one before.
  endOfLastTable &&= endOfLiteral(endOfLastTable, text);
  if (endOfLastTable) return isSuspectIn(endOfLastTable.file, text);
  const files = withoutStubs(() => readFrames(site).flatMap(({ path }) => scanFile(path)));
  for (const file of files) endOfLastTable ??= endOfLiteral({ file, offset: 0 }, text);
  return !endOfLastTable || files.some((file) => isSuspectIn(file, text));
}
