// The cases of specifyEach.yields.

import { TableError, withPlace } from '../../base/errors';
import { readVariable } from '../../base/system';
import { inspect } from '../../base/text/inspect';
import { quote } from '../../base/text/printable';
import { isThenable, kindOf } from '../../base/values';
import { pointAtCell } from '../../table/point';
import { MISSING, type Column, type Table } from '../../table/table';
import type { Call } from '../call/arguments';
import type { Batch, Case } from '../case';
import { asUnfilledCell } from '../error-flags';
import type { Plan } from '../plan';
import { batchOf } from '../rows';
import { comparisonError, isEqual } from './equal';
import {
  isThrowOf,
  keywordIn,
  readThrows,
  showOutcome,
  UNFILLED,
  type Outcome,
  type Throws,
} from './expected';
import { startRecording } from './record';

/** Set by `specify-each update`: the folder for its records, and whether it was given `--all`. */
export const RESULTS_FOLDER = 'SPECIFY_EACH_RESULTS';
export const ALL_RESULTS = 'SPECIFY_EACH_ALL';

/** `undefined` for a cell that holds a value. */
type Expected = typeof UNFILLED | Throws | undefined;

export function readExpected(table: Table, last: Column): Expected[] {
  return table.rows.map(({ cells }, index) => {
    const cell = cells[last.index]!;
    const word = keywordIn(cell);
    if (word === UNFILLED || (word === undefined && cell !== MISSING)) return word;
    return withPlace(
      () => {
        if (word !== undefined) return readThrows(word);
        throw new TableError({
          code: 'ROW_WIDTH',
          problem: `this row has no ${quote(last.name)}, which is the last column and so the result`,
          remedy: 'Give the first row every key, with the result last, and each row its result.',
        });
      },
      () => pointAtCell(table, index, last.index),
    );
  });
}

function typeFor(value: unknown): string {
  if (/^(?:number|bigint|boolean)$/.test(typeof value)) return typeof value;
  return value != null && kindOf(value) === 'Date' ? 'date' : 'expr';
}

function mismatch(actual: unknown, expected: unknown, isText: boolean, last: Column): Error {
  if (!isText || typeof actual === 'string') return comparisonError(actual, expected);
  const [name, type] = [last.heading ?? last.name, typeFor(actual)];
  return comparisonError(
    actual,
    expected,
    `the result is ${inspect(actual)}, but the cell is the text ${inspect(expected)}. Write "${name}: ${type}" in the header.`,
  );
}

/** Throws, unless the outcome is what the row's last cell expects. */
function judge(
  { table, columns, valuesFor }: Plan,
  index: number,
  expected: Expected,
  outcome: Outcome,
  context: object,
): void {
  const { value, threw } = outcome;
  const cell = table.rows[index]!.cells.at(-1)!;
  if (expected === undefined) {
    const [wanted] = valuesFor(index, context, columns.slice(-1));
    if (threw) throw value;
    if (isEqual(value, wanted)) return;
    const isText = typeof cell === 'string' && typeof wanted === 'string';
    throw mismatch(value, wanted, isText, columns.at(-1)!);
  }
  if (expected !== UNFILLED && threw && isThrowOf(expected, value)) return;
  const says = expected === UNFILLED ? 'and its cell is still' : 'but its cell says';
  const message = `this row ${showOutcome(outcome)}, ${says} ${keywordIn(cell)!}`;
  const error = new Error(message, threw ? { cause: value } : undefined);
  throw expected === UNFILLED ? asUnfilledCell(error) : error;
}

export function yieldCases(call: Call, plan: Plan): Batch<Case> {
  const { table, columns, marks, valuesFor } = plan;
  const inputs = columns.slice(0, -1);
  const expected = readExpected(table, columns.at(-1)!);
  const folder = readVariable(RESULTS_FOLDER);
  const record = folder ? startRecording(folder, call, plan) : undefined;
  const all = Boolean(readVariable(ALL_RESULTS));

  const end = (index: number, context: object, value: unknown, threw: boolean): void => {
    if (threw && call.runner.isSkip?.(value, context)) throw value;
    const outcome = { value, threw };
    if (!record || marks[index]!.fails)
      return judge(plan, index, expected[index], outcome, context);
    // A row that `update` is to fill passes, so that the runner's exit code speaks of the others.
    if (expected[index] === UNFILLED) return record(index, outcome, context);
    try {
      judge(plan, index, expected[index], outcome, context);
    } catch (error) {
      if (!all) throw error;
      return record(index, outcome, context);
    }
    if (all) record(index, undefined, context);
  };

  const items = plan.titles.map((title, index): Case => ({
    title,
    index,
    marks: marks[index]!,
    run(context) {
      const args = valuesFor(index, context, inputs) as unknown[];
      let result: unknown;
      try {
        result = call.callback.apply(context, args);
      } catch (thrown) {
        return end(index, context, thrown, true);
      }
      if (!isThenable(result)) return end(index, context, result, false);
      return Promise.resolve(result).then(
        (value) => end(index, context, value, false),
        (thrown) => end(index, context, thrown, true),
      );
    },
  }));
  return batchOf(call, plan, items);
}
