// Finds where values start and end in JSON text. It checks nothing: that is the parser's job.

import { MAX_NESTING } from '../../base/limits';

export interface Extent {
  readonly start: number;
  readonly end: number;
  /** How many keys are written in it, at any depth. */
  readonly keys: number;
  /** Whether `JSON.parse` keeps its numbers as they are spelled, and its keys in their order. */
  readonly plain: boolean;
}

const NEXT = /[^\s,:]|$/g;
const WORD = /[^\s,:"[\]{}]*/y;

function skipSeparators(text: string, from: number): number {
  NEXT.lastIndex = from;
  return NEXT.exec(text)!.index;
}

function endOfString(text: string, open: number): number {
  for (let at = text.indexOf('"', open + 1); at !== -1; at = text.indexOf('"', at + 1)) {
    let before = at - 1;
    while (text[before] === '\\') before--;
    if ((at - before) % 2 === 1) return at + 1;
  }
  return text.length;
}

/** The value at or after `from`. */
export function extentAt(text: string, from: number): Extent {
  const start = skipSeparators(text, from);
  let [at, depth, keys, plain, lastString] = [start, 0, 0, true, 0];
  do {
    const char = text[at++]!;
    if (char === '"') at = endOfString(text, (lastString = at) - 1);
    else if (char === ':') {
      keys++;
      // An object puts keys that are numbers first.
      if (/[\d\\]/.test(text[lastString]!)) plain = false;
    } else if (char === '[' || char === '{') {
      if (++depth > MAX_NESTING) plain = false;
    } else if (char === ']' || char === '}') depth--;
    else if (char > ' ' && char !== ',') {
      WORD.lastIndex = at;
      const word = char + WORD.exec(text)![0];
      at += word.length - 1;
      if (char <= '9' && (String(Number(word)) !== word || /^-?\d{16}/.test(word))) plain = false;
    }
  } while (depth > 0 && at < text.length);
  return { start, end: at, keys, plain };
}

/** The items of the array that opens at `open`; or the keys and values of the object, in turn. */
export function* partsOf(text: string, open: number): Generator<Extent> {
  let at = skipSeparators(text, open + 1);
  while (at < text.length && text[at] !== ']' && text[at] !== '}') {
    const extent = extentAt(text, at);
    yield extent;
    at = skipSeparators(text, extent.end);
  }
}

/** The length of the longest list that is `depth` levels inside the value at `open`. */
export function longestList(text: string, open: number, depth: number, most: number): number {
  if (text[open] !== '[' && (depth === 0 || text[open] !== '{')) return 0;
  let length = 0;
  for (const { start } of partsOf(text, open)) {
    length = depth === 0 ? length + 1 : Math.max(length, longestList(text, start, depth - 1, most));
    if (length >= most) break;
  }
  return length;
}
