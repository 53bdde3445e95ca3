// Once a run has begun, `it` and `describe` add to the root suite. Mocha takes the root's tests
// right after the root's `before` hooks, and its suites one by one until the root's `after` hooks.

import { badArgument } from '../../base/errors';
import { asBrokenCell } from '../../cases/error-flags';
import { pointAtCell } from '../../table/point';
import type { RowRef } from '../report/row';
import { hooksOf, rootOf } from './tree';

/** The test or hook that is running in this suite itself, and not in a nested one. */
function runningIn({ ctx }: Mocha.Suite): Mocha.Runnable | undefined {
  const runnable = Object.hasOwn(ctx, '_runnable') ? ctx.runnable() : undefined;
  return runnable?.duration === undefined ? runnable : undefined;
}

function isRunning(suite: Mocha.Suite): boolean {
  return runningIn(suite) !== undefined || suite.suites.some(isRunning);
}

/** Throws for a test or a group that is declared too late for Mocha to run it. */
export function checkNotTooLate(declared: Mocha.Test | Mocha.Suite): void {
  const root = rootOf(declared.parent!);
  const during = (kind: string): boolean => hooksOf(root, kind).includes(runningIn(root)!);
  const isRootTest = declared.parent === root && !('suites' in declared);
  if (during('afterAll') || (isRootTest && !during('beforeAll') && isRunning(root))) {
    throw badArgument(
      'this table is declared while tests are running, so its rows would never run',
      'Move it out of the test or the hook, to the top of the file or into a describe().',
    );
  }
}

export function nestedTestError({ table, index }: RowRef): Error {
  const problem = "this row's test calls it(), and a test inside a test never runs";
  const remedy = 'Assert in the callback itself. For tests in a group, use outline with no title.';
  return asBrokenCell(badArgument(problem, remedy, pointAtCell(table, index)));
}
