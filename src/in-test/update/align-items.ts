// Which item of an old list each item of a new one has come from.

import { isObject } from '../../base/values';
import type { IsEqual } from '../../cases/yields/matchers';

/** Longer lists are compared item by item, from where their equal starts and ends stop. */
const MAX_PAIRS = 250_000;

/** An equal item is worth most. One that has changed is worth the share of its parts that are still right. */
function likeness(old: unknown, item: unknown, isEqual: IsEqual): number {
  if (isEqual(item, old)) return 2;
  if (!isObject(old) || !isObject(item)) return 0.001;
  const keys = Object.keys(old);
  const right = keys.filter((key) => isEqual(Reflect.get(item, key), Reflect.get(old, key)));
  return 0.002 + right.length / (keys.length + 1);
}

/** The pairing in order whose likenesses have the greatest sum. */
function bestAlignment(
  old: readonly unknown[],
  items: readonly unknown[],
  isEqual: IsEqual,
): (number | undefined)[] {
  // `best[from][at]` is the greatest sum for the old items from `from` on, and the new ones from `at` on.
  const best = Array.from({ length: old.length + 1 }, () => new Float64Array(items.length + 1));
  const paired = (from: number, at: number): number =>
    likeness(old[from], items[at], isEqual) + best[from + 1]![at + 1]!;
  for (let from = old.length - 1; from >= 0; from--) {
    for (let at = items.length - 1; at >= 0; at--)
      best[from]![at] = Math.max(paired(from, at), best[from + 1]![at]!, best[from]![at + 1]!);
  }
  const positions: (number | undefined)[] = [];
  let from = 0;
  while (positions.length < items.length) {
    const at = positions.length;
    const isPaired = from < old.length && best[from]![at] === paired(from, at);
    const isAdded = !isPaired && (from === old.length || best[from]![at] === best[from]![at + 1]);
    if (isPaired || isAdded) positions.push(isPaired ? from : undefined);
    if (!isAdded) from++;
  }
  return positions;
}

/** For each new item, the position of the old one, if it has one. */
export function alignItems(
  old: readonly unknown[],
  items: readonly unknown[],
  isEqual: IsEqual,
): (number | undefined)[] {
  if (old.length === items.length) return [...old.keys()];
  if (old.length * items.length <= MAX_PAIRS) return bestAlignment(old, items, isEqual);
  const shorter = Math.min(old.length, items.length);
  let start = 0;
  while (start < shorter && isEqual(items[start], old[start])) start++;
  // What follows the equal start is paired from the end.
  const shift = old.length - items.length;
  return items.map((_, at) => {
    if (at < start) return at;
    return at + shift >= start ? at + shift : undefined;
  });
}
