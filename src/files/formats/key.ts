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

interface NestedList {
  readonly path: readonly string[];
  readonly node: Node;
}

/** A list of objects or of lists under some key, at any depth. `read` is the one that does not count. */
function findOtherList(root: Node, read: Node | undefined): NestedList | undefined {
  const isRow = (item: unknown): boolean => Array.isArray(item) || isPlainObject(item);
  const queue: NestedList[] = [{ path: [], node: root }];
  // An alias shares its value with its anchor, so each is looked at once.
  const seen = new Set([read?.value]);
  // The loop also visits what it adds.
  for (const { path, node } of queue) {
    if (seen.has(node.value)) continue;
    seen.add(node.value);
    if (Array.isArray(node.value) && node.value.some(isRow)) return { path, node };
    if (!isPlainObject(node.value)) continue;
    for (const [key, part] of node.parts!) queue.push({ path: [...path, key], node: part });
  }
  return undefined;
}

/** Reads the list at `path`. If no option has chosen it, another list beside it is noted as unread. */
export function readList(file: DataFile, root: Node, path: readonly string[]): ReadTable {
  const read = readDocuments(file, itemsAt(file, root, path));
  const isGuessed = file.options.key === undefined && path.length > 0;
  const other = isGuessed ? findOtherList(root, root.parts!.get(path[0]!)) : undefined;
  if (!other) return read;
  const { line } = file.excerpt(other.node.start, other.node.start);
  const unread = { line, text: file.text.split('\n', line).at(-1)!, path: other.path };
  return (request) => ({ ...read(request), unread });
}
