// The first place at which two values differ, for a failure whose diff would not show it.

import { inspect } from '../../base/text/inspect';
import { isPlainAscii, printable, shorten } from '../../base/text/printable';
import { kindOf } from '../../base/values';
import { fieldsOf } from './kinds';
import { lookAlike, quoteVisibly } from '../../base/text/visible';

export interface FirstDifference {
  /** Such as `[3].name, line 2, column 7`. */
  readonly place: string;
  readonly actual: string;
  readonly expected: string;
  /** Whether it is hard to see even in a diff that has both sides. */
  readonly isSubtle: boolean;
}

/** How many characters are shown before a difference in a text, and from it on. */
const BEFORE = 20;
const AFTER = 24;
/** A difference is hard to find in a line that is longer than this. */
const LONG_LINE = 80;
/** A getter may make a new object at each reading, so the search needs an end. */
const MAX_PARTS = 1_000_000;
const MAX_PLACE = 200;

const IDENTIFIER = /^(?!\d)[\w$]+$/;
const INDEX = /^\d+$/;

/** What one side has where only the other has a key or an item. */
const ABSENT = Symbol('absent');

function lineAround(text: string, offset: number): string {
  const start = offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
  const end = text.indexOf('\n', offset);
  return text.slice(start, end === -1 ? undefined : end);
}

function excerptAround(text: string, offset: number, asAscii: boolean): string {
  const start = Math.max(0, offset - BEFORE);
  const end = offset + AFTER;
  const quoted = quoteVisibly(text.slice(start, end), asAscii);
  return (start > 0 ? '…' : '') + quoted + (end < text.length ? '…' : '');
}

/** Whether one of two letters is ASCII and the other is not, as with a Latin and a Cyrillic a. */
function mayBeConfused(a: string, b: string): boolean {
  const isLetter = (char: string): boolean => char.toLowerCase() !== char.toUpperCase();
  return isLetter(a) && isLetter(b) && isPlainAscii(a) !== isPlainAscii(b);
}

function differenceInText(actual: string, expected: string, path: string): FirstDifference {
  let offset = 0;
  while (actual[offset] === expected[offset]) offset++;
  const linesBefore = actual.slice(0, offset).split('\n');
  const column = `column ${linesBefore.at(-1)!.length + 1}`;
  const hasLines = actual.includes('\n') || expected.includes('\n');
  const position = hasLines ? `line ${linesBefore.length}, ${column}` : column;

  const actualLine = lineAround(actual, offset);
  const expectedLine = lineAround(expected, offset);
  const differingChars = [actual.charAt(offset), expected.charAt(offset)] as const;
  const isAlike = lookAlike(actualLine, expectedLine) || mayBeConfused(...differingChars);
  const isInEncoding = isAlike && differingChars.every((char) => char !== ' ' && char !== '\n');
  return {
    place: path === '' ? position : `${path}, ${position}`,
    actual: excerptAround(actual, offset, isInEncoding),
    expected: excerptAround(expected, offset, isInEncoding),
    isSubtle: isAlike || Math.min(actualLine.length, expectedLine.length) > LONG_LINE,
  };
}

function differenceInValue(actual: unknown, expected: unknown, place: string): FirstDifference {
  const show = (value: unknown): string =>
    value === ABSENT ? 'nothing' : printable(inspect(value));
  return { place, actual: show(actual), expected: show(expected), isSubtle: false };
}

function stepTo(key: PropertyKey): string {
  if (typeof key === 'symbol' || INDEX.test(String(key))) return `[${String(key)}]`;
  return IDENTIFIER.test(String(key)) ? `.${key}` : `[${inspect(key)}]`;
}

/** The parts of a container, each under the step that leads to it. Other values have none. */
function partsOf(value: unknown): Map<string, unknown> | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const kind = kindOf(value);
  if (kind === 'Date' || kind === 'RegExp' || kind === 'Error') return undefined;
  const parts = new Map<string, unknown>();
  if (kind === 'Map' || kind === 'Set') {
    const method = kind === 'Map' ? 'get' : 'has';
    for (const [key, item] of (value as Map<unknown, unknown>).entries())
      parts.set(`.${method}(${inspect(key)})`, item);
  }
  for (const key of fieldsOf(value)) parts.set(stepTo(key), Reflect.get(value, key));
  return parts;
}

class DifferenceSearch {
  /** The pairs of objects that have been entered, so that a cycle is followed once. */
  private readonly entered = new Map<unknown, Set<unknown>>();
  private partsSeen = 0;

  compare(actual: unknown, expected: unknown, path: string): FirstDifference | undefined {
    if (Object.is(actual, expected) || this.entered.get(actual)?.has(expected)) return undefined;
    this.partsSeen++;
    if (this.partsSeen > MAX_PARTS) return undefined;
    if (typeof actual === 'string' && typeof expected === 'string')
      return differenceInText(actual, expected, path);
    if (kindOf(actual) !== kindOf(expected)) return differenceInValue(actual, expected, path);

    const actualParts = partsOf(actual);
    const expectedParts = partsOf(expected);
    if (!actualParts || !expectedParts) {
      const difference = differenceInValue(actual, expected, path);
      const areAlikeObjects =
        typeof actual === 'object' && difference.actual === difference.expected;
      return areAlikeObjects ? undefined : difference;
    }
    this.entered.set(actual, (this.entered.get(actual) ?? new Set()).add(expected));
    for (const step of new Set([...actualParts.keys(), ...expectedParts.keys()])) {
      const actualPart = actualParts.has(step) ? actualParts.get(step) : ABSENT;
      const expectedPart = expectedParts.has(step) ? expectedParts.get(step) : ABSENT;
      const difference = this.compare(actualPart, expectedPart, path + step);
      if (difference) return difference;
    }
    return undefined;
  }
}

/** Two numbers or the like have no place at which they differ, and so give nothing. */
export function findFirstDifference(
  actual: unknown,
  expected: unknown,
): FirstDifference | undefined {
  try {
    const found = new DifferenceSearch().compare(actual, expected, '');
    return found?.place ? { ...found, place: shorten(found.place, MAX_PLACE) } : undefined;
  } catch {
    // A getter or a proxy threw, or the values are nested too deeply.
    return undefined;
  }
}
