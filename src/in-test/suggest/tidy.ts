// Makes the rows that the search has found into rows that a person would write.

import { isPlainObject } from '../../base/values';
import { withChangedLeaves } from '../cells/nearby';
import { cheapestFirst, type Cost } from './cost';
import type { Field } from './fields';
import {
  featuresOf,
  findFirst,
  keyOf,
  type Example,
  type Feature,
  type Inputs,
  type Subject,
} from './subject';
import { isDigits, resized, wordsOf } from './words';

/** So many simpler rows are tried in one step, and a row has at most so many steps. */
const MAX_CANDIDATES = 400;
const MAX_STEPS = 16;
/** A long text or list has only its first words or items tried one by one. */
const MAX_PARTS = 24;

function rounderNumbers(number: number): number[] {
  const rounded = [1, 2].map((digits) => Number(number.toPrecision(digits)));
  const power = 10 ** Math.floor(Math.log10(Math.abs(number) || 1));
  const near = [Math.floor(number / power) * power, Math.ceil(number / power) * power];
  return [1, 2, 5, 10, 100, 1000, 0, -1, ...rounded, ...near, Math.round(number)];
}

function simplerTexts(text: string, models: readonly string[]): string[] {
  const words = wordsOf(text);
  const modelWords = [...new Set(models.flatMap(wordsOf))].slice(0, MAX_PARTS);
  const texts = [
    resized(text, Math.ceil(text.length / 2)),
    text.slice(0, -1),
    ...modelWords.map((word) => text + word),
  ];
  const edit = (at: number, removed: number, added: string): number =>
    texts.push(words.toSpliced(at, removed, added).join(''));
  for (const [at, word] of words.slice(0, MAX_PARTS).entries()) {
    for (const removed of [1, 2, 3, words.length]) edit(at, removed, '');
    for (const other of modelWords) {
      edit(at, 1, other);
      edit(at, 0, other);
    }
    for (const shorter of [word.slice(0, 1), word.slice(1), word.slice(0, -1)])
      edit(at, 1, shorter);
    if (isDigits(word))
      for (const number of rounderNumbers(Number(word))) edit(at, 1, String(number));
    // What the row has found may be one part of it, which also works inside a row of the table.
    for (const model of models) {
      const ofModel = wordsOf(model);
      texts.push(
        model + words.slice(at).join(''),
        [...words.slice(0, at), ...ofModel.slice(at)].join(''),
      );
      texts.push([...ofModel.slice(0, at), ...words.slice(at)].join(''));
    }
  }
  return texts;
}

/** Copies of some data that have one part as `model` has it, or one item less. */
function nearerParts(data: unknown, model: unknown): unknown[] {
  if (Array.isArray(data))
    return data.slice(0, MAX_PARTS).map((_, at) => data.toSpliced(at, 1) as unknown[]);
  if (!isPlainObject(data) || !isPlainObject(model)) return [];
  const keys = Object.keys(data).filter((key) => key in model);
  return keys.flatMap((key) =>
    [model[key], ...nearerParts(data[key], model[key])].map((part) => ({ ...data, [key]: part })),
  );
}

function simplerValues(value: unknown, { known, isClosed }: Field): unknown[] {
  if (isClosed) return [...known];
  const models = known.slice(0, 5);
  const texts = models.filter((model) => typeof model === 'string');
  const simplerLeaves = (leaf: unknown): unknown[] => {
    if (typeof leaf === 'string') return simplerTexts(leaf, texts);
    if (typeof leaf === 'bigint') return rounderNumbers(Number(leaf)).map(BigInt);
    return typeof leaf === 'number' ? rounderNumbers(leaf) : [];
  };
  const parts = models.flatMap((model) => nearerParts(value, model));
  return [...known, ...parts, ...withChangedLeaves(value, simplerLeaves)];
}

/** The features that only `example` has. */
export function neededOf(example: Example, others: readonly Example[]): Feature[] {
  const elsewhere = featuresOf(others.filter((other) => other !== example));
  return [...example.features].filter((feature) => !elsewhere.has(feature));
}

/** The rows without those that the others and the `fixed` ones make needless. The costliest go first. */
export function withoutNeedless(
  found: readonly Example[],
  fixed: readonly Example[],
  cost: Cost,
): Example[] {
  const kept = new Set(found);
  for (const example of found.toSorted((a, b) => cost(b.inputs) - cost(a.inputs)))
    if (neededOf(example, [...fixed, ...kept]).length === 0) kept.delete(example);
  return [...kept];
}

/** The cheapest row that can be found which still has all of the `needed` features. */
export async function tidy(
  subject: Subject,
  fields: readonly Field[],
  cost: Cost,
  example: Example,
  needed: readonly Feature[],
): Promise<Example> {
  let best = example;
  for (let step = 0; step < MAX_STEPS; step++) {
    const { inputs } = best;
    const all = fields.flatMap((field, at) =>
      simplerValues(inputs[at], field).map((value) => inputs.with(at, value)),
    );
    const distinct: Inputs[] = [...new Map(all.map((one) => [keyOf(one), one])).values()];
    const present = cost(inputs);
    const cheaper = cheapestFirst(
      distinct.filter((one) => cost(one) < present),
      cost,
    );
    const found = await findFirst(subject, cheaper.slice(0, MAX_CANDIDATES), (features) =>
      needed.every((feature) => features.has(feature)),
    );
    if (!found) break;
    best = found;
  }
  return best;
}
