// The numbers in a row along which a limit may lie: a number, a day, a length, or digits in a text.

import { DAY } from '../../base/time';
import { isPlainObject } from '../../base/values';
import { datesFrom, MAX_LENGTH } from './changes';
import { isDigits, resized, wordsOf } from './words';

const MAX_AXES = 12;

export interface Axis {
  /** Which part of the row it is. */
  readonly path: string;
  readonly at: number;
  /** The places on it that the code's numbers may mean. */
  readonly marks: (numbers: readonly number[]) => readonly number[];
  /** The value with this number at another place. */
  readonly move: (to: number) => unknown;
  /** Whether a limit on it counts only if the result differs on its two sides. */
  readonly needsEffect?: boolean;
}

function wholeOnes(numbers: readonly number[]): number[] {
  return numbers.filter(Number.isSafeInteger);
}

function lengthAxis(at: number, move: Axis['move']): Axis {
  const marks: Axis['marks'] = (numbers) =>
    wholeOnes(numbers).filter((length) => length >= 0 && length <= MAX_LENGTH);
  return { path: '.length', at, marks, move, needsEffect: true };
}

function axesOfText(text: string): Axis[] {
  const words = wordsOf(text);
  const ofDigits = words.flatMap((word, index): Axis[] => {
    if (!isDigits(word)) return [];
    // A day or a month keeps its two digits.
    const width = word.startsWith('0') ? word.length : 0;
    const move = (to: number): string =>
      words.with(index, String(to).padStart(width, '0')).join('');
    const marks: Axis['marks'] = (numbers) => wholeOnes(numbers).filter((number) => number >= 0);
    return [{ path: '.digits', at: Number(word), marks, move, needsEffect: true }];
  });
  return [lengthAxis(text.length, (length) => resized(text, length)), ...ofDigits];
}

function dayAxis(date: Date): Axis {
  const dayOf = (one: Date): number => Math.floor(one.getTime() / DAY);
  const at = dayOf(date);
  const marks: Axis['marks'] = (numbers) =>
    numbers
      .flatMap((number) => [...datesFrom(date, number), ...datesFrom(date, -number)])
      .map(dayOf);
  return { path: '', at, marks, move: (day) => new Date(date.getTime() + (day - at) * DAY) };
}

function axesOfParts(data: object, withPart: (key: string, part: unknown) => unknown): Axis[] {
  return Object.entries(data).flatMap(([key, part]) =>
    axesOf(part).map((axis) => ({
      ...axis,
      path: `.${key}${axis.path}`,
      move: (to: number) => withPart(key, axis.move(to)),
    })),
  );
}

function axesOfList(list: readonly unknown[]): Axis[] {
  if (list.length === 0) return [];
  const resize = (length: number): unknown[] =>
    Array.from({ length }, (_, at) => list[at % list.length]);
  return [
    lengthAxis(list.length, resize),
    ...axesOfParts(list, (key, item) => list.with(Number(key), item)),
  ];
}

export function axesOf(value: unknown): Axis[] {
  if (typeof value === 'number')
    return [{ path: '', at: value, marks: (numbers) => numbers, move: (to) => to }];
  if (typeof value === 'bigint')
    return [{ path: '', at: Number(value), marks: wholeOnes, move: BigInt }];
  if (typeof value === 'string') return axesOfText(value).slice(0, MAX_AXES);
  if (value instanceof Date) return [dayAxis(value)];
  if (Array.isArray(value)) return axesOfList(value).slice(0, MAX_AXES);
  if (!isPlainObject(value)) return [];
  return axesOfParts(value, (key, part) => ({ ...value, [key]: part })).slice(0, MAX_AXES);
}
