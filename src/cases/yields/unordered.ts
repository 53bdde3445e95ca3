// Pairs the items of two lists whose order does not count.

import { groupBy, isObject, isPlainObject } from '../../base/values';
import { Pairing } from './pairing';

/** How many levels of an item go into its sketch. This also ends a cycle. */
const SKETCH_DEPTH = 4;

/**
 * A text that equal items of plain data share. It only says which partner to try first, so the
 * verdict does not depend on it.
 */
function sketchOf(value: unknown, depth: number = SKETCH_DEPTH): string {
  if (!isObject(value)) return String(value);
  if (depth === 0) return '';
  if (value instanceof Date) return String(value.getTime());
  if (!Array.isArray(value) && !isPlainObject(value)) return '';
  const sketchPart = (key: string): string =>
    `${key}:${sketchOf(Reflect.get(value, key), depth - 1)}`;
  return `{${Object.keys(value).sort().map(sketchPart).join()}}`;
}

/**
 * Gives the index of the expected item for each actual item that has one. It finds a whole pairing
 * if one exists, and stops once more than `mostLeft` expected items have proved to have no partner.
 */
export function pairItems(
  actual: readonly unknown[],
  expected: readonly unknown[],
  isEqual: (actual: unknown, expected: unknown) => boolean,
  mostLeft: number,
): ReadonlyMap<number, number> {
  const pairing = new Pairing(expected, actual, (wanted, given) => isEqual(given, wanted));
  const bySketch = groupBy([...actual.keys()], (at) => sketchOf(actual[at]));
  const waiting = [...expected.keys()].filter(
    (index) => !pairing.takeFree(index, bySketch.get(sketchOf(expected[index])) ?? []),
  );
  let left = 0;
  for (const index of waiting) {
    if (!pairing.place(index)) left++;
    if (left > mostLeft) break;
  }
  return pairing.owners;
}
