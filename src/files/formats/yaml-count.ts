// Counts the rows of a large file by their punctuation. js-yaml would take a minute and gigabytes
// to find that there are too many. The count may be too low, and the limit is checked again later.

import { MAX_ROWS } from '../../base/limits';
import type { FileOptions } from '../options';
import { pathOf } from './key';

/** A line that is no comment: its indentation, and its first characters. */
const LINE = /^( *)([^\s#].{0,200})/gm;
const DOCUMENT_MARK = /^(?:---|\.\.\.)(?:\s+(?:#.*)?|$)/;
/** What may stand before a value on its line: a key, an anchor and a tag. */
const BEFORE_FLOW = /^(?:[^[{]*?:\s+)?(?:[&!]\S*\s+)*(?=[[{])/;

const OPENS_WITH_MAPPING = /^\s*[-[]\s*(?:#.*\s*)*(?:[&!]\S*\s+)*(?:[{*]|[^\n]*:\s)/;
/** In brackets: a quoted text, a comment, a bracket, or a comma that has an item after it. */
const FLOW_SIGN =
  /"(?<=[[{,:\n]\s*")[^"\\]*(?:\\[^][^"\\]*)*"|'(?<=[[{,:\n]\s*')[^']*(?:''[^']*)*'|#(?<=\s#).*|[[\]{}]|,(?!\s*(?:#.*\n\s*)*\])/g;

/** A list that is not inside another. `level` is its indentation, or its depth in brackets. */
interface List {
  readonly start: number;
  readonly level: number;
  items: number;
}

/** Adds the lists in the brackets that open at `from`. Returns the offset after them. */
function scanFlow(text: string, from: number, lists: List[]): number {
  const signs = Object.assign(new RegExp(FLOW_SIGN), { lastIndex: from });
  let list: List | undefined;
  for (let depth = 0, match; (match = signs.exec(text));) {
    const [sign] = match;
    if (sign === ',' && depth === list?.level) list.items++;
    if (sign === '[' || sign === '{') depth++;
    if (sign === '[' && !list) lists.push((list = { start: match.index, level: depth, items: 1 }));
    if (sign !== ']' && sign !== '}') continue;
    if (depth === list?.level) list = undefined;
    if (--depth === 0) return signs.lastIndex;
  }
  return text.length;
}

/** The lists of a text, and its number of documents that are not empty. */
function scan(text: string): { lists: List[]; documents: number } {
  let [documents, isInDocument] = [0, false];
  let list: List | undefined;
  const [lists, lines] = [[] as List[], new RegExp(LINE)];
  for (let match; documents < 2 * MAX_ROWS && (match = lines.exec(text));) {
    const level = match[1]!.length;
    let content = match[2]!;
    if (list && level > list.level) continue;
    const isItem = /^-(?:\s|$)/.test(content);
    if (!isItem || level !== list?.level) list = undefined;
    const mark = level === 0 ? DOCUMENT_MARK.exec(content)?.[0] : undefined;
    if (mark !== undefined) [isInDocument, content] = [false, content.slice(mark.length)];
    if (content === '' || (content[0] === '%' && !isInDocument)) continue;
    documents += Number(!isInDocument);
    isInDocument = true;
    if (list) list.items++;
    else if (isItem) lists.push((list = { start: match.index, level, items: 1 }));
    const before = isItem || !/[[{]/.test(content) ? undefined : BEFORE_FLOW.exec(content)?.[0];
    if (before !== undefined)
      lines.lastIndex = scanFlow(text, lines.lastIndex - content.length + before.length, lists);
  }
  return { lists, documents };
}

/** The least number of rows that a text has. */
export function countYaml(text: string, options: FileOptions = {}): number {
  const key = pathOf(options)?.at(-1);
  const { lists, documents } = scan(text);
  if (key === undefined && documents > 1) return documents;
  let rows = 0;
  for (const { start, items } of lists) {
    if (key === undefined && items <= rows) continue;
    const before = text.slice(Math.max(0, start - 999), start).replace(/(?:^|\s)#.*/g, '');
    const owner = /([^\s{,"']+)["']?\s*:\s*(?:[&!]\S*\s+)*$/.exec(before.slice(-200))?.[1];
    // Under a key, a list of single values may be one cell of the one row.
    const hasMappings = OPENS_WITH_MAPPING.test(text.slice(start, start + 999));
    if (key !== undefined) rows += owner !== undefined && key.endsWith(owner) ? items : 0;
    else if (owner === undefined || (hasMappings && options.key === undefined)) rows = items;
  }
  return rows;
}
