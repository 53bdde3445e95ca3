// Why two values differ though they print alike.

import { isObject, kindOf } from '../../base/values';
import { quoteVisibly } from '../../base/text/visible';
import { Comparison } from './equal';
import { findFirstDifference } from './first-difference';
import { fieldsOf, isValueObject } from './kinds';

const MAX_DEPTH = 50;

function classOf(value: object): string {
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype ? `the class ${prototype.constructor?.name}` : 'no prototype';
}

/** For two values that have no part in which they differ. */
function whyUnlike(actual: unknown, expected: unknown): string {
  if (typeof actual !== typeof expected) {
    const kindName = (value: unknown): string =>
      isValueObject(value) ? `an instance of ${value.constructor?.name}` : `a ${typeof value}`;
    return `the result is ${kindName(actual)} and the cell is ${kindName(expected)}`;
  }
  if (typeof actual === 'string')
    return `the result is ${quoteVisibly(actual, true)} and the cell is ${quoteVisibly(expected as string, true)}`;
  if (typeof actual !== 'object')
    return `they are two ${typeof actual}s, and each equals only itself`;
  const [one, other] = [actual, expected].map((value) => classOf(Object(value) as object));
  if (one !== other) return `the result has ${one} and the cell has ${other}`;
  if (Object.getPrototypeOf(actual) !== Object.getPrototypeOf(expected))
    return 'they are of two classes with one name';
  return `they are two ${kindOf(actual)} values that differ in what does not print`;
}

function whereUnlike(actual: unknown, expected: unknown, path: string, depth: number): string {
  const isWrong = (key: PropertyKey): boolean =>
    key in (actual as object) &&
    !new Comparison().isEqual(
      Reflect.get(actual as object, key),
      Reflect.get(expected as object, key),
    );
  const key =
    isObject(actual) && isObject(expected) && depth < MAX_DEPTH
      ? fieldsOf(expected).find(isWrong)
      : undefined;
  if (key === undefined) return `${path && `at ${path} `}${whyUnlike(actual, expected)}`;
  return whereUnlike(
    Reflect.get(actual as object, key),
    Reflect.get(expected as object, key),
    `${path}.${String(key)}`,
    depth + 1,
  );
}

/** A clause that says what the printed values do not show. */
export function tellApart(actual: unknown, expected: unknown): string {
  const first = findFirstDifference(actual, expected);
  if (first && first.actual !== first.expected)
    return `at ${first.place} the result has ${first.actual} and the cell has ${first.expected}`;
  return whereUnlike(actual, expected, '', 0);
}
