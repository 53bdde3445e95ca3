// Counts the rows of a large file by their punctuation. js-yaml would take a minute and gigabytes
// to find that there are too many. The count may be too low, and the limit is checked again later.

import { MAX_ROWS } from '../../base/limits';
import type { FileOptions } from '../options';
import { pathOf } from './key';

/** A line that is no comment: its indentation, and its first characters. */
export const LINE = /^( *)([^\s#].{0,200})/gm;
const DOCUMENT_MARK = /^(?:---|\.\.\.)(?:\s+(?:#.*)?|$)/;
/** What may stand before a value on its line: a key, an anchor and a tag. */
const BEFORE_FLOW = /^(?:[^[{]*?:\s+)?(?:[&!]\S*\s+)*(?=[[{])/;

/** A list whose first item is a mapping, or an alias of one. */
const OPENS_WITH_MAPPING = /^\s*[-[]\s*(?:#.*\s*)*(?:[&!]\S*\s+)*(?:[{*]|[^\n]*:\s)/;
/** In brackets: a quoted text, a comment, a bracket, or a comma that has an item after it. */
export const FLOW_SIGN =
  /"(?<=[[{,:\n]\s*")[^"\\]*(?:\\[^][^"\\]*)*"|'(?<=[[{,:\n]\s*')[^']*(?:''[^']*)*'|#(?<=\s#).*|[[\]{}]|,(?!\s*(?:#.*\n\s*)*\])/g;

/** A list that is not inside another. `level` is its indentation, or its depth in brackets. */
interface List {
  readonly start: number;
  readonly level: number;
  items: number;
}

const ITEM = /^-(?:\s|$)/;
const COMMENT = /(?:^|\s)#.*/g;
/** The key that a text ends with, perhaps with an anchor and a tag after it. */
const LAST_KEY = /([^\s{,"']+)["']?\s*:\s*(?:[&!]\S*\s+)*$/;

/** Adds the lists in the brackets that open at `from`. Returns the offset after them. */
function scanFlow(text: string, from: number, lists: List[]): number {
  const signs = new RegExp(FLOW_SIGN);
  signs.lastIndex = from;
  let list: List | undefined;
  let depth = 0;
  for (let match = signs.exec(text); match; match = signs.exec(text)) {
    const [sign] = match;
    if (sign === ',' && depth === list?.level) list.items++;
    if (sign === '[' || sign === '{') depth++;
    if (sign === '[' && !list) {
      list = { start: match.index, level: depth, items: 1 };
      lists.push(list);
    }
    if (sign !== ']' && sign !== '}') continue;
    if (depth === list?.level) list = undefined;
    depth--;
    if (depth === 0) return signs.lastIndex;
  }
  return text.length;
}

/** What stands before the bracket, if a line opens a list or a mapping in brackets. */
export function textBeforeFlow(content: string): string | undefined {
  const hasBracket = content.includes('[') || content.includes('{');
  return hasBracket ? BEFORE_FLOW.exec(content)?.[0] : undefined;
}

/** The lists of a text, and its number of documents that are not empty. */
function scan(text: string): { lists: List[]; documents: number } {
  const lists: List[] = [];
  const lines = new RegExp(LINE);
  let documents = 0;
  let isInDocument = false;
  let list: List | undefined;
  for (let match = lines.exec(text); match && documents < 2 * MAX_ROWS; match = lines.exec(text)) {
    const level = match[1]!.length;
    if (list && level > list.level) continue;
    const isItem = ITEM.test(match[2]!);
    if (!isItem || level !== list?.level) list = undefined;

    const mark = level === 0 ? DOCUMENT_MARK.exec(match[2]!)?.[0] : undefined;
    if (mark !== undefined) isInDocument = false;
    const content = match[2]!.slice(mark?.length);
    const isDirective = content[0] === '%' && !isInDocument;
    if (content === '' || isDirective) continue;
    if (!isInDocument) documents++;
    isInDocument = true;

    if (list) {
      list.items++;
    } else if (isItem) {
      list = { start: match.index, level, items: 1 };
      lists.push(list);
    } else {
      const before = textBeforeFlow(content);
      if (before === undefined) continue;
      lines.lastIndex = scanFlow(text, lines.lastIndex - content.length + before.length, lists);
    }
  }
  return { lists, documents };
}

/** The key whose value a list is, if it has one. */
function keyOfList(text: string, { start }: List): string | undefined {
  const before = text.slice(Math.max(0, start - 999), start).replace(COMMENT, '');
  return LAST_KEY.exec(before.slice(-200))?.[1];
}

/** The least number of rows that a text has. */
export function countYaml(text: string, options: FileOptions = {}): number {
  const key = pathOf(options)?.at(-1);
  const { lists, documents } = scan(text);
  if (key === undefined && documents > 1) return documents;
  let rows = 0;
  for (const list of lists) {
    if (key === undefined && list.items <= rows) continue;
    const owner = keyOfList(text, list);
    if (key !== undefined) {
      if (owner !== undefined && key.endsWith(owner)) rows += list.items;
      continue;
    }
    // Under a key, a list of single values may be one cell of the one row.
    const hasMappings = OPENS_WITH_MAPPING.test(text.slice(list.start, list.start + 999));
    if (owner === undefined || (hasMappings && options.key === undefined)) rows = list.items;
  }
  return rows;
}
