// How far a row is from one that a person would write. The nearer it is to a row of the table, the less
// it costs, and then the shorter and the rounder its other values are.

import { DAY } from '../../base/time';
import { isPlainObject } from '../../base/values';
import { keyOf, type Inputs } from './subject';
import { isDigits, wordsOf } from './words';

/** What it costs that a value differs at all, and what the oddities of a text cost. */
const CHANGED = 10;
const EMPTY = 12;
const OUTER_SPACE = 15;
const NEW_SIGN = 3;
const REMOVED = 2;
const EACH_CHARACTER = 0.01;
/** A text is compared with only the first words of a long one in the table. */
const MAX_MODEL_WORDS = 40;
/** A row is compared with no more of the table's rows than this. */
const MAX_MODELS = 20;
const ZEROS_AND_SIGNS = /^[-0.]+|0+$|\./g;
const LETTER_OR_DIGIT = /[\p{L}\d]/u;

function costOfNumber(number: number): number {
  const text = String(number);
  const digits = text.replace(ZEROS_AND_SIGNS, '').length;
  const oddities = (number > 0 ? 0 : 1.5) + (Number.isInteger(number) ? 0 : 1);
  return digits + oddities + text.length / 4;
}

function costOfNewWord(word: string): number {
  if (isDigits(word)) return 1 + costOfNumber(Number(word)) + word.length / 4;
  return LETTER_OR_DIGIT.test(word) ? 2 + word.length / 8 : NEW_SIGN;
}

/** The cheapest way to make one list of words of another, by adding, removing and replacing words. */
function costOfEdits(words: readonly string[], old: readonly string[]): number {
  let above = Array.from({ length: old.length + 1 }, (_, removed) => removed * REMOVED);
  for (const word of words) {
    const added = costOfNewWord(word);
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
function costOfText(text: string, model: string): number {
  if (text === '') return EMPTY;
  const words = wordsOf(text);
  const edited = costOfEdits(words, wordsOf(model).slice(0, MAX_MODEL_WORDS));
  const anew = costOfEdits(words, []);
  return (
    Math.min(edited, anew) + EACH_CHARACTER * text.length + (text === text.trim() ? 0 : OUTER_SPACE)
  );
}

function costOfParts(value: object, model: object): number {
  const entries = Object.entries(value);
  const lost = Object.keys(model).length - entries.length;
  return entries.reduce(
    (sum, [key, part]) => sum + costOfValue(part, Reflect.get(model, key)),
    Math.max(lost, 0),
  );
}

function costOfValue(value: unknown, model: unknown): number {
  if (value === model) return 0;
  if (typeof value === 'string')
    return CHANGED + costOfText(value, typeof model === 'string' ? model : '');
  if (typeof value === 'number' || typeof value === 'bigint')
    return CHANGED + costOfNumber(Number(value));
  if (value instanceof Date && model instanceof Date) {
    const days = Math.abs(value.getTime() - model.getTime()) / DAY;
    return days === 0 ? 0 : CHANGED + Math.log10(1 + days);
  }
  if (Array.isArray(value) || isPlainObject(value))
    return costOfParts(value, Object(model) as object);
  return keyOf(value) === keyOf(model) ? 0 : CHANGED;
}

export type Cost = (inputs: Inputs) => number;

export function costBeside(rows: readonly Inputs[]): Cost {
  const models = rows.slice(0, MAX_MODELS);
  const costOfCell = (value: unknown, at: number, model: Inputs): number => {
    const cost = costOfValue(value, model[at]);
    // A value that another row has needs no explaining.
    return cost > CHANGED && models.some((other) => other[at] === value) ? CHANGED : cost;
  };
  const costFrom = (model: Inputs, inputs: Inputs): number =>
    inputs.reduce<number>((sum, value, at) => sum + costOfCell(value, at, model), 0);
  return (inputs) => Math.min(...models.map((model) => costFrom(model, inputs)));
}

export function cheapestFirst(candidates: readonly Inputs[], cost: Cost): Inputs[] {
  const costs = new Map(candidates.map((inputs) => [inputs, cost(inputs)]));
  return candidates.toSorted((a, b) => costs.get(a)! - costs.get(b)!);
}
