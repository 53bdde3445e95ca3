// Where the rows are in a JSON or YAML file.

import { TableError } from '../../base/errors';
import { inspect } from '../../base/text/inspect';
import { didYouMean } from '../../base/text/nearest';
import { quote, quoteAll } from '../../base/text/printable';
import { isPlainObject } from '../../base/values';
import type { Table } from '../../table/table';
import { DataFile } from '../data-file';
import type { FileOptions } from '../options';
import type { Node } from './node';

const MAX_LISTED = 20;

export function pathOf({ key }: FileOptions): string[] | undefined {
  return key === undefined ? undefined : [key].flat().map(String);
}

export function listKeys(holder: unknown): string {
  const keys = isPlainObject(holder) ? Object.keys(holder) : [];
  if (keys.length === 0) return 'There are no keys there.';
  return `The keys are ${quoteAll(keys.slice(0, MAX_LISTED))}${keys.length > MAX_LISTED ? '…' : '.'}`;
}

/** The keys under which an object holds lists of objects. */
export function keysOfLists(root: Record<string, unknown>): string[] {
  return Object.keys(root).filter((key) => {
    const value = root[key];
    return Array.isArray(value) && value.some(isPlainObject);
  });
}

/** The items of the list at the end of a path. */
export function itemsAt(file: DataFile, root: Node, path: readonly string[]): Node[] {
  const { value, parts } = path.reduce((holder, step) => {
    const [part, twin] = [holder.parts?.get(step), holder.twins?.get(step)];
    if (twin) throw file.error(twin.problem, twin.start);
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

/** A list of lists or objects that the top holds beside the rows, which are under `read`. */
export function findOtherList(
  file: DataFile,
  root: Node,
  read: string | undefined,
): Table['unread'] {
  for (const [key, { value, start }] of read === undefined ? [] : root.parts!) {
    const hasRows =
      Array.isArray(value) && value.some((item) => Array.isArray(item) || isPlainObject(item));
    if (!hasRows || key === read) continue;
    const { line } = file.excerpt(start, start);
    return { line, text: file.text.split('\n', line).at(-1)!, key };
  }
  return undefined;
}
