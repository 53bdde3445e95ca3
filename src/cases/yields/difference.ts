// The failure of a comparison. Its diff shows what was compared, private state included.

import type { Problem } from '../../base/errors';
import { builtIn, HAS_NODE } from '../../base/system';
import { inspect, inspectInLines } from '../../base/text/inspect';
import { printable } from '../../base/text/printable';
import { lookAlike } from '../../base/text/visible';
import { isCollection, isObject, isPlainObject, kindOf, mapParts } from '../../base/values';
import { Comparison, type Tolerance } from './equal';
import { instancesIn, isPlainData, readersOf } from './instances';
import { fieldsOf, formsOf, isRecord } from './kinds';
import { tellApart } from './look-alikes';
import { describeMatcher, holdsMatcher, isMatcher, Unordered } from './matchers';
import { pairItems } from './unordered';

/** How many instances deep their getters are shown. */
const MAX_DEPTH = 3;
/** A value with more parts than this, counting each path to one, is shown as text. */
const MAX_PARTS = 20_000;
/** A diff looks for the partners of items in any order until this many have none. */
const MAX_UNPAIRED = 50;
const FIRST_LINE = /.*/;

/** An object that prints with the name of an instance's class, and has only the given properties. */
function labelled(instance: object, entries: Iterable<readonly [PropertyKey, unknown]>): object {
  const name = instance.constructor?.name ?? 'Object';
  // A class takes the name of the key that it is stored under.
  const Named = { [name]: class {} }[name]!;
  return Object.assign(new Named(), Object.fromEntries(entries));
}

function valuesOf(holder: object): unknown[] {
  return fieldsOf(holder).map((key): unknown => Reflect.get(holder, key));
}

/** Whether a diff could follow every path in a value. It cannot among linked objects. */
function isTree(root: unknown): boolean {
  const parts = [root];
  // The loop also visits what it adds.
  for (const part of parts) {
    if (typeof part !== 'object' || part === null || ArrayBuffer.isView(part)) continue;
    const hasItems = !isRecord(part) && Symbol.iterator in part;
    for (const item of hasItems ? (part as Set<unknown>) : valuesOf(part)) {
      if (isObject(item)) parts.push(item);
      if (parts.length > MAX_PARTS) return false;
    }
  }
  return true;
}

/** A copy of a value in which what each instance shows has become its properties. */
function reveal(value: unknown, depth = 0): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (isMatcher(value)) {
    const sample = (): unknown => Reflect.get(value, 'sample') ?? inspect(value);
    return describeMatcher(value) ?? labelled(value, [['matches', sample()]]);
  }
  if ('isEqualNode' in value)
    return Reflect.get(value, 'outerHTML') ?? Reflect.get(value, 'textContent');
  const inner = (part: unknown): unknown => reveal(part, depth);
  if (isCollection(value)) return mapParts(value, inner);
  if (!isRecord(value)) return value;
  const fields = fieldsOf(value).map((key) => [key, inner(Reflect.get(value, key))] as const);
  if (isPlainObject(value))
    return Object.setPrototypeOf(Object.fromEntries(fields), Reflect.getPrototypeOf(value));
  const shown = (depth < MAX_DEPTH ? [...readersOf(value)] : []).map(([key, read]) => {
    const part = read(value);
    return [key, isTree(part) ? reveal(part, depth + 1) : inspect(part)] as const;
  });
  return labelled(value, [...fields, ...shown]);
}

/** The expected items in the order of the actual ones, so that a diff shows only those with no partner. */
function inOrderOf(
  actual: readonly unknown[],
  expected: readonly unknown[],
  tolerance?: Tolerance,
): unknown[] {
  const comparison = new Comparison(tolerance);
  const owners = pairItems(actual, expected, comparison.isEqual.bind(comparison), MAX_UNPAIRED);
  const paired = new Set(owners.values());
  const unpaired = expected.filter((_, index) => !paired.has(index));
  const ordered: unknown[] = [];
  for (const [at, item] of actual.entries()) {
    if (owners.has(at)) ordered.push(item);
    else if (unpaired.length > 0) ordered.push(sidesOf(item, unpaired.shift(), tolerance)[1]);
  }
  return [...ordered, ...unpaired];
}

/** The expected side of a diff between two sets or two maps. */
function alignEntries(actual: unknown, expected: unknown, tolerance?: Tolerance): unknown {
  if (kindOf(expected) === 'Set')
    return new Set(
      inOrderOf([...(actual as Set<unknown>)], [...(expected as Set<unknown>)], tolerance),
    );
  const given = actual as Map<unknown, unknown>;
  const entries = [...(expected as Map<unknown, unknown>)];
  return new Map(entries.map(([key, item]) => [key, sidesOf(given.get(key), item, tolerance)[1]]));
}

/**
 * The two sides of a diff. A part that the cell accepts is the same on both, and a value object
 * takes the form of its cell.
 */
function sidesOf(actual: unknown, expected: unknown, tolerance?: Tolerance): [unknown, unknown] {
  if (new Comparison(tolerance).isEqual(actual, expected)) return [actual, actual];
  if (expected instanceof Unordered && Array.isArray(actual))
    return [actual, inOrderOf(actual, expected.items, tolerance)];
  const areSetsOrMaps =
    ['Set', 'Map'].includes(kindOf(actual)) && kindOf(actual) === kindOf(expected);
  if (areSetsOrMaps && holdsMatcher(expected))
    return [actual, alignEntries(actual, expected, tolerance)];
  const isData = isPlainData(expected) || holdsMatcher(expected);
  const forms = isData && !isMatcher(expected) ? formsOf(actual, typeof expected === 'string') : [];
  const alike = forms.find((form) => kindOf(form) === kindOf(expected));
  if (alike !== undefined) return sidesOf(alike, expected, tolerance);
  // Beside a number, the text of a Decimal says more than its fields would.
  const [text] = isObject(expected) ? [] : formsOf(actual, true);
  if (typeof text === 'string') return [text, expected];
  const isContainer = (value: unknown): value is object =>
    Array.isArray(value) || (isPlainObject(value) && !isMatcher(value));
  if (!isContainer(expected) || !isObject(actual)) return [actual, expected];
  const copyOf = (value: object): object => (Array.isArray(value) ? value.slice() : { ...value });
  const left = isContainer(actual) ? copyOf(actual) : undefined;
  const right = copyOf(expected);
  for (const key of fieldsOf(expected)) {
    const [given, wanted] = sidesOf(
      Reflect.get(actual, key),
      Reflect.get(expected, key),
      tolerance,
    );
    if (left && Object.hasOwn(left, key)) Reflect.defineProperty(left, key, { value: given });
    Reflect.defineProperty(right, key, { value: wanted });
  }
  return [left && Object.getPrototypeOf(actual) !== null ? left : actual, right];
}

/** A copy of a cell's value that prints each matcher as it would be written. */
function withMatchersInWords(value: unknown): unknown {
  const words = isMatcher(value) ? describeMatcher(value) : undefined;
  if (words !== undefined) return { [Symbol.for('chai/inspect')]: () => words };
  const isContainer = isCollection(value) || (isPlainObject(value) && !isMatcher(value));
  return isContainer ? mapParts(value as object, withMatchersInWords) : value;
}

export function sayDifference(result: unknown, cell: unknown): string {
  const shown = holdsMatcher(cell) && isTree(cell) ? withMatchersInWords(cell) : cell;
  const [resultText, cellText] = [result, shown].map(inspect) as [string, string];
  if (!lookAlike(resultText, cellText))
    return `the result is ${resultText}, but the cell is ${cellText}`;
  return `the result and the cell both print as ${resultText}, but ${tellApart(result, cell)}`;
}

export interface Contrast {
  /** The message, in place of the two values. */
  readonly note?: string;
  readonly tolerance?: Tolerance;
  /** Whether the runner makes a diff of `actual` and `expected`. If not, the message has one. */
  readonly showsDiff?: boolean;
}

/** A result and its cell, made ready for a diff. */
export interface DiffSides {
  /** The result in the form in which it was compared, such as a value object's text. */
  readonly compared: unknown;
  readonly actual: unknown;
  readonly expected: unknown;
}

/** Only an instance or a matcher needs a copy. Other values stay as they are, for reporters. */
function forDiff(side: unknown): unknown {
  return instancesIn(side).length > 0 ? reveal(side) : side;
}

export function diffSides(result: unknown, cell: unknown, tolerance?: Tolerance): DiffSides {
  if (!isTree(result) || !isTree(cell))
    return { compared: result, actual: inspectInLines(result), expected: inspectInLines(cell) };
  const [compared, wanted] = sidesOf(result, cell, tolerance);
  return { compared, actual: forDiff(compared), expected: forDiff(wanted) };
}

export function comparisonError(
  result: unknown,
  cell: unknown,
  { note, tolerance, showsDiff }: Contrast = {},
): Error {
  const { compared, actual, expected } = diffSides(result, cell, tolerance);
  let message = note ?? sayDifference(compared, cell);
  const fields = { actual, expected, operator: 'deepStrictEqual' };
  if (!HAS_NODE)
    return Object.assign(new Error(printable(message)), { name: 'AssertionError', ...fields });
  const { AssertionError } = builtIn('node:assert');
  const needsDiff = !showsDiff && (isObject(compared) || isObject(cell));
  const diff = needsDiff ? new AssertionError(fields).message.replace(FIRST_LINE, '') : '';
  message = printable(message) + diff;
  // Given the values, a newer Node would add its own diff to the message.
  return Object.assign(new AssertionError({ message }), fields);
}

/** The problem of a comparison that passes only because an instance hides all of its state. */
export function nothingCompared(instance: object): Problem {
  const name = instance.constructor?.name ?? 'Class';
  return {
    code: 'BAD_CELL',
    problem: `an instance of ${name} shows no state in public fields, getters, toJSON or equals, so nothing of it can be compared`,
    remedy: `Compare what one of its methods returns, or give the class a getter. If its class is all that counts, expect any(${name}).`,
  };
}
