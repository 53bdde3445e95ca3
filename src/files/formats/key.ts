// Where the rows are in a JSON or YAML file.

import { TableError } from '../../base/errors';
import { inspect } from '../../base/text/inspect';
import { didYouMean } from '../../base/text/nearest';
import { quote, quoteAll } from '../../base/text/printable';
import { isPlainObject } from '../../base/values';
import type { FileOptions } from '../options';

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

export function listAt(root: unknown, path: readonly string[]): unknown[] {
  let value = root;
  for (const step of path) {
    const keys = typeof value === 'object' && value !== null ? Object.keys(value) : [];
    if (!keys.includes(step)) {
      throw new TableError({
        code: 'BAD_FILE',
        problem: `the "key" option names ${quote(step)}, but there is no such key`,
        remedy: didYouMean(step, keys) + listKeys(value),
      });
    }
    value = (value as Record<string, unknown>)[step];
  }
  if (Array.isArray(value)) return value as unknown[];
  throw new TableError({
    code: 'BAD_FILE',
    problem: `the "key" option leads to ${inspect(value)}, which is not a list of rows`,
    remedy: `Give the whole path, as in ['suite', 'tests']. ${listKeys(value)}`,
  });
}
