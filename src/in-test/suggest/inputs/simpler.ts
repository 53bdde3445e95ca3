// Inputs that are nearer to the table's own, shorter or rounder.

import { isPlainObject } from '../../../base/values';
import { decimalsOf, rounded, stepped } from './decimals';
import { ABSENT, slotsOf, typeOf, withValue, type Inputs, type Slot } from './slots';
import type { InputSpace } from './space';
import { isDigits, wordsOf } from './words';

const SMALL_NUMBERS = [1, 2, 3, 5, 10, 0];
const LETTERS = /^\p{L}+$/u;
const MAX_WORDS = 30;
const MAX_MODELS = 5;
const MAX_STRETCH = 6;

function rounderNumbers(number: number): number[] {
  const magnitude = 10 ** Math.floor(Math.log10(Math.abs(number) || 1));
  const toUnit = (unit: number): number[] =>
    [Math.floor, Math.ceil].map((round) =>
      rounded(round(number / unit) * unit, decimalsOf(number)),
    );
  const units = [magnitude * 10, magnitude, magnitude / 10, 1];
  const inSteps = [1, -1].map((steps) => stepped(number, steps, decimalsOf(number)));
  const shorter = [number / 10, number / 2].map((part) => rounded(part, decimalsOf(number)));
  return [...SMALL_NUMBERS, Math.abs(number), ...units.flatMap(toUnit), ...shorter, ...inSteps];
}

function plainerWords(word: string, modelWords: readonly string[]): string[] {
  const alike = modelWords.filter(
    (other) => isDigits(other) === isDigits(word) && LETTERS.test(other) === LETTERS.test(word),
  );
  if (isDigits(word)) return [...alike, ...rounderNumbers(Number(word)).map(String)];
  return [...alike, 'x', word.toLowerCase(), word.slice(1), word.slice(0, -1)];
}

function plainerTexts(text: string, models: readonly string[]): string[] {
  const words = wordsOf(text);
  if (words.length > MAX_WORDS) return [words.slice(0, MAX_WORDS).join('')];
  const modelWords = [...new Set(models.flatMap(wordsOf))].slice(0, MAX_WORDS);
  const edited = words.flatMap((word, at) => {
    const removed = Array.from({ length: MAX_STRETCH }, (_, more) => words.toSpliced(at, more + 1));
    const replaced = plainerWords(word, modelWords).map((other) => words.with(at, other));
    return [words.slice(0, at), words.slice(at), ...removed, ...replaced];
  });
  // What is odd in a text may do as well inside a model.
  const inModels =
    words.length > 2
      ? []
      : models.flatMap((model) => {
          const around = wordsOf(model).slice(0, MAX_WORDS);
          return around.flatMap((_, at) => [around.with(at, text), around.toSpliced(at, 0, text)]);
        });
  return [...edited, ...inModels].map((parts) => parts.join(''));
}

function simplerValues({ path, shape, value }: Slot, space: InputSpace): unknown[] {
  const models = space.knownAt(shape).slice(0, MAX_MODELS);
  const forNewKey = models.length === 0 ? [true, false, 1] : [];
  const others = path.length > 1 ? [ABSENT, ...models, ...forNewKey] : models;
  if (space.isClosed({ path, shape, value })) return models;
  if (typeOf(value) === 'number') return [...others, ...rounderNumbers(value as number)];
  if (typeof value === 'string')
    return [
      ...others,
      'x',
      ',',
      ...plainerTexts(
        value,
        models.filter((model) => typeof model === 'string'),
      ),
    ];
  if (!isPlainObject(value)) return others;
  return [...others, ...models.filter(isPlainObject).map((model) => ({ ...model, ...value }))];
}

export function simplerInputs(inputs: Inputs, space: InputSpace): Inputs[] {
  return slotsOf(inputs).flatMap((slot) =>
    simplerValues(slot, space).map((value) => withValue(inputs, slot.path, value)),
  );
}
