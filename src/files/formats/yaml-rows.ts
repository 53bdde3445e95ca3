// Counts rows by their first characters, since the parser would take gigabytes to count them.
// Only what is sure to be a row counts: a document, or an item of a list that rows may come from.

import type { FileOptions } from '../options';
import { countJson } from './json';

const FIRST_CONTENT = /^(?!---\s*$|%)( *)([^\s#].?)/m;
const FULL_DOCUMENT = /^---\s+(?!---|\.\.\.)[^\s#]/gm;

function countDocuments(text: string, first: number): number {
  let documents = Number(!/^---/m.test(text.slice(0, first + 3)));
  for (const next = new RegExp(FULL_DOCUMENT); next.test(text);) documents++;
  return documents;
}

/** The most items in one list whose dashes are indented so. */
function countItems(text: string, indent: string): number {
  let [most, items] = [0, 0];
  for (const [, dash] of text.matchAll(
    new RegExp(`^(?:${indent}(-)\\s| {0,${indent.length}}[^\\s#])`, 'gm'),
  )) {
    most = Math.max(most, (items = dash ? items + 1 : 0));
  }
  return most;
}

export function countYaml(text: string, options: FileOptions = {}): number {
  const first = FIRST_CONTENT.exec(text);
  if (!first) return 0;
  if (/^(?:---|\.\.\.)/m.test(text.slice(first.index))) return countDocuments(text, first.index);
  const opening = first[2]!.trim();
  if (opening === '-') return countItems(text, first[1]!);
  const flow = text.slice(first.index);
  if (/^[[{]/.test(opening)) return /['#]/.test(flow) ? 0 : countJson(flow, options);
  // Under a key, a list of single values may be one cell of the one row.
  const item = options.key === undefined ? /^( *)-\s+(?:\{|[^\n]*:\s)/m : /^( *)-\s/m;
  const indent = item.exec(text)?.[1];
  return indent === undefined ? 0 : countItems(text, indent);
}
