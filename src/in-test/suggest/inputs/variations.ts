// Other inputs, made from known ones: all that differ in one plain way, or one at random.

import { DAY } from '../../../base/time';
import { isPlainObject } from '../../../base/values';
import { decimalsOf, rounded, stepped } from './decimals';
import type { Random } from './random';
import { ABSENT, slotsOf, slotUnder, typeOf, withValue, type Inputs, type Slot } from './slots';
import type { InputSpace } from './space';
import { editText } from './texts';
import { resized, wordsOf } from './words';

const SAMPLES: Readonly<Record<string, readonly unknown[]>> = {
  boolean: [true, false],
  number: [1, 0, 2, -1, 10],
  bigint: [1n, 0n, -1n],
  string: ['x', '', ','],
  array: [[], ['a'], [1]],
  object: [{}],
  date: [new Date('2000-01-01')],
};
const OF_OTHER_TYPES = [null, 1, 'x', true, [], {}, NaN, Infinity];
const ROUND_NUMBERS = [0, 1, 2, 3, 5, 10, 20, 100, 1000, 10_000, 1e6, -1, 0.5, 1.5];
/** 2,000, 2,000,000 and so on. Each is also past the same power of 1,024. */
const MAGNITUDES = [3, 6, 9, 12, 15, 18, 21, 24].map((exponent) => Number(`2e${exponent}`));
const DAY_STEPS = [1, 2, 7, 31, 365];
const MAX_MODEST_NUMBER = 10_000;
const LARGE_NUMBER = 1000;
const MAX_TEXT = 200;
const MAX_ITEMS = 20;
const WORD = /^\p{L}+$/u;
const DIGITS = /\d+/g;

function daysAfter(date: Date, days: number): Date {
  return new Date(date.getTime() + days * DAY);
}

export class Variations {
  constructor(
    private readonly space: InputSpace,
    private readonly random: Random,
  ) {}

  /** A huge count could use up the memory, so only code or a table with large numbers gets one. */
  private isInScale(number: number): boolean {
    if (Math.abs(number) <= MAX_MODEST_NUMBER) return true;
    const { rows, vocabulary } = this.space;
    const known = [...vocabulary.numbers.items, ...rows.flatMap(slotsOf).map(({ value }) => value)];
    return known.some((value) => typeof value === 'number' && Math.abs(value) >= LARGE_NUMBER);
  }

  /** The plain values of a kind, and those of the code. */
  private valuesOfKind(kind: string): readonly unknown[] {
    const { words, numbers } = this.space.vocabulary;
    const inCode = { string: words.items, number: numbers.items }[kind] ?? [];
    return [...(SAMPLES[kind] ?? []), ...inCode];
  }

  private valuesFor(slot: Slot): unknown[] {
    const { space } = this;
    const known = space.knownAt(slot.shape);
    if (space.isClosed(slot)) return known;
    // The items of a list are of the kind that the table shows.
    const kinds = space.kindsAt(slot).filter((kind) => kind !== 'array' || known.length === 0);
    return [...known, ...kinds.flatMap((kind) => this.valuesOfKind(kind))];
  }

  /** A text with each of its words replaced by each word of the code. */
  private withOtherWords(text: string): string[] {
    const words = wordsOf(text);
    const others = this.space.vocabulary.words.items.filter((word) => WORD.test(word));
    return words.flatMap((word, at) =>
      WORD.test(word) ? others.map((other) => words.with(at, other).join('')) : [],
    );
  }

  /** A text, repeated up to each number of the code that may be a length. */
  private ofLengthsInCode(text: string): string[] {
    const isLength = (number: number): boolean =>
      Number.isInteger(number) && number > text.length && number < MAX_TEXT;
    const lengths = this.space.vocabulary.numbers.items.filter(isLength);
    return lengths.flatMap((length) => [length, length + 1]).map((length) => resized(text, length));
  }

  private withNewKeys(
    slot: Slot,
    valuesFor = (key: Slot): readonly unknown[] => this.valuesFor(key),
  ): object[] {
    return this.space.missingKeys(slot).flatMap((key) => {
      const values = valuesFor(slotUnder(slot, key, undefined));
      return values.map((value) => ({ ...(slot.value as object), [key]: value }));
    });
  }

  private withNewItems(slot: Slot, list: readonly unknown[]): unknown[][] {
    if (list.length >= MAX_ITEMS) return [];
    const item = slotUnder(slot, list.length, undefined);
    const known = this.space.knownAt(item.shape);
    return (known.length > 0 ? known : this.valuesFor(item)).map((value) => [...list, value]);
  }

  private nearValues(slot: Slot): unknown[] {
    const { value, shape } = slot;
    if (typeof value === 'string')
      return [...this.withOtherWords(value), ...this.ofLengthsInCode(value)];
    if (typeof value === 'bigint') return [value + 1n, value - 1n];
    if (Array.isArray(value)) return [[], value.toReversed(), ...this.withNewItems(slot, value)];
    if (isPlainObject(value)) return this.withNewKeys(slot);
    if (typeOf(value) === 'date')
      return DAY_STEPS.flatMap((days) => [days, -days]).map((days) =>
        daysAfter(value as Date, days),
      );
    if (typeOf(value) !== 'number') return [];
    const decimals = Math.max(this.space.decimalsAt(shape), decimalsOf(value as number));
    return [
      ...[1, -1].map((steps) => stepped(value as number, steps, decimals)),
      ...MAGNITUDES.filter((number) => this.isInScale(number)),
    ];
  }

  private plainVariations(slot: Slot): unknown[] {
    const { space } = this;
    if (space.isClosed(slot) || typeOf(slot.value) === 'fixed') return space.knownAt(slot.shape);
    const isPart = slot.path.length > 1;
    const absent = isPart ? [ABSENT] : [];
    const retyped = space.mayChangeType(slot)
      ? [...OF_OTHER_TYPES, ...(isPart ? [] : [undefined])]
      : [];
    return [...this.nearValues(slot), ...this.valuesFor(slot), ...absent, ...retyped];
  }

  /** The inputs that differ in one place, by a value of the code, one step, or one key or item. */
  allOf(inputs: Inputs): Inputs[] {
    return slotsOf(inputs).flatMap((slot) =>
      this.plainVariations(slot).map((value) => withValue(inputs, slot.path, value)),
    );
  }

  /** The inputs with each key that they lack, and a plain value for it. */
  withEachKey(inputs: Inputs): Inputs[] {
    const plainValues = (key: Slot): unknown[] =>
      this.space.kindsAt(key).flatMap((kind) => SAMPLES[kind]?.slice(0, 2) ?? []);
    const objects = slotsOf(inputs).filter(
      (slot) => isPlainObject(slot.value) && !this.space.isClosed(slot),
    );
    return objects.flatMap((slot) =>
      this.withNewKeys(slot, plainValues).map((value) => withValue(inputs, slot.path, value)),
    );
  }

  private otherNumber(number: number, decimals: number, inputs: Inputs): number {
    const { random } = this;
    const inInputs = slotsOf(inputs).flatMap(({ value }) => {
      if (typeof value === 'string') return (value.match(DIGITS) ?? []).map(Number);
      return typeof value === 'number' ? value : [];
    });
    const inCode = this.space.vocabulary.numbers.items;
    const base = random.pick(random.pick([[number], inInputs, inCode, ROUND_NUMBERS])) ?? number;
    const places = Math.max(decimals, decimalsOf(base));
    const others = [
      base,
      base,
      stepped(base, 1, places),
      stepped(base, -1, places),
      -base,
      base * 2,
      base * 10,
      base / 2,
      base * 1.5,
      base + number,
    ];
    const other = rounded(random.pick(others), places + Number(random.below(4) === 0));
    return Number.isFinite(other) && this.isInScale(other) ? other : number;
  }

  private randomValue(slot: Slot, inputs: Inputs): unknown {
    const { random, space } = this;
    const { value, shape } = slot;
    const isEdited = !space.isClosed(slot) && random.below(8) > 0;
    if (isEdited && typeOf(value) === 'number')
      return this.otherNumber(value as number, space.decimalsAt(shape), inputs);
    if (isEdited && typeof value === 'string') {
      const models = space.knownAt(shape).filter((known) => typeof known === 'string');
      const otherNumber = (number: number): number => this.otherNumber(number, 0, inputs);
      return editText(value, { random, vocabulary: space.vocabulary, models, otherNumber }).slice(
        0,
        MAX_TEXT,
      );
    }
    const keys = isEdited && isPlainObject(value) ? space.missingKeys(slot) : [];
    if (keys.length === 0) return random.pick(this.plainVariations(slot));
    const key = random.pick(keys);
    return {
      ...(value as object),
      [key]: random.pick(this.valuesFor(slotUnder(slot, key, undefined))),
    };
  }

  /** Changes one place at random. */
  oneOf(inputs: Inputs): Inputs {
    const slot = this.random.pick(slotsOf(inputs));
    return withValue(inputs, slot.path, this.randomValue(slot, inputs));
  }
}

/** The inputs with each column in turn taken from others. Of two objects, it takes the keys of both. */
export function merged(inputs: Inputs, others: Inputs): Inputs[] {
  return inputs.map((mine, at) => {
    const theirs = others[at];
    return inputs.with(
      at,
      isPlainObject(mine) && isPlainObject(theirs) ? { ...mine, ...theirs } : theirs,
    );
  });
}
