// The changes that the search makes to a row: to its texts word by word, and to its other values by
// the constants of the code.

import { isPlainObject } from '../../base/values';
import { nearbyValues, withChangedLeaves } from '../cells/nearby';
import type { Field } from './fields';
import type { Random } from './random';
import type { Constants, Inputs } from './subject';
import { isDigits, resized, wordsOf } from './words';

const USUAL_NUMBERS = [0, 1, 2, -1, 10, 100, 1000, 1e6, 1e10, 1e13, 5e15];
const FRACTION = 0.5;
const USUAL_WORDS = [' ', '-', '.', ',', 'a', 'A', 'x', '0', '1'];
const STARTS_WITH_YEAR = /^\d{4}-/;
/** These reach every day of the week. */
const DAYS_AHEAD = [3, 4, 5, 6];
/** No text and no list is made longer than this. */
export const MAX_LENGTH = 300;
/** A long text has only its first words changed one by one. */
const MAX_WORDS = 16;
/** A number in the code is tried as the length of a list only up to this. */
const MAX_ITEMS = 16;
/** A word of the code's takes the place of another only if it is among so many of the first. */
const MAX_CONSTANTS = 150;

/** The other days that a constant may mean: as the day of the month, the month, the year, or a distance. */
export function datesFrom(date: Date, number: number): Date[] {
  const withPart = (set: (copy: Date) => number): Date => new Date(set(new Date(date)));
  if (!Number.isInteger(number) || Math.abs(number) > 9999) return [];
  const dates = [withPart((copy) => copy.setUTCDate(copy.getUTCDate() + number))];
  if (number >= 1 && number <= 31) dates.push(withPart((copy) => copy.setUTCDate(number)));
  if (number >= 0 && number <= 11) dates.push(withPart((copy) => copy.setUTCMonth(number)));
  if (number >= 1000) dates.push(withPart((copy) => copy.setUTCFullYear(number)));
  return dates;
}

/** Some usual whole numbers, the code's own numbers, and the whole number on each side of those. */
export function wholeAndOwnNumbers({ numbers }: Constants): number[] {
  const own = numbers.slice(0, MAX_CONSTANTS);
  const around = own.flatMap((number) => [Math.floor(number) + 1, Math.ceil(number) - 1]);
  return [...new Set([...USUAL_NUMBERS, ...own, ...around])];
}

export class Changes {
  private readonly numbers: readonly number[];
  private readonly words: readonly string[];
  private readonly digits: readonly string[];
  /** The numbers that may mean a day. */
  private readonly days: readonly number[];
  private readonly lengths: readonly number[];

  constructor(
    private readonly fields: readonly Field[],
    constants: Constants,
    private readonly random: Random,
  ) {
    this.numbers = [...new Set([...wholeAndOwnNumbers(constants), FRACTION])];
    this.words = [...new Set([...constants.words.slice(0, MAX_CONSTANTS), ...USUAL_WORDS])];
    this.digits = this.numbers.map(String);
    this.days = [...this.numbers, ...DAYS_AHEAD];
    this.lengths = this.numbers.filter(
      (number) => Number.isInteger(number) && number >= 0 && number <= MAX_LENGTH,
    );
  }

  /** The texts that one word more, less or different gives. */
  private textsFrom(text: string): string[] {
    const words = wordsOf(text);
    const texts = [...this.words, ...this.lengths.map((length) => resized(text, length))];
    const edit = (at: number, removed: number, added: string): number =>
      texts.push(words.toSpliced(at, removed, added).join(''));
    for (const [at, word] of words.slice(0, MAX_WORDS).entries()) {
      edit(at, 1, '');
      for (const other of isDigits(word) ? this.digits : this.words) edit(at, 1, other);
    }
    for (const word of this.words) texts.push(text + word, word + text);
    return [...texts, text.toUpperCase(), text.toLowerCase()];
  }

  private datesFrom(date: Date, numbers: readonly number[]): Date[] {
    const named = this.words
      .filter((word) => STARTS_WITH_YEAR.test(word))
      .map((word) => new Date(word));
    const days = numbers.flatMap((number) => datesFrom(date, number));
    return [...named, ...days].filter((one) => !Number.isNaN(one.getTime()));
  }

  private leavesFrom(leaf: unknown): unknown[] {
    if (typeof leaf === 'string') return this.textsFrom(leaf);
    if (typeof leaf === 'number') return [...this.numbers, ...nearbyValues(leaf)];
    if (typeof leaf === 'bigint') return this.numbers.filter(Number.isInteger).map(BigInt);
    if (leaf instanceof Date) return this.datesFrom(leaf, this.days);
    // Nothing says which type an empty value stands for.
    return leaf == null ? [] : nearbyValues(leaf);
  }

  /** Copies of some data in which one list is shorter or longer. */
  private resizedLists(data: unknown): unknown[] {
    if (isPlainObject(data))
      return Object.entries(data).flatMap(([key, part]) =>
        this.resizedLists(part).map((list) => ({ ...data, [key]: list })),
      );
    if (!Array.isArray(data) || data.length === 0) return [];
    const lengths = [
      ...this.lengths.filter((length) => length <= MAX_ITEMS),
      data.length - 1,
      data.length + 1,
    ];
    return lengths.map((length) =>
      Array.from({ length }, (_, at) => data[at % data.length] as unknown),
    );
  }

  private valuesFrom(value: unknown, { known, isClosed }: Field): unknown[] {
    if (isClosed) return [...known];
    const changed = withChangedLeaves(value, (leaf) => this.leavesFrom(leaf));
    return [...known, ...changed, ...this.resizedLists(value)];
  }

  /** Every row that differs from this one by one small change. */
  neighboursOf(inputs: Inputs): Inputs[] {
    return this.fields.flatMap((field, at) =>
      this.valuesFrom(inputs[at], field).map((value) => inputs.with(at, value)),
    );
  }

  private randomText(text: string, other: unknown): string {
    const { random } = this;
    const words = wordsOf(text);
    const at = random.below(words.length + 1);
    const word = random.pick(random.below(4) === 0 ? this.digits : this.words);
    const otherWords = typeof other === 'string' ? wordsOf(other) : words;
    const from = random.below(otherWords.length + 1);
    const edits = [
      () => words.toSpliced(at, 1 + random.below(3)),
      () => words.toSpliced(at, 1, word),
      () => words.toSpliced(at, 0, word),
      () => words.toSpliced(at, 0, random.pick(this.words), word),
      () => words.toSpliced(at, 0, ...words.slice(Math.max(at - 1 - random.below(3), 0), at)),
      () => [...words.slice(0, at), ...otherWords.slice(from)],
      // Numbers often have their unit in common, as in `1%, 2%`.
      () => words.map((one, place) => (isDigits(one) && place >= at - 1 ? one + word : one)),
    ];
    return random.pick(edits)().join('').slice(0, MAX_LENGTH);
  }

  /** The leaves among which one random change chooses. Making all of a date's would take most of the search's time. */
  private someLeavesFrom(leaf: unknown): readonly unknown[] {
    if (typeof leaf === 'string') return this.words;
    if (leaf instanceof Date) return this.datesFrom(leaf, [this.random.pick(this.days)]);
    return this.leavesFrom(leaf);
  }

  private randomValue(value: unknown, other: unknown, field: Field): unknown {
    const { random } = this;
    if (field.isClosed || value == null || random.below(8) === 0)
      return random.pick([other, ...field.known]);
    const change = (leaf: unknown): unknown[] => {
      if (typeof leaf === 'string' && random.below(4) > 0) return [this.randomText(leaf, other)];
      const leaves = this.someLeavesFrom(leaf);
      return leaves.length > 0 ? [random.pick(leaves)] : [];
    };
    const values = withChangedLeaves(value, change);
    return values.length > 0 ? random.pick(values) : other;
  }

  /** A row with one to three changes. It may take parts of `other`. */
  randomFrom(inputs: Inputs, other: Inputs): Inputs {
    const changed = [...inputs];
    for (let left = 1 + this.random.below(3); left > 0; left--) {
      const at = this.random.below(changed.length);
      changed[at] = this.randomValue(changed[at], other[at], this.fields[at]!);
    }
    return changed;
  }
}
