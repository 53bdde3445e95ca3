// `JSON.parse` is many times as fast as jsonc-parser, and for most files it loses nothing. The proof
// is that its result, written out again, is the file's own text. A duplicate key, a changed order
// of keys, a lost digit or another spelling of a number would each make the two differ.

import { MAX_NESTING } from '../../base/limits';
import { isObject } from '../../base/values';
import type { Node } from './node';

const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;
/** White space, or a string with its comma or colon and the white space after that. */
const STRING_OR_SPACE = new RegExp(String.raw`(${STRING}[,:]?)\s*|\s+`, 'gs');
/** All up to the next bracket that is not in a string, with that bracket. */
const UP_TO_BRACKET = new RegExp(String.raw`[^"[\]{}]*(?:${STRING}[^"[\]{}]*)*[[\]{}]`, 'sy');
/** So many digits may be an integer that is read as a bigint. */
const LONG_INTEGER = /[[:,]-?\d{16}/;

function isLossless(text: string, value: unknown): boolean {
  const written = JSON.stringify(value);
  return !LONG_INTEGER.test(written) && written === text.replace(STRING_OR_SPACE, '$1');
}

/** Finds the place of each item by counting brackets. It gives up on an item that is nested too deeply. */
function placeItems(text: string, items: readonly unknown[]): Node[] | undefined {
  const nodes: Node[] = [];
  let depth = 0;
  let start = 0;
  UP_TO_BRACKET.lastIndex = 0;
  while (UP_TO_BRACKET.test(text)) {
    const end = UP_TO_BRACKET.lastIndex;
    const bracket = text[end - 1];
    const opens = bracket === '[' || bracket === '{';
    depth += opens ? 1 : -1;
    if (depth > MAX_NESTING) return undefined;
    if (opens && depth === 2) start = end - 1;
    if (!opens && depth === 1) nodes.push({ value: items[nodes.length], start, end });
  }
  return nodes;
}

/**
 * The items of a text that is one list of objects or lists, if `JSON.parse` reads it without loss.
 * These nodes have no `parts`.
 */
export function losslessItems(text: string): Node[] | undefined {
  if (!text.trimStart().startsWith('[')) return undefined;
  try {
    const items = JSON.parse(text) as unknown[];
    if (!items.every(isObject) || !isLossless(text, items)) return undefined;
    return placeItems(text, items);
  } catch {
    // The text is not JSON, or has overflowed the stack. The full reader will say where.
    return undefined;
  }
}
