// The failure of a comparison. Its diff shows what was compared, private state included.

import type { Diagnostic } from '../../base/errors';
import { builtIn, HAS_NODE } from '../../base/system';
import { inspect } from '../../base/text/inspect';
import { isObject, isPlainObject, kindOf } from '../../base/values';
import { Comparison, fieldsOf, isMatcher, isRecord, type Tolerance } from './equal';
import { instancesIn, readersOf } from './instances';

/** How many instances deep their getters are shown. */
const MAX_DEPTH = 3;

/**
 * An object that prints with the name of an instance's class, and has only the given properties.
 */
function labelled(instance: object, entries: Iterable<readonly [PropertyKey, unknown]>): object {
  const name = instance.constructor?.name ?? 'Object';
  const Named = { [name]: class {} }[name]!;
  return Object.assign(new Named(), Object.fromEntries(entries));
}

/** A copy of a value in which what each instance shows has become its properties. */
function reveal(value: unknown, depth = 0, above: readonly object[] = []): unknown {
  if (typeof value !== 'object' || value === null || above.includes(value)) return value;
  if (isMatcher(value))
    return labelled(value, [['matches', Reflect.get(value, 'sample') ?? inspect(value)]]);
  if ('isEqualNode' in value)
    return Reflect.get(value, 'outerHTML') ?? Reflect.get(value, 'textContent');
  const kind = kindOf(value);
  const readers = depth < MAX_DEPTH && kind !== 'Date' ? [...readersOf(value)] : [];
  const inner = (part: unknown): unknown =>
    reveal(part, depth + Number(readers.length > 0), [...above, value]);
  if (kind === 'Array') return (value as unknown[]).map(inner);
  if (kind === 'Set') return new Set(Array.from(value as Set<unknown>, inner));
  if (kind === 'Map')
    return new Map(Array.from(value as Map<unknown, unknown>, inner) as [unknown, unknown][]);
  if (!isRecord(value, kind)) return value;
  const fields = fieldsOf(value).map((key) => [key, inner(Reflect.get(value, key))] as const);
  if (isPlainObject(value))
    return Object.setPrototypeOf(
      Object.fromEntries(fields),
      Object.getPrototypeOf(value) as object | null,
    );
  return labelled(value, [
    ...fields,
    ...readers.map(([key, read]) => [key, inner(read(value))] as const),
  ]);
}

/**
 * `expected`, with the actual value in place of each part that accepts it, so that a diff skips
 * those.
 */
function withAccepted(
  actual: unknown,
  expected: unknown,
  tolerance?: Tolerance,
  above: readonly object[] = [],
): unknown {
  if (new Comparison(tolerance).isEqual(actual, expected)) return actual;
  const isContainer = Array.isArray(expected) || (isPlainObject(expected) && !isMatcher(expected));
  if (!isContainer || !isObject(actual) || above.includes(expected)) return expected;
  const copy = Array.isArray(expected) ? expected.slice() : { ...expected };
  for (const key of fieldsOf(expected)) {
    const part = withAccepted(Reflect.get(actual, key), Reflect.get(expected, key), tolerance, [
      ...above,
      expected,
    ]);
    Reflect.defineProperty(copy, key, { value: part });
  }
  return copy;
}

/** The error for two values that differ. With no `message`, Node's own has a diff in it. */
export function comparisonError(
  result: unknown,
  cell: unknown,
  message?: string,
  tolerance?: Tolerance,
): Error {
  // Only an instance or a matcher needs a copy. Other values stay as they are, for reporters.
  const show = (value: unknown): unknown => (instancesIn(value).size > 0 ? reveal(value) : value);
  const [actual, expected] = [show(result), show(withAccepted(result, cell, tolerance))];
  if (!HAS_NODE) {
    const error = new Error(message ?? 'Expected values to be strictly deep-equal');
    return Object.assign(error, { name: 'AssertionError', actual, expected });
  }
  const { AssertionError } = builtIn('node:assert');
  const operator = 'deepStrictEqual';
  return new AssertionError({ actual, expected, message, operator, stackStartFn: comparisonError });
}

/** The warning for a comparison that passed only because an instance hides all of its state. */
export function nothingCompared(instance: object): Diagnostic {
  return {
    problem: `an instance of ${instance.constructor?.name ?? 'a class'} shows no state in public fields, getters, toJSON or equals, so nothing of it was compared`,
    remedy: 'Compare what one of its methods returns, or give the class a getter.',
  };
}
