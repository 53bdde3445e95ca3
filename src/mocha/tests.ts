import type { Options } from '../typing/options';
import type { Call } from './arguments';
import { findInterface } from './interface';
import { readMarks } from './marks';
import { asBrokenCell, watch } from './outcome';
import type { Plan } from './plan';
import { selectRows } from './select';

export type Variant = 'only' | 'skip' | undefined;

export function applySettings(
  target: Mocha.Test | Mocha.Suite,
  { timeout, retries }: Options,
): void {
  if (timeout !== undefined) target.timeout(timeout);
  if (retries !== undefined) target.retries(retries);
}

function makeBody(
  { callback }: Call,
  { argumentsFor, doneAt }: Plan,
): (index: number) => Mocha.Func {
  const runRow = (context: Mocha.Context, index: number, done?: Mocha.Done): unknown => {
    let args: readonly unknown[];
    try {
      args = argumentsFor(index, context);
    } catch (error) {
      throw asBrokenCell(error);
    }
    return callback.apply(context, done ? [...args.slice(0, doneAt), done] : (args as unknown[]));
  };
  // Mocha waits for `done` only if the function declares it.
  return (index) =>
    doneAt === undefined
      ? function () {
          return runRow(this, index);
        }
      : function (done) {
          return runRow(this, index, done);
        };
}

/** Declares one test for each row. */
export function declareTests(call: Call, plan: Plan, variant: Variant): void {
  const { it } = findInterface();
  const { table, titles } = plan;
  const select = selectRows(table, it);
  const bodyOf = makeBody(call, plan);
  table.rows.forEach((row, index) => {
    const marks = readMarks(row.comment);
    const declare = variant !== 'skip' && (variant === 'only' || marks.only) ? it.only : it;
    const test = declare(
      titles[index]! + marks.suffix,
      variant === 'skip' || marks.skip ? undefined : bodyOf(index),
    );
    applySettings(test, call.options);
    watch(
      test,
      marks.fails ? { table, index, expectation: { failed: false }, last: true } : { table, index },
    );
    select?.(index, test);
  });
}
