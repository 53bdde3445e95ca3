// The one deep comparison. It is Node's deepStrictEqual, but for two things. A table has no
// classes, so an instance equals the plain value of its properties. And it holds across realms, as
// in Jest.

import { builtIn, HAS_NODE } from '../../base/system';
import { isPlainObject, kindOf } from '../../base/values';

type Pair = readonly [actual: object, expected: object];
type Same = (actual: unknown, expected: unknown) => boolean;

/** What each kind of object holds besides its properties. */
const CONTENTS: Readonly<Record<string, (value: never) => unknown>> = {
  Array: (list: unknown[]) => list.length,
  ArrayBuffer: (buffer: ArrayBuffer) => [...new Uint8Array(buffer)],
  DataView: (view: DataView) => [...new Uint8Array(view.buffer, view.byteOffset, view.byteLength)],
  Error: (error: AggregateError) => [error.name, error.message, error.cause, error.errors],
  RegExp: (regex: RegExp) => [regex.source, regex.flags, regex.lastIndex],
};

/** Whether an object keeps all that it is out of sight. No plain value stands for it. */
export function hasNoFields(value: object): boolean {
  return !isPlainObject(value) && Object.keys(value).length === 0;
}

function keysOf(value: object, symbols: boolean): PropertyKey[] {
  const isShown = (key: symbol): boolean => Object.prototype.propertyIsEnumerable.call(value, key);
  const keys = Object.keys(value);
  return symbols ? [...keys, ...Object.getOwnPropertySymbols(value).filter(isShown)] : keys;
}

function isSameClass(actual: object, expected: object, kind: string): boolean {
  const prototype = Object.getPrototypeOf(expected) as object | null;
  const name = prototype?.constructor?.name;
  const builtIn = name === kind || (kind === 'Error' && name! in globalThis);
  return builtIn || prototype === Object.getPrototypeOf(actual);
}

/** Whether the items of two sets, or the entries of two maps, pair off in any order. */
function pairOff(actual: Set<unknown>, expected: Set<unknown>, same: Same): boolean {
  if (actual.size !== expected.size) return false;
  const isObject = ([key]: unknown[]): boolean => Object(key) === key;
  const unpaired = [...expected.entries()].filter(isObject);
  const valueAt = (key: unknown): unknown =>
    'get' in expected ? (expected as unknown as Map<unknown, unknown>).get(key) : key;
  return [...actual.entries()].every((entry) => {
    if (!isObject(entry)) return expected.has(entry[0]) && same(entry[1], valueAt(entry[0]));
    const at = unpaired.findIndex((other) => same(entry, other));
    return at !== -1 && unpaired.splice(at, 1).length === 1;
  });
}

function haveSameContents(actual: object, expected: object, kind: string, same: Same): boolean {
  if (kind === 'Object') return true;
  if (kind === 'Set' || kind === 'Map')
    return pairOff(actual as Set<unknown>, expected as Set<unknown>, same);
  const contents = Object.hasOwn(CONTENTS, kind) ? CONTENTS[kind]! : undefined;
  if (contents) return same(contents(actual as never), contents(expected as never));
  if (ArrayBuffer.isView(actual)) return true;
  if (/^(?:Date|Number|String|Boolean|BigInt|Symbol)$/.test(kind))
    return Object.is(actual.valueOf(), expected.valueOf());
  // Such as Headers, a URL, or a promise, which shows nothing and so equals only itself.
  if (Symbol.iterator in actual)
    return same([...(actual as Iterable<unknown>)], [...(expected as Iterable<unknown>)]);
  const [text, other] = [actual, expected].map(String);
  return text === other && !(hasNoFields(actual) && text === `[object ${kind}]`);
}

/** A class that gives itself a tag is a mapping of its properties, as any other is. */
export function isTagged(value: object, kind: string): boolean {
  return !(kind in globalThis) && !hasNoFields(value);
}

function compare(actual: unknown, expected: unknown, above: Pair[]): boolean {
  if (Object.is(actual, expected)) return true;
  if (typeof actual !== 'object' || typeof expected !== 'object' || !actual || !expected)
    return false;
  if (above.some(([a, b]) => a === actual && b === expected)) return true;
  const kind = kindOf(expected);
  const own = kindOf(actual);
  if (own !== kind && !(kind === 'Object' && isTagged(actual, own))) return false;
  if (!isSameClass(actual, expected, kind)) return false;

  const keys = keysOf(expected, true);
  if (keysOf(actual, typeof keys.at(-1) === 'symbol').length !== keys.length) return false;
  above.push([actual, expected]);
  const same: Same = (a, b) => compare(a, b, above);
  const equal =
    haveSameContents(actual, expected, kind, same) &&
    keys.every(
      (key) =>
        Object.prototype.propertyIsEnumerable.call(actual, key) &&
        same(Reflect.get(actual, key), Reflect.get(expected, key)),
    );
  above.pop();
  return equal;
}

export function isEqual(actual: unknown, expected: unknown): boolean {
  return Object.is(actual, expected) || compare(actual, expected, []);
}

/** The error for two values that differ. Node's own has a diff in its message. */
export function comparisonError(actual: unknown, expected: unknown, message?: string): Error {
  if (!HAS_NODE) {
    const error = new Error(message ?? 'Expected values to be strictly deep-equal');
    return Object.assign(error, { name: 'AssertionError', actual, expected });
  }
  const { AssertionError } = builtIn('node:assert');
  const operator = 'deepStrictEqual';
  return new AssertionError({ actual, expected, message, operator, stackStartFn: comparisonError });
}
