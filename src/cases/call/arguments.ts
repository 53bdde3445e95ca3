import { badArgument } from '../../base/errors';
import { BOOLEAN, checkOptions, WHOLE_NUMBER, type OptionRule } from '../../base/options';
import { inspect } from '../../base/text/inspect';
import { quote } from '../../base/text/printable';
import { isObject, isPlainObject } from '../../base/values';
import { readIterable } from '../../table/items';
import { readerOf, type CallSite, type ReadTable } from '../../table/source';
import { readText } from '../../table/text/read';
import { isTypeOption } from '../../table/types/option';
import type { Options } from '../../typing/options';
import type { RunnerTraits } from '../case';
import { readSignature, type Signature } from './signature';

export type Callback = (this: unknown, ...args: unknown[]) => unknown;

/** The arguments of one call, checked and in one order. */
export interface Call {
  readonly site: CallSite;
  readonly runner: RunnerTraits;
  readonly read: ReadTable;
  readonly options: Options;
  readonly callback: Callback;
  readonly signature: Signature;
  /**
   * Which function was called, and so how the callback gets its row. `group` is an outline with no
   * title.
   */
  readonly form: 'positional' | 'named' | 'yields' | 'titled outline' | 'group';
}

const DURATION = /^\d*\.?\d+ *(?:ms|s|m|h)?$/;
const PERCENTAGE = /^\d*\.?\d+(?:e-?\d+)? ?%$/;

/** The test for a number from 0 to `most`, or a text of this form. */
function amountOr(form: RegExp, most: number): OptionRule[1] {
  return (value) =>
    typeof value === 'string'
      ? form.test(value)
      : typeof value === 'number' && value >= 0 && value <= most;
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
  timeout: ["a number of milliseconds, or a time such as '2s'", amountOr(DURATION, Infinity)],
  retries: WHOLE_NUMBER,
  allowEmpty: BOOLEAN,
  allowEffects: BOOLEAN,
  label: ["a column's name", (value) => typeof value === 'string'],
  result: ["a column's name", (value) => typeof value === 'string'],
  outputs: [
    "a list of one or more columns' names",
    (value) =>
      Array.isArray(value) && value.length > 0 && value.every((name) => typeof name === 'string'),
  ],
  unchecked: [
    "a list of columns' names",
    (value) => Array.isArray(value) && value.every((name) => typeof name === 'string'),
  ],
  tolerance: [
    "a distance such as 0.005, or a percentage such as '0.1%'",
    amountOr(PERCENTAGE, Number.MAX_VALUE),
  ],
};

const ONLY_FOR_YIELDS = ['result', 'outputs', 'tolerance'] as const;

const EACH_ORDER = 'The order is (table, test) or (table, desc, test).';
const OUTLINE_ORDER = 'The order is (title, table, options?, test) or (table, options?, body).';

function isTable(value: unknown): boolean {
  return readerOf(value) !== undefined || (value != null && Symbol.iterator in Object(value));
}

/** How much a value looks like a table and not like a title, from 0 to 2. */
function tableLikeness(value: unknown): number {
  if (typeof value !== 'string') return isTable(value) ? 2 : 0;
  const text = value.trim();
  const hasOuterPipe = /^#?\s*\|/.test(text) || text.endsWith('|');
  const signs = [hasOuterPipe, value.includes('\n')];
  return signs.filter(Boolean).length;
}

function toRead(table: unknown, site: CallSite, order: string): ReadTable {
  if (typeof table === 'string') {
    return (request) => {
      const locate = request.find({ site, text: table });
      return readText(table, request, { kind: 'text', locate });
    };
  }
  if (isTable(table))
    return readerOf(table) ?? ((request) => readIterable(table as Iterable<unknown>, request));
  if (table instanceof Promise || Symbol.asyncIterator in Object(table)) {
    throw badArgument(
      'this table is asynchronous, but its rows are needed as the file loads',
      'Await the rows first, at the top of an ES module.',
    );
  }
  throw badArgument(
    `${inspect(table)} is not a table`,
    table === undefined
      ? 'Fill the table as the spec file loads. A before hook comes too late.'
      : `A table is a string, an iterable of rows, or comes from table, fields or tableFile. ${order}`,
  );
}

function takeCallback(args: readonly unknown[], most: number, order: string): Callback {
  const callback = args.at(-1);
  if (args.length < 2 || !args.some((arg) => typeof arg === 'function'))
    throw badArgument('this call needs a table and a callback', order);
  if (typeof callback !== 'function')
    throw badArgument('the callback is not the last argument', order);
  if (args.length > most) throw badArgument(`this call has ${args.length} arguments`, order);
  return callback as Callback;
}

function toOptions(given: unknown, form?: Call['form']): Options {
  if (given === undefined) return {};
  checkOptions(given, OPTIONS);
  const options = given as Options;
  const misplaced = ONLY_FOR_YIELDS.find((name) => options[name] !== undefined);
  if (misplaced && form !== 'yields') {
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

/** What the arguments before the callback say. */
type Arguments = Pick<Call, 'options' | 'form'> & { readonly table: unknown };

function readEach([table, desc]: readonly unknown[], form: Call['form']): Arguments {
  if (desc != null && tableLikeness(desc) > tableLikeness(table)) {
    throw badArgument(
      'the table is the second argument, but must be the first',
      `${EACH_ORDER} To put the title first, use outline.`,
    );
  }
  if (typeof desc === 'function') {
    throw badArgument(
      'the second argument is a function',
      'Pass a title function as an option: { desc: (row, n) => … }.',
    );
  }
  const options = toOptions(typeof desc === 'string' || desc === null ? { desc } : desc, form);
  return { table, options, form };
}

function readOutline(args: readonly unknown[]): Arguments {
  const [first, second, third] = args;
  // `outline(title, undefined, test)` has a title and a table that is missing.
  const lacksTable = args.length === 2 && second === undefined && tableLikeness(first) === 0;
  const untitled = args.length < 3 && !isTable(second) && !lacksTable;
  if (untitled) return { table: first, options: toOptions(second), form: 'group' };
  if (typeof first !== 'string' || tableLikeness(first) > tableLikeness(second))
    throw badArgument('the title must come before the table', OUTLINE_ORDER);
  const options = toOptions(third);
  if (options.desc !== undefined)
    throw badArgument('this outline has both a title and a "desc" option', 'Keep one of them.');
  return { table: second, options: { ...options, desc: first }, form: 'titled outline' };
}

/** Under `outline`, the arguments decide between the two forms. */
export function readCall(
  args: readonly unknown[],
  site: CallSite,
  called: Call['form'],
  runner: RunnerTraits = {},
): Call {
  const isOutline = called === 'group' || called === 'titled outline';
  const order = isOutline ? OUTLINE_ORDER : EACH_ORDER;
  const callback = takeCallback(args, isOutline ? 4 : 3, order);
  const before = args.slice(0, -1);
  const { table, options, form } = isOutline ? readOutline(before) : readEach(before, called);
  const read = toRead(table, site, order);
  const signature = readSignature(callback);
  return { site, runner, read, options, callback, signature, form };
}
