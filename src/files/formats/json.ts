import { MAX_ROWS } from '../../base/limits';
import { isPlainObject } from '../../base/values';
import type { Item } from '../../table/items';
import type { DataFile, Reader } from '../data-file';
import type { FileOptions } from '../options';
import { duplicateKey, readDocuments } from './documents';
import { readExactly } from './json-exact';
import { extentAt, longestList, partsOf, type Extent } from './json-extents';
import { keysOfLists, listAt, listKeys, pathOf } from './key';

const ONE_A_LINE =
  "Make each line one whole value. For a file that is one list, set { format: 'json' }.";
const LINE = /\S[^\n]*/g;

function parse(file: DataFile, start: number, end: number, remedy?: string): unknown {
  try {
    return JSON.parse(file.text.slice(start, end));
  } catch {
    return readExactly(file, start, end, remedy).value;
  }
}

function countKeys(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  const parts = Object.values(value);
  let keys = Array.isArray(value) ? 0 : parts.length;
  for (const part of parts) keys += countKeys(part);
  return keys;
}

function toItem(file: DataFile, { start, end, keys, plain }: Extent, value: unknown): Item {
  const { line, text } = file.excerpt(start, end);
  if (plain && countKeys(value) === keys) return { line, text, value };
  return { line, text, ...readExactly(file, start, end) };
}

/** Where the value starts that `step` names in the object or the array at `open`. */
function stepInto(file: DataFile, open: number, step: string): number {
  const parts = [...partsOf(file.text, open)];
  if (file.text[open] === '[') return parts[Number(step)]!.start;
  const [at, twin] = parts.flatMap(({ start, end }, at) =>
    at % 2 === 0 && parse(file, start, end) === step ? [at] : [],
  );
  if (twin !== undefined) throw file.error(duplicateKey(step), parts[twin]!.start);
  return parts[at! + 1]!.start;
}

function findPath(file: DataFile, root: unknown): string[] {
  if (Array.isArray(root)) return [];
  const keys = isPlainObject(root) ? keysOfLists(root) : [];
  if (keys.length === 1) return keys;
  const remedy = isPlainObject(root)
    ? `Say where the rows are with the "key" option. ${listKeys(root)}`
    : 'Put the rows in [ ].';
  const holds = keys.length > 1 ? `, and holds ${keys.length} lists of objects` : '';
  const problem = `this JSON is not a list of rows${holds}`;
  throw file.error({ code: 'BAD_FILE', problem, remedy }, file.text.search(/\S/));
}

export const readJson: Reader = (file, options) => {
  const { text } = file;
  const manyLines = /^\s*\{.*\}\s*\n\s*\{/.test(text.slice(0, 9999));
  const root = parse(
    file,
    0,
    text.length,
    manyLines ? "For one row on each line, set { format: 'jsonl' }." : undefined,
  );
  const path = pathOf(options) ?? findPath(file, root);
  const values = listAt(root, path);
  const open = path.reduce((at, step) => stepInto(file, at, step), text.search(/\S/));
  const items = Array.from(partsOf(text, open), (extent, at) => toItem(file, extent, values[at]));
  return readDocuments(file, items, options);
};

export const readJsonLines: Reader = (file, options) => {
  const items = Array.from(file.text.matchAll(LINE), ({ 0: line, index }) => {
    const value = parse(file, index, index + line.length, ONE_A_LINE);
    return toItem(file, extentAt(file.text, index), value);
  });
  return readDocuments(file, items, options);
};

export function countJson(text: string, options: FileOptions): number {
  const open = text.search(/\S/);
  return longestList(
    text,
    open,
    pathOf(options)?.length ?? Number(text[open] === '{'),
    MAX_ROWS + 2,
  );
}

export function countJsonLines(text: string): number {
  let lines = 0;
  for (const next = new RegExp(LINE); next.test(text);) lines++;
  return lines;
}
