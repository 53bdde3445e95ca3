// Once a run has begun, `it` and `describe` add to the root suite. Mocha takes the root's tests
// right after the root's `before` hooks, and its suites one by one until the root's `after` hooks.

import { asBrokenCell } from '../../cases/broken';
import { TableError } from '../../errors';
import { badArgument } from '../../options';
import type { RowOf } from '../../report/row';
import { pointAtCell } from '../../table/point';

export function rootOf(suite: Mocha.Suite): Mocha.Suite {
  return suite.parent ? rootOf(suite.parent) : suite;
}

export function hooksOf(suite: Mocha.Suite, kind: string): Mocha.Runnable[] {
  return (suite as unknown as { getHooks(kind: string): Mocha.Hook[] }).getHooks(kind);
}

/** The test or hook of this very suite that has started and not ended. */
function runningIn({ ctx }: Mocha.Suite): Mocha.Runnable | undefined {
  const runnable = Object.hasOwn(ctx, '_runnable') ? ctx.runnable() : undefined;
  return runnable?.duration === undefined ? runnable : undefined;
}

function isRunning(suite: Mocha.Suite): boolean {
  return runningIn(suite) !== undefined || suite.suites.some(isRunning);
}

/** Refuses a test or a group that Mocha will never come to. */
export function checkInTime(declared: Mocha.Test | Mocha.Suite): void {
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

export function lostTests({ table, index }: RowOf): unknown {
  return asBrokenCell(
    new TableError({
      code: 'BAD_ARGUMENT',
      problem: "this row's test calls it(), and a test inside a test never runs",
      remedy: 'Assert in the callback itself. For tests in a group, use outline with no title.',
      ...pointAtCell(table, index),
    }),
  );
}
