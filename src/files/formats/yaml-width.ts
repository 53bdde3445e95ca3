// Counts the keys in the mappings of a large file by their punctuation, since parsing millions of
// them takes gigabytes.

import { TableError } from '../../base/errors';
import { MAX_KEYS, TOO_MANY_COLUMNS, TOO_MANY_KEYS } from '../../base/limits';
import { FLOW_SIGN, LINE, textBeforeFlow } from './yaml-count';

const DASHES = /^(?:- +)*/;
const OPENS_WITH_KEY = /^[^\s:][^:]*:(?:\s|$)/;

/** A list or a mapping in brackets that has not ended yet. */
interface OpenBracket {
  readonly isMapping: boolean;
  /** Whether it is an item of the list at the top, and so a row. */
  readonly isRow: boolean;
  commas: number;
}

/** Checks the brackets that open at `from`, and gives the offset after them. */
function checkFlow(text: string, from: number, place: 'top' | 'row' | 'value'): number {
  const signs = new RegExp(FLOW_SIGN);
  signs.lastIndex = from;
  const open: OpenBracket[] = [];
  for (let match = signs.exec(text); match; match = signs.exec(text)) {
    const [sign] = match;
    const innermost = open.at(-1);
    if (sign === '[' || sign === '{') {
      const isInTopList = place === 'top' && open.length === 1 && !innermost!.isMapping;
      const isRow = isInTopList || (place === 'row' && !innermost);
      open.push({ isMapping: sign === '{', isRow, commas: 0 });
    } else if (sign === ']' || sign === '}') {
      open.pop();
      if (open.length === 0) return signs.lastIndex;
    } else if (sign === ',') {
      const bracket = innermost!;
      bracket.commas++;
      if (bracket.commas < MAX_KEYS) continue;
      if (bracket.isRow) throw new TableError(TOO_MANY_COLUMNS);
      if (bracket.isMapping) throw new TableError(TOO_MANY_KEYS);
    }
  }
  return text.length;
}

/** Throws for a mapping or a row, in YAML or JSON, that is too wide to be parsed. */
export function checkWidth(text: string): void {
  const lines = new RegExp(LINE);
  /** For each indentation, the keys so far of the block mapping that has it. */
  const keys: number[] = [];
  for (let match = lines.exec(text); match; match = lines.exec(text)) {
    const indent = match[1]!.length;
    const [dashes] = DASHES.exec(match[2]!)!;
    const content = match[2]!.slice(dashes.length);
    keys.length = Math.min(keys.length, indent + 1);
    if (OPENS_WITH_KEY.test(content)) {
      const level = indent + dashes.length;
      keys[level] = (keys[level] ?? 0) + 1;
      if (keys[level] > MAX_KEYS) throw new TableError(TOO_MANY_KEYS);
    }
    const before = textBeforeFlow(content);
    if (before === undefined) continue;
    const from = lines.lastIndex - content.length + before.length;
    const isValue = indent > 0 || before.includes(':');
    const placeAtMargin = dashes === '' ? 'top' : 'row';
    lines.lastIndex = checkFlow(text, from, isValue ? 'value' : placeAtMargin);
  }
}
