// Adds and removes the entries of a list whose entries are separated by commas, and touches no other text.

import type { Edit } from '../../base/text/edits';
import type { Range } from '../../base/text/positions';

export interface CommaList {
  readonly source: string;
  /** The text between the brackets. */
  readonly inside: Range;
  readonly entries: readonly Range[];
  /** What stands between two entries, where the list does not show it. */
  readonly usualSeparator: string;
  /** What stands between a bracket and a first entry, where the list is empty. */
  readonly padding: string;
}

/** An entry of the new list: the position of an old one, or the text of a new one. */
export type NewEntry = number | string;

const PLAIN_SEPARATOR = /^\s*,\s*$/;
/** Spaces, and comments of JavaScript or YAML, up to a comma. */
const UP_TO_COMMA = /(?:\s|\/\*[^]*?\*\/|#.*\n)*(?=,)/y;
const SPACES = /(?:\s(?!\s*#))*/y;

function endOfMatch(pattern: RegExp, source: string, offset: number): number | undefined {
  pattern.lastIndex = offset;
  return pattern.test(source) ? pattern.lastIndex : undefined;
}

function removal(start: number, end: number): Edit {
  return { start, end, text: '' };
}

function insertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

function separatorOf({ source, entries: [first, second], usualSeparator }: CommaList): string {
  const between = first && second ? source.slice(first.end, second.start) : '';
  return PLAIN_SEPARATOR.test(between) ? between : usualSeparator;
}

/** An entry goes with the comma after it. After the last entry that stays, it goes with the comma before it. */
function removalsOf({ source, entries }: CommaList, position: number, lastKept: number): Edit[] {
  const { start, end } = entries[position]!;
  if (position < lastKept) {
    const comma = endOfMatch(UP_TO_COMMA, source, end)!;
    return [removal(start, end), removal(comma, endOfMatch(SPACES, source, comma + 1)!)];
  }
  const comma = endOfMatch(UP_TO_COMMA, source, entries[position - 1]!.end)!;
  const isPlain = source.slice(comma + 1, start).trim() === '';
  return isPlain ? [removal(comma, end)] : [removal(comma, comma + 1), removal(start, end)];
}

function rewritten(list: CommaList, texts: readonly NewEntry[]): Edit[] {
  const { entries, inside, padding } = list;
  const text = texts.join(separatorOf(list));
  if (text === '') return entries.length > 0 ? [{ ...inside, text }] : [];
  if (entries.length === 0) return [{ ...inside, text: padding + text + padding }];
  return [{ start: entries[0]!.start, end: entries.at(-1)!.end, text }];
}

/** Puts each new entry after the old one before it, or else before the first old one that stays. */
export function insertionsOf(
  entries: readonly Range[],
  wanted: readonly NewEntry[],
  separator: string,
): Edit[] {
  const firstKept = entries[wanted.find((entry) => typeof entry === 'number')!]!;
  const edits: Edit[] = [];
  let previous: Range | undefined;
  for (const entry of wanted) {
    if (typeof entry === 'number') previous = entries[entry];
    else if (previous) edits.push(insertion(previous.end, separator + entry));
    else edits.push(insertion(firstKept.start, entry + separator));
  }
  return edits;
}

/** `wanted` has the old entries that stay in their old order. */
export function editList(list: CommaList, wanted: readonly NewEntry[]): Edit[] {
  const kept = wanted.filter((entry) => typeof entry === 'number');
  if (kept.length === 0) return rewritten(list, wanted);
  const edits = insertionsOf(list.entries, wanted, separatorOf(list));
  const removed = [...list.entries.keys()].filter((position) => !kept.includes(position));
  return [...edits, ...removed.flatMap((position) => removalsOf(list, position, kept.at(-1)!))];
}
