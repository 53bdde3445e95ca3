// How far a row is from one that a person would write. The nearer it is to a row of the table, the less
// it costs, and then the shorter and the rounder its other values are.

import { DAY } from '../../../base/time';
import { decimalsOf } from './decimals';
import { keyOf, partsOf, slotUnder, typeOf, type Inputs, type Slot } from './slots';
import type { InputSpace } from './space';
import { isDigits, wordsOf } from './words';

/** What it costs that a value differs at all. */
const CHANGED = 10;
/** What each oddity costs besides. */
const OTHER_TYPE = 12;
const UNLIKELY_BOOLEAN = 4;
const NOT_FINITE = 4;
const NEGATIVE = 4;
const EXTRA_DECIMAL = 3;
const EMPTY = 4;
const OUTER_SPACE = 5;
const NEW_SIGN = 3;
const RARE_SIGN = 6;
const REMOVED = 1.5;
const UNKNOWN_WORD = 1;
const EACH_CHARACTER = 0.02;
/** A text is compared with only the first words of a long one in the table. */
const MAX_MODEL_WORDS = 40;
/** A row is compared with no more of the table's rows than this. */
const MAX_MODELS = 10;
const ZEROS_AND_SIGNS = /^[-0.]+|0+$|\./g;
const LETTERS = /^[a-z]+$/i;
const NAMES_A_SIGN = /separator|delimiter/i;
const COMMON_SIGN = /^[ ,.;:=/_-]$/;

function costOfNumber(number: number): number {
  const text = String(number);
  const digits = text.replace(ZEROS_AND_SIGNS, '').length;
  return (
    Math.max(digits, 1) + (number < 0 ? NEGATIVE : 0) + (number === 0 ? 0.5 : 0) + text.length / 4
  );
}

export class Costs {
  constructor(private readonly space: InputSpace) {}

  private ofWord(word: string): number {
    if (isDigits(word))
      return 1 + costOfNumber(Number(word)) + (word.length - String(Number(word)).length);
    if (this.space.vocabulary.words.has(word)) return 2.5;
    if (LETTERS.test(word))
      return 2 + UNKNOWN_WORD + word.length / 8 + (word === word.toLowerCase() ? 0 : 0.5);
    return COMMON_SIGN.test(word) ? NEW_SIGN : RARE_SIGN;
  }

  /** The cheapest way to make one list of words of another, by adding, removing and replacing words. */
  private ofEdits(words: readonly string[], old: readonly string[]): number {
    let above = Array.from({ length: old.length + 1 }, (_, removed) => removed * REMOVED);
    for (const word of words) {
      const added = this.ofWord(word);
      const row = [above[0]! + added];
      for (const [at, oldWord] of old.entries()) {
        const replaced = above[at]! + (word === oldWord ? 0 : added);
        row.push(Math.min(replaced, above[at + 1]! + added, row[at]! + REMOVED));
      }
      above = row;
    }
    return above.at(-1)!;
  }

  /** A text is either the model with some edits, or a new one. */
  private ofText(text: string, model: unknown, shape: string): number {
    if (text === '') return EMPTY;
    // Where any text will do, the plainest is best.
    if (text === (NAMES_A_SIGN.test(shape) ? ',' : 'x')) return 1;
    if (this.space.vocabulary.words.has(text)) return 2;
    const words = wordsOf(text);
    const modelWords = typeof model === 'string' ? wordsOf(model).slice(0, MAX_MODEL_WORDS) : [];
    const edits = Math.min(this.ofEdits(words, modelWords), this.ofEdits(words, []));
    return edits + EACH_CHARACTER * text.length + (text === text.trim() ? 0 : OUTER_SPACE);
  }

  private ofLeaf(slot: Slot, model: unknown): number {
    const { shape, value } = slot;
    if (typeof value === 'boolean') return this.space.isFlag(slot) ? 0 : UNLIKELY_BOOLEAN;
    if (typeof value === 'string') return this.ofText(value, model, shape);
    if (typeof value === 'bigint') return costOfNumber(Number(value));
    if (typeOf(value) === 'not finite') return NOT_FINITE;
    if (typeOf(value) === 'number') {
      const extraDecimals = Math.max(decimalsOf(value as number) - this.space.decimalsAt(shape), 0);
      return costOfNumber(value as number) + EXTRA_DECIMAL * extraDecimals;
    }
    if (typeOf(value) !== 'date' || typeOf(model) !== 'date') return 0;
    return Math.log10(1 + Math.abs(Number(value) - Number(model)) / DAY);
  }

  private ofParts(slot: Slot, model: unknown): number {
    const parts = new Map(partsOf(slot.value));
    const modelParts = new Map(typeOf(model) === typeOf(slot.value) ? partsOf(model) : []);
    const isList = Array.isArray(slot.value);
    const lost = [...modelParts.keys()].filter((key) => !parts.has(key)).length;
    let cost = isList ? Math.min(lost, 1) * (CHANGED / 2) : lost * (CHANGED + EMPTY);
    for (const [key, part] of parts) {
      // A further item is held against the first.
      const isNew = !modelParts.has(key);
      const partModel = isList && isNew ? modelParts.get(0) : modelParts.get(key);
      cost += this.ofValue(slotUnder(slot, key, part), partModel) + (isNew ? REMOVED * 2 : 0);
    }
    return cost;
  }

  private ofValue(slot: Slot, model: unknown): number {
    const { space } = this;
    const { value, shape } = slot;
    if (Object.is(value, model)) return 0;
    const kind = typeOf(value);
    const forType = space.kindsAt(slot).includes(kind) ? 0 : OTHER_TYPE;
    if (kind === 'array' || kind === 'object')
      return this.ofParts(slot, model) + forType + (kind === typeOf(model) ? 0 : CHANGED);
    if (kind === 'date' && keyOf(value) === keyOf(model)) return 0;
    // A value that another row has needs no explaining.
    return CHANGED + (space.isKnown(shape, value) ? 0 : forType + this.ofLeaf(slot, model));
  }

  private beside(model: Inputs, inputs: Inputs): number {
    const costs = inputs.map((value, at) =>
      this.ofValue({ path: [at], shape: String(at), value }, model[at]),
    );
    return costs.reduce((sum, cost) => sum + cost, 0);
  }

  /** The row of the table that is nearest, and what the inputs cost beside it. */
  nearestTo(inputs: Inputs): { model: Inputs; position: number; cost: number } {
    const models = this.space.rows.slice(0, MAX_MODELS);
    const costs = models.map((model) => this.beside(model, inputs));
    const cost = Math.min(...costs);
    const position = costs.indexOf(cost);
    return { model: models[position]!, position, cost };
  }
}
