// Pairs the items of two lists whose order does not count. The likeliest partners are tried first.
// That only saves time, and the verdict does not depend on it.

import { groupBy, isObject, isPlainObject, kindOf } from '../../base/values';
import { gettersOf } from './instances';
import { formsOf, isValueObject } from './kinds';
import { Pairing } from './pairing';

/** Only so many parts of an item are looked at. This also ends a cycle. */
const MAX_PARTS = 30;

/** The primitive values in an item, by their paths. */
type Leaves = ReadonlyMap<string, unknown>;

function partsOf(value: object): [string, unknown][] {
  if (kindOf(value) === 'Date') return [['time', Number(value)]];
  const fields = Object.entries(value);
  if (fields.length > 0 || !isValueObject(value) || isPlainObject(value)) return fields;
  try {
    const getters = gettersOf(value).map((key): [string, unknown] => [
      String(key),
      Reflect.get(value, key),
    ]);
    return getters.length > 0 ? getters : formsOf(value, true).map((form) => ['', form]);
  } catch {
    return [];
  }
}

function leavesOf(item: unknown): Leaves {
  const leaves = new Map<string, unknown>();
  const parts = [{ path: '', value: item }];
  // The loop also visits what it adds.
  for (const { path, value } of parts) {
    if (!isObject(value)) leaves.set(path, value);
    const inner = isObject(value)
      ? partsOf(value).slice(0, Math.max(MAX_PARTS - parts.length, 0))
      : [];
    for (const [key, part] of inner)
      parts.push({ path: key === '' ? path : `${path}.${key}`, value: part });
  }
  return leaves;
}

/** Gives a function from an expected item to the actual ones that share its rarest leaf. */
function indexByLeaves(actual: readonly Leaves[]): (wanted: Leaves) => readonly number[] {
  const byPath = new Map<string, Map<unknown, number[]>>();
  const sharing = (path: string, value: unknown): readonly number[] => {
    if (!byPath.has(path))
      byPath.set(
        path,
        groupBy([...actual.keys()], (at) => actual[at]!.get(path)),
      );
    return byPath.get(path)!.get(value) ?? [];
  };
  return (wanted) => {
    const lists = Array.from(wanted, ([path, value]) => sharing(path, value));
    // The words of a matcher, and a number under a tolerance, are shared by none.
    const shared = lists.filter(({ length }) => length > 0);
    return shared.sort((one, other) => one.length - other.length)[0] ?? [];
  };
}

/** Under a tolerance, the smallest number likely goes with the smallest. */
function inOrderOfNumbers(positions: readonly number[], leaves: readonly Leaves[]): number[] {
  const numbersAt = (at: number): number[] =>
    [...leaves[at]!.values()].filter((leaf) => typeof leaf === 'number');
  const ranked = positions
    .map((at) => ({ at, numbers: numbersAt(at) }))
    .filter(({ numbers }) => numbers.length > 0);
  ranked.sort(
    (one, other) => one.numbers.map((number, at) => number - other.numbers[at]!).find(Boolean) ?? 0,
  );
  return ranked.map(({ at }) => at);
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
  const pairing = new Pairing(actual.length, (item, partner) =>
    isEqual(actual[partner], expected[item]),
  );
  const isInOrder =
    actual.length === expected.length && expected.every((_, at) => pairing.fits(at, at));
  if (isInOrder) return new Map(expected.map((_, at) => [at, at]));

  const actualLeaves = actual.map(leavesOf);
  const expectedLeaves = expected.map(leavesOf);
  const candidatesFor = indexByLeaves(actualLeaves);
  const unmatched = [...expected.keys()].filter(
    (item) => !pairing.takeFree(item, candidatesFor(expectedLeaves[item]!)),
  );
  const free = inOrderOfNumbers(
    [...actual.keys()].filter((at) => !pairing.owners.has(at)),
    actualLeaves,
  );
  inOrderOfNumbers(unmatched, expectedLeaves).forEach((item, rank) =>
    pairing.takeFree(item, free.slice(rank, rank + 1)),
  );

  // An item with few leaves may fit many partners, so it comes last.
  const placed = new Set(pairing.owners.values());
  const waiting = unmatched.filter((item) => !placed.has(item));
  waiting.sort((one, other) => expectedLeaves[other]!.size - expectedLeaves[one]!.size);
  let left = 0;
  for (const item of waiting) {
    if (!pairing.place(item)) left++;
    if (left > mostLeft) break;
  }
  return pairing.owners;
}
