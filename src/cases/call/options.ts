// Checks the options of a call.

import { badArgument } from '../../base/errors';
import { BOOLEAN, checkOptions, WHOLE_NUMBER, type OptionRule } from '../../base/options';
import { quote } from '../../base/text/printable';
import { isObject, isPlainObject } from '../../base/values';
import { isTypeOption } from '../../table/types/option';
import type { Options } from '../../typing/options';

const DURATION = /^\d*\.?\d+ *(?:ms|s|m|h)?$/;
const PERCENTAGE = /^\d*\.?\d+(?:e-?\d+)? ?%$/;

function isTimeout(value: unknown): boolean {
  if (typeof value === 'string') return DURATION.test(value);
  return typeof value === 'number' && value >= 0;
}

function isTolerance(value: unknown): boolean {
  if (typeof value === 'string') return PERCENTAGE.test(value);
  return typeof value === 'number' && value >= 0 && Number.isFinite(value);
}

function isText(value: unknown): boolean {
  return typeof value === 'string';
}

function isListOfTexts(value: unknown): value is string[] {
  return Array.isArray(value) && value.every(isText);
}

const OPTIONS: Readonly<Record<keyof Options, OptionRule>> = {
  desc: [
    'a template, null or a function',
    (value) => value === null || typeof value === 'string' || typeof value === 'function',
  ],
  header: BOOLEAN,
  literals: BOOLEAN,
  scope: ['an object of names and values', (value) => isObject(value) && !Array.isArray(value)],
  types: [
    'an object from column names to type names, lists of texts, functions or schemas',
    (value) => isPlainObject(value) && Object.values(value).every(isTypeOption),
  ],
  sets: ["'all' or 'pairs'", (value) => value === 'all' || value === 'pairs'],
  timeout: ["a number of milliseconds, or a time such as '2s'", isTimeout],
  retries: WHOLE_NUMBER,
  allowEmpty: BOOLEAN,
  allowEffects: BOOLEAN,
  label: ["a column's name", isText],
  result: ["a column's name", isText],
  outputs: [
    "a list of one or more columns' names",
    (value) => isListOfTexts(value) && value.length > 0,
  ],
  unchecked: ["a list of columns' names", isListOfTexts],
  tolerance: ["a distance such as 0.005, or a percentage such as '0.1%'", isTolerance],
};

const ONLY_FOR_YIELDS = ['result', 'outputs', 'tolerance'] as const;

export function toOptions(given: unknown, { isYields = false } = {}): Options {
  if (given === undefined) return {};
  checkOptions(given, OPTIONS);
  const options = given as Options;
  const misplaced = ONLY_FOR_YIELDS.find((name) => options[name] !== undefined);
  if (misplaced && !isYields) {
    throw badArgument(
      `the option ${quote(misplaced)} is only for specifyEach.yields`,
      'Remove it, or use specifyEach.yields.',
    );
  }
  if (options.result !== undefined && options.outputs) {
    throw badArgument(
      'this call has both "result" and "outputs"',
      'Keep "result" to compare the whole result with one column, or "outputs" to compare its properties.',
    );
  }
  return options;
}
