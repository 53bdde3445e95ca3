import type * as Assert from 'node:assert';
import { isDeepStrictEqual } from 'node:util';
import { badArgument, checkOptions, FUNCTION, TEXT } from '../options';
import { cellText } from '../table/point';
import { captureSite, type Site } from '../table/source';
import { inspect, MAX_INSPECTED } from '../text/inspect';
import { didYouMean } from '../text/nearest';
import { quote, shorten } from '../text/printable';
import { distinctTitles } from '../title/titles';
import type { Loose } from '../typing/column';
import type { TruthOptions } from '../typing/options';
import { calledAt } from './frames';
import { findInterface } from './interface';
import { watch } from './outcome';
import { selectRows } from './select';
import { readTruths, snakeCase, type Truth } from './truths';

type Class<Instance> = abstract new (...args: never[]) => Instance;
type MethodOf<Instance> = {
  [Key in keyof Instance & string]: Instance[Key] extends (input: Loose) => unknown ? Key : never;
}[keyof Instance & string];

function show(value: unknown): string {
  return shorten(cellText({ kind: 'value', value }), MAX_INSPECTED);
}

function titleOf(truth: Truth, method: string, key: string): string {
  const [input, expected] = [show(truth.input), show(truth[key])];
  return key === 'output'
    ? `should respond to '${method}(${input})' with '${expected}'`
    : `when the input is '${input}', calling '${key}' should return '${expected}'`;
}

function memberOf(instance: object, key: string): unknown {
  if (key in instance) return Reflect.get(instance, key);
  const known = [
    ...Object.keys(instance),
    ...Object.getOwnPropertyNames(Object.getPrototypeOf(instance) ?? {}),
    'output',
  ];
  throw new Error(
    `the instance has no property, getter or method ${quote(key)}. ${didYouMean(key, known)}`.trimEnd(),
  );
}

/** YAML has no classes, so an instance equals the mapping of its properties. */
function withoutClasses(value: unknown): unknown {
  try {
    return structuredClone(value);
  } catch {
    return value;
  }
}

async function check(instance: object, method: string, truth: Truth, key: string): Promise<void> {
  const callee = memberOf(instance, method);
  if (typeof callee !== 'function') throw new TypeError(`${quote(method)} is not a method`);
  let actual: unknown = await callee.call(instance, truth.input);
  if (key !== 'output') {
    const member = memberOf(instance, key);
    actual = await (typeof member === 'function' ? member.call(instance) : member);
  }
  const assert: typeof Assert = require('node:assert') as typeof Assert;
  if (!isDeepStrictEqual(actual, truth[key]))
    assert.deepStrictEqual(withoutClasses(actual), truth[key]);
}

function toOptions(
  subject: Class<object>,
  method: string,
  given: string | TruthOptions<object>,
): TruthOptions<object> {
  if (typeof subject !== 'function' || typeof method !== 'string') {
    throw badArgument(
      `truthTest needs a class and the name of a method, but got ${inspect(subject)} and ${inspect(method)}`,
      "Write truthTest(Cat, 'pet').",
    );
  }
  const options = typeof given === 'string' ? { file: given } : given;
  checkOptions(options, { file: TEXT, data: TEXT, tester: FUNCTION, map: FUNCTION });
  if (options.file !== undefined && options.data !== undefined) {
    throw badArgument('this truth test has both "file" and "data"', 'Keep one of them.');
  }
  return {
    ...options,
    file: options.file ?? `truths/${snakeCase(subject.name)}/${method}_truths.yaml`,
  };
}

function declareChecks(
  subject: Class<object>,
  method: string,
  options: TruthOptions<object>,
  site: Site,
): void {
  const { it } = findInterface();
  const { table, truthAt } = readTruths(options, site);
  const truths = table.rows.map((_, index) => truthAt(index));
  const select = selectRows(table, it);
  const distinct = distinctTitles();
  const { tester = (): object => Reflect.construct(subject, []) as object } = options;

  truths.forEach((truth, index) => {
    const declare = (key: string): Mocha.Test =>
      it(distinct(titleOf(truth, method, key)), async function () {
        const instance = await tester.call(this);
        if (Object(instance) !== instance)
          throw badArgument(`"tester" gave ${inspect(instance)}`, 'Return the instance to test.');
        // Two copies, since the method may change an input that a YAML alias also expects.
        await check(instance, method, { ...truthAt(index), input: truthAt(index).input }, key);
      });
    const keys = Object.keys(truth).filter((key) => key !== 'input');
    const tests = Object.hasOwn(truth, 'input')
      ? keys.map(declare)
      : [it(`case ${index + 1} of '${method}' has no input`)];
    for (const test of tests) {
      watch(test, { table, index });
      select?.(index, test);
    }
  });
}

/**
 * Checks what a method returns, and the state that it leaves, against YAML cases.
 * @param options the path of the cases, or options
 * @example truthTest(Cat, 'pet'); // reads truths/cat/pet_truths.yaml
 */
export function truthTest<Instance extends object>(
  subject: Class<Instance>,
  method: MethodOf<Instance>,
  options: string | TruthOptions<NoInfer<Instance>> = {},
): void {
  const site = captureSite(truthTest);
  calledAt(site, () => declareChecks(subject, method, toOptions(subject, method, options), site));
}
