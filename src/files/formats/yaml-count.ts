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

/** Called for each list that is not inside another, with its start and its number of items. */
type OnList = (start: number, items: number) => void;

function endOfQuoted(text: string, open: number): number {
  for (let at = open + 1; at < text.length; at++) {
    if (text[at] === text[open]) return at;
    if (text[at] === '\\' && text[open] === '"') at++;
  }
  return text.length;
}

/** Steps over the brackets that open at `from`. Returns the offset after them. */
function scanFlow(text: string, from: number, onList: OnList): number {
  let [depth, listDepth, listStart, items, previous] = [0, 0, 0, 0, ''];
  for (let at = from; at < text.length; at++) {
    const char = text[at]!;
    if (char <= ' ') continue;
    if (char === '#' && text[at - 1]! <= ' ') {
      while (at < text.length && text[at] !== '\n') at++;
      continue;
    }
    const startsItem =
      depth === listDepth && (previous === '[' || previous === ',') && char !== ']';
    if (startsItem) items++;
    if ((char === '"' || char === "'") && "[{,:'".includes(previous)) at = endOfQuoted(text, at);
    else if (char === '[' || char === '{') {
      depth++;
      if (char === '[' && listDepth === 0) [listDepth, listStart, items] = [depth, at, 0];
    } else if (char === ']' || char === '}') {
      if (depth === listDepth) {
        onList(listStart, items);
        listDepth = 0;
      }
      if (--depth === 0) return at + 1;
    }
    previous = char;
  }
  if (listDepth > 0) onList(listStart, items);
  return text.length;
}

/** Finds the lists of a text. Returns its number of documents that are not empty. */
function scan(text: string, onList: OnList): number {
  let [documents, isInDocument] = [0, false];
  let list: { start: number; indent: number; items: number } | undefined;
  const lines = new RegExp(LINE);
  for (let match; documents < 2 * MAX_ROWS && (match = lines.exec(text));) {
    const indent = match[1]!.length;
    let content = match[2]!;
    if (list && indent > list.indent) continue;
    const isItem = /^-(?:\s|$)/.test(content);
    if (list && !(isItem && indent === list.indent)) {
      onList(list.start, list.items);
      list = undefined;
    }
    const mark = indent === 0 ? DOCUMENT_MARK.exec(content)?.[0] : undefined;
    if (mark !== undefined) [isInDocument, content] = [false, content.slice(mark.length)];
    if (content === '' || (content[0] === '%' && !isInDocument)) continue;
    documents += Number(!isInDocument);
    isInDocument = true;
    if (isItem) (list ??= { start: match.index, indent, items: 0 }).items++;
    const before = isItem || !/[[{]/.test(content) ? undefined : BEFORE_FLOW.exec(content)?.[0];
    if (before !== undefined)
      lines.lastIndex = scanFlow(text, lines.lastIndex - content.length + before.length, onList);
  }
  if (list) onList(list.start, list.items);
  return documents;
}

/** The least number of rows that a text has. */
export function countYaml(text: string, options: FileOptions = {}): number {
  const key = pathOf(options)?.at(-1);
  let rows = 0;
  const documents = scan(text, (start, items) => {
    if (key === undefined && items <= rows) return;
    const before = text.slice(Math.max(0, start - 999), start).replace(/(?:^|\s)#.*/g, '');
    const owner = /([^\s{,"']+)["']?\s*:\s*(?:[&!]\S*\s+)*$/.exec(before.slice(-200))?.[1];
    // Under a key, a list of single values may be one cell of the one row.
    const hasMappings = /^\s*[-[]\s*(?:#.*\s*)*(?:[&!]\S*\s+)*(?:[{*]|[^\n]*:\s)/.test(
      text.slice(start, start + 999),
    );
    if (key !== undefined) rows += owner !== undefined && key.endsWith(owner) ? items : 0;
    else if (owner === undefined || (hasMappings && options.key === undefined)) rows = items;
  });
  return key === undefined && documents > 1 ? documents : rows;
}
