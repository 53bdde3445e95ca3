// Where the rows are in a JSON or YAML file.

import { TableError } from '../../base/errors';
import { inspect } from '../../base/text/inspect';
import { didYouMean } from '../../base/text/nearest';
import { quote, quoteFirst } from '../../base/text/printable';
import { isPlainObject } from '../../base/values';
import type { ReadTable } from '../../table/source';
import { DataFile } from '../data-file';
import type { FileOptions } from '../options';
import { readDocuments } from './documents';
import type { Node } from './node';

export function pathOf({ key }: FileOptions): string[] | undefined {
  return key === undefined ? undefined : [key].flat().map(String);
}

export function listKeys(holder: unknown): string {
  const keys = isPlainObject(holder) ? Object.keys(holder) : [];
  if (keys.length === 0) return 'There are no keys there.';
  return `The keys are ${quoteFirst(keys, 20)}`;
}

export function isListOfObjects(value: unknown): boolean {
  return Array.isArray(value) && value.some(isPlainObject);
}

export function keysOfLists(root: unknown): string[] {
  return isPlainObject(root) ? Object.keys(root).filter((key) => isListOfObjects(root[key])) : [];
}

/** The items of the list at the end of a path. */
export function itemsAt(file: DataFile, root: Node, path: readonly string[]): Node[] {
  const { value, parts } = path.reduce((holder, step) => {
    const duplicate = holder.duplicates?.get(step);
    if (duplicate) throw file.error(duplicate.problem, duplicate.start);
    const part = holder.parts?.get(step);
    if (part) return part;
    throw new TableError({
      code: 'BAD_FILE',
      problem: `the "key" option names ${quote(step)}, but there is no such key`,
      remedy: didYouMean(step, holder.parts?.keys() ?? []) + listKeys(holder.value),
    });
  }, root);
  if (Array.isArray(value)) return [...parts!.values()];
  throw new TableError({
    code: 'BAD_FILE',
    problem: `the "key" option leads to ${inspect(value)}, which is not a list of rows`,
    remedy: `Give the whole path, as in ['suite', 'tests']. ${listKeys(value)}`,
  });
}

/** Reads the list at `path`. If no option has chosen it, another list beside it is noted as unread. */
export function readList(file: DataFile, root: Node, path: readonly string[]): ReadTable {
  const read = readDocuments(file, itemsAt(file, root, path));
  const hasRows = (value: unknown): boolean =>
    Array.isArray(value) && value.some((item) => Array.isArray(item) || isPlainObject(item));
  const beside = file.options.key === undefined && path.length > 0 ? [...root.parts!] : [];
  const [key, other] = beside.find(([name, { value }]) => name !== path[0] && hasRows(value)) ?? [];
  if (!other) return read;
  const { line } = file.excerpt(other.start, other.start);
  const unread = { line, text: file.text.split('\n', line).at(-1)!, key };
  return (request) => ({ ...read(request), unread });
}
