// `update --all` must not weaken a test: each path that the old cell checked, and that the result
// still has, is checked by the new cell too.

import { isObject, isPlainObject, kindOf } from '../../base/values';
import { gettersOf } from '../../cases/yields/instances';
import { fieldsOf, formsOf, isValueObject } from '../../cases/yields/kinds';

type Parts = ReadonlyMap<unknown, unknown>;

const NO_PARTS: Parts = new Map();

function propertiesOf(value: object, keys: readonly PropertyKey[]): Parts {
  return new Map(keys.map((key) => [key, Reflect.get(value, key)]));
}

/** The parts of plain data: an object's and a map's by their keys, and items by their positions. */
export function partsOf(data: unknown): Parts {
  if (!isObject(data)) return NO_PARTS;
  if (isPlainObject(data)) return propertiesOf(data, fieldsOf(data));
  if (kindOf(data) === 'Map') return data as Parts;
  const isList = Array.isArray(data) || kindOf(data) === 'Set';
  return isList ? new Map([...(data as Set<unknown>)].entries()) : NO_PARTS;
}

/** The ways to look into a result. An instance has its fields and getters, its JSON and its items. */
function viewsOf(result: unknown, oldParts: Parts): Parts[] {
  if (!isValueObject(result)) return [partsOf(result)];
  const keys = [...fieldsOf(result), ...gettersOf(result)].filter((key) => oldParts.has(key));
  return [propertiesOf(result, keys), ...formsOf(result, false).map(partsOf)];
}

/** The first path that `old` checks and one of `results` has, but that `cell` does not check. */
export function findLostPath(
  old: unknown,
  cell: unknown,
  results: readonly unknown[],
): unknown[] | undefined {
  const oldParts = partsOf(old);
  if (oldParts.size === 0) return undefined;
  const cellParts = partsOf(cell);
  const views = results.flatMap((result) => viewsOf(result, oldParts));
  for (const [key, oldPart] of oldParts) {
    const resultParts = views.filter((view) => view.has(key)).map((view) => view.get(key));
    if (resultParts.length === 0) continue;
    if (!cellParts.has(key)) return [key];
    const rest = findLostPath(oldPart, cellParts.get(key), resultParts);
    if (rest) return [key, ...rest];
  }
  return undefined;
}
