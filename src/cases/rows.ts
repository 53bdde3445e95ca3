// The cases of specifyEach and outline.

import { badArgument } from '../base/options';
import { isThenable } from '../base/values';
import type { Call } from './call/arguments';
import type { Batch, Case, Group } from './case';
import { asBrokenCell } from './error-flags';
import type { Plan } from './plan';

const BODY_REMEDY =
  'Call it() in the body. Or give the outline a title, which makes the body itself the test.';

export function noTests(): Error {
  return badArgument('the body of this outline declares no tests', BODY_REMEDY);
}

export function batchOf<Item extends Case | Group>(
  { options: { timeout, retries }, callback }: Call,
  { table, doneAt }: Plan,
  items: readonly Item[],
): Batch<Item> {
  return { table, items, timeout, retries, takesDone: doneAt !== undefined, callback };
}

/** Runs `check` once a callback that gave `result` has passed. */
function checkAfter(result: unknown, check: () => void): unknown {
  if (isThenable(result)) return result.then(check);
  check();
  return result;
}

export function rowCases(call: Call, plan: Plan): Batch<Case> {
  const { callback } = call;
  const { argumentsFor, doneAt, marks, checkReads } = plan;
  const items = plan.titles.map((title, index): Case => ({
    title,
    index,
    marks: marks[index]!,
    run(context, done) {
      const args = argumentsFor(index, context) as unknown[];
      const result = callback.apply(
        context,
        done ? [...Array.from({ length: doneAt! }, (_, at) => args[at]), done] : args,
      );
      return checkReads ? checkAfter(result, () => checkReads(args[0])) : result;
    },
  }));
  return batchOf(call, plan, items);
}

export function rowGroups(call: Call, plan: Plan): Batch<Group> {
  const items = plan.titles.map((title, index): Group => {
    const marks = plan.marks[index]!;
    const fill: Group['fill'] = (standIn, suite, context = {}) => {
      if (marks.skip && plan.evaluates(index)) return standIn('is skipped');
      let args: readonly unknown[];
      try {
        args = plan.argumentsFor(index, context);
      } catch (error) {
        return standIn('has a value for each cell', () => {
          throw asBrokenCell(error);
        });
      }
      const result = call.callback.apply(suite, [...args]);
      plan.checkReads?.(args[0]);
      if (isThenable(result)) {
        throw badArgument(
          'the body of this outline is asynchronous, so its tests may never be declared',
          BODY_REMEDY,
        );
      }
    };
    return { title, index, marks, fill };
  });
  return batchOf(call, plan, items);
}
