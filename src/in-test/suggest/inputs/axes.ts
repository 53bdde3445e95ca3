// The numbers in a row's inputs that can be moved: numbers, days, lengths, and digits in a text.

import { DAY } from '../../../base/time';
import { slotsOf, typeOf, withValue, type Inputs, type Slot } from './slots';
import type { InputSpace } from './space';
import { isDigits, resized, wordsOf } from './words';

const MAX_AXES = 24;
const MAX_LENGTH = 2000;
const MAX_ITEMS = 120;

export interface Axis {
  /** Where the inputs are now. */
  readonly at: number;
  /** The decimals that the table's numbers have there. A length or a day can have none. */
  readonly decimals?: number;
  /** It gives nothing for a position that cannot be. */
  readonly moveTo: (position: number) => Inputs | undefined;
}

/** An axis within one value. */
interface ValueAxis extends Omit<Axis, 'moveTo'> {
  readonly valueAt: (position: number) => unknown;
}

function lengthAxis(at: number, most: number, resize: (length: number) => unknown): ValueAxis {
  return { at, valueAt: (length) => (length >= 0 && length <= most ? resize(length) : undefined) };
}

function axesOfText(text: string): ValueAxis[] {
  const words = wordsOf(text);
  const ofDigits = words.flatMap((word, at): ValueAxis[] => {
    const width = word.startsWith('0') ? word.length : 0;
    const valueAt = (number: number): unknown =>
      number < 0 ? undefined : words.with(at, String(number).padStart(width, '0')).join('');
    return isDigits(word) ? [{ at: Number(word), valueAt }] : [];
  });
  return [...ofDigits, lengthAxis(text.length, MAX_LENGTH, (length) => resized(text, length))];
}

function axesOfValue({ value, shape }: Slot, space: InputSpace): ValueAxis[] {
  if (typeof value === 'string') return axesOfText(value);
  if (typeof value === 'bigint') return [{ at: Number(value), valueAt: BigInt }];
  if (typeOf(value) === 'number')
    return [{ at: value as number, decimals: space.decimalsAt(shape), valueAt: Number }];
  if (typeOf(value) === 'date') {
    const dayAt = (days: number): Date => new Date((value as Date).getTime() + days * DAY);
    return [{ at: 0, valueAt: (days) => (dayAt(days).toJSON() ? dayAt(days) : undefined) }];
  }
  if (!Array.isArray(value) || value.length === 0) return [];
  const resize = (length: number): unknown[] =>
    Array.from({ length }, (_, at): unknown => value[at % value.length]);
  return [lengthAxis(value.length, MAX_ITEMS, resize)];
}

export function axesOf(inputs: Inputs, space: InputSpace): Axis[] {
  const slots = slotsOf(inputs).filter((slot) => !space.isClosed(slot));
  const axes = slots.flatMap((slot) =>
    axesOfValue(slot, space).map(({ valueAt, ...axis }): Axis => {
      const moveTo = (position: number): Inputs | undefined => {
        const value = Math.abs(position) <= Number.MAX_SAFE_INTEGER ? valueAt(position) : undefined;
        return value === undefined ? undefined : withValue(inputs, slot.path, value);
      };
      return { ...axis, moveTo };
    }),
  );
  return axes.slice(0, MAX_AXES);
}
