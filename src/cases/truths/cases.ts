// The cases of truthTest: one for each thing that a YAML case checks.

import { badArgument } from '../../base/errors';
import { inspect, MAX_INSPECTED } from '../../base/text/inspect';
import { didYouMean } from '../../base/text/nearest';
import { quote, shorten } from '../../base/text/printable';
import { isObject } from '../../base/values';
import { cellText, pointAtCell } from '../../table/point';
import type { CallSite } from '../../table/source';
import type { Class } from '../../typing/api';
import type { TruthOptions } from '../../typing/options';
import type { Declared, RunnerTraits, Tests } from '../case';
import { brokenRow } from '../error-flags';
import { NO_MARKS } from '../marks';
import { distinctTitles } from '../title/titles';
import { comparisonError, nothingCompared } from '../yields/difference';
import { Comparison } from '../yields/equal';
import { readTruths, snakeCase, type Truth } from './read';

/** The test of one key of a case. */
type TruthCheck = Declared & { readonly key: string };

function show(value: unknown): string {
  return shorten(cellText({ kind: 'value', value }), MAX_INSPECTED);
}

function titleOf(truth: Truth, method: string, key: string): string {
  const input = show(truth.input);
  const expected = show(truth[key]);
  return key === 'output'
    ? `should respond to '${method}(${input})' with '${expected}'`
    : `when the input is '${input}', calling '${key}' should return '${expected}'`;
}

function memberOf(instance: object, key: string): unknown {
  if (key in instance) return Reflect.get(instance, key);
  const members = Object.getOwnPropertyNames(Object.getPrototypeOf(instance) ?? {});
  const advice = didYouMean(key, [...Object.keys(instance), ...members, 'output']);
  throw new Error(`the instance has no property, getter or method ${quote(key)}. ${advice}`.trim());
}

/** What the method gives for `output`, or else what the member `key` has once it has been called. */
async function resultOf(
  instance: unknown,
  method: string,
  input: unknown,
  key: string,
): Promise<unknown> {
  if (!isObject(instance))
    throw badArgument(`"tester" gave ${inspect(instance)}`, 'Return the instance to test.');
  const callee = memberOf(instance, method);
  if (typeof callee !== 'function') throw new TypeError(`${quote(method)} is not a method`);
  const output: unknown = await callee.call(instance, input);
  if (key === 'output') return output;
  const member = memberOf(instance, key);
  return typeof member === 'function' ? member.call(instance) : member;
}

export function truthCases(
  subject: Class<object>,
  method: string,
  options: TruthOptions<object>,
  site: CallSite,
  { showsDiff }: RunnerTraits,
): Tests {
  const { file = `truths/${snakeCase(subject.name)}/${method}_truths.yaml` } = options;
  const { table, truthAt } = readTruths({ ...options, file }, site);
  const distinct = distinctTitles();
  const { tester = (): object => Reflect.construct(subject, []) as object } = options;

  const items = table.rows.flatMap((_, index): TruthCheck[] => {
    const truth = truthAt(index);
    if (!Object.hasOwn(truth, 'input')) {
      const title = `case ${index + 1} of '${method}' has no input`;
      return [{ title, index, marks: { ...NO_MARKS, skip: true }, key: '' }];
    }
    return Object.keys(truth)
      .filter((key) => key !== 'input')
      .map((key) => ({
        title: distinct(titleOf(truth, method, key)),
        index,
        marks: NO_MARKS,
        key,
      }));
  });
  const run: Tests['run'] = async (item, context) => {
    const { index, key } = item as TruthCheck;
    const instance = await tester.call(context as never);
    // Two copies, since the method may change an input that a YAML alias also expects.
    const { input } = truthAt(index);
    const { [key]: wanted } = truthAt(index);
    const actual = await resultOf(instance, method, input, key);
    const comparison = new Comparison();
    if (!comparison.isEqual(actual, wanted))
      throw comparisonError(actual, wanted, { note: comparison.note, showsDiff });
    const { unseen } = comparison;
    if (unseen) throw brokenRow({ ...nothingCompared(unseen), ...pointAtCell(table, index) });
  };
  return { table, items, options: {}, site, run };
}
