// Made-up values that are close to a given one: the next number or day, the other boolean, one more
// letter, or one changed leaf.

import { DAY } from '../../base/time';
import { isPlainObject, kindOf } from '../../base/values';

/** Large data has only its first parts changed, and gives only so many copies. */
const MAX_PARTS = 20;
const MAX_COPIES = 1000;
const DECIMAL = /^[-+]?\d+(?:\.(\d+))?$/;
const LAST_DIGITS = /\d+(?=\D*$)/;
const FIRST_DIGITS = /\d+/;
const ISO_DAY = /^\d{4}-\d\d-\d\d/;
const OPPOSITES = new Map(
  ['true false', 'yes no', 't f'].flatMap((pair) => {
    const [one, other] = pair.split(' ') as [string, string];
    return [[one, other] as const, [other, one] as const];
  }),
);

/** Each is more than `reach` away. The last is also beyond a tolerance that is a percentage. */
function nearbyNumbers(number: number, reach: number): number[] {
  if (!Number.isFinite(number)) return [0];
  const step = Math.floor(reach) + 1;
  return [number + step, number - step, 2 * number + (number < 0 ? -10 : 10) * step];
}

function dayAfter(date: Date): Date {
  return new Date((date.getTime() || 0) + DAY);
}

/** Changes a run of digits by `step`, and keeps its zeros in front. */
function withDigitsChanged(text: string, digits: RegExp, step: bigint): string {
  return text.replace(digits, (old) => String(BigInt(old) + step).padStart(old.length, '0'));
}

/** Texts of the same kind as `text`, the closest first. Not all need fit its column. */
export function nearbyTexts(text: string, reach = 0): string[] {
  const trimmed = text.trim();
  const opposite = OPPOSITES.get(trimmed.toLowerCase());
  if (opposite) return [opposite];
  const decimal = DECIMAL.exec(trimmed);
  if (decimal) {
    const places = Math.min(decimal[1]?.length ?? 0, 20);
    const numbers = nearbyNumbers(Number(trimmed), reach).map((number) => number.toFixed(places));
    return [...numbers, withDigitsChanged(trimmed, LAST_DIGITS, 1n)];
  }
  const day = ISO_DAY.exec(trimmed)?.[0];
  const nextDay = day && dayAfter(new Date(day)).toISOString().slice(0, day.length);
  if (nextDay) return [trimmed.replace(ISO_DAY, nextDay)];
  const withNextNumber = [LAST_DIGITS, FIRST_DIGITS].map((digits) =>
    withDigitsChanged(text, digits, 1n),
  );
  return [`${text}x`, ...withNextNumber];
}

/** Gives the other values for a leaf, which is anything but an array and a plain object. */
export type ChangeLeaf = (leaf: unknown) => Iterable<unknown>;

/** Copies of some data, each with one leaf changed. Every leaf has its turn before any has a second. */
export function withChangedLeaves(data: unknown, changeLeaf: ChangeLeaf): unknown[] {
  if (!Array.isArray(data) && !isPlainObject(data)) return [...changeLeaf(data)];
  const withPart = (key: string, part: unknown): unknown =>
    Array.isArray(data) ? data.with(Number(key), part) : { ...data, [key]: part };
  const lists = Object.entries(data)
    .slice(0, MAX_PARTS)
    .map(([key, part]) => withChangedLeaves(part, changeLeaf).map((other) => withPart(key, other)));
  const longest = Math.max(0, ...lists.map(({ length }) => length));
  const turns = Array.from({ length: longest }, (_, turn) =>
    lists.flatMap((list) => list.slice(turn, turn + 1)),
  );
  return turns.flat().slice(0, MAX_COPIES);
}

function nearbyLeaves(leaf: unknown, reach: number): unknown[] {
  if (typeof leaf === 'string') return nearbyTexts(leaf).slice(0, 1);
  if (typeof leaf === 'number') return nearbyNumbers(leaf, reach);
  if (typeof leaf === 'bigint') return [leaf + 1n, leaf - 1n];
  if (typeof leaf === 'boolean') return [!leaf];
  if (leaf == null) return [1, 'x', true];
  return kindOf(leaf) === 'Date' ? [dayAfter(leaf as Date)] : [];
}

/** Values close to some data that has no cycle, the closest first. A number moves by more than `reach`. */
export function nearbyValues(data: unknown, reach = 0): unknown[] {
  const changed = withChangedLeaves(data, (leaf) => nearbyLeaves(leaf, reach));
  if (changed.length > 0) return changed;
  if (Array.isArray(data)) return [[...(data as unknown[]), 0]];
  return isPlainObject(data) ? [{ ...data, x: 0 }] : [];
}
