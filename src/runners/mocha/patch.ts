// Nearly every way in which a test can end (a throw, a rejection, `done(error)`, a timeout, an
// uncaught exception) goes through the callback of `Runnable#run`. Stepping in there leaves all of
// Mocha's own handling of promises and `done` as it is.

import { isObject } from '../../base/values';
import { failRows } from '../failure';
import { applyFailsMarks } from './fails';
import { nestedTestError } from './late';
import { keepFailure } from './reporter-feed';
import { styleFor } from './style';
import { rootOf } from './tree';
import { originalsOf, WATCHES, type Finish, type MochaWatch, type WatchedTest } from './watch';
import { IS_WORKER, serialize, shareStack } from './worker';

const reported = new WeakSet<object>();

/** A copy of the error with the test's rows in it. An error may be shared by several tests. */
function report(test: WatchedTest, error: unknown): unknown {
  if (reported.has(error as object)) return error;
  keepFailure(test, error);
  const copy = failRows(error, test[WATCHES], styleFor(test.file));
  if (isObject(copy)) reported.add(copy);
  return copy;
}

function run(this: WatchedTest, finish: Finish): unknown {
  const row = this[WATCHES][0]!;
  // The test may have failed in an earlier attempt.
  if (row.failures) row.failures = undefined;
  for (const { expected } of this[WATCHES]) if (expected) this.allowUncaught = false;
  const rootTests = rootOf(this.parent).tests;
  const countBefore = rootTests.length;
  return originalsOf(this).run.call(this, (thrown) => {
    const hasDeclaredTest = !thrown && row.batch && rootTests.length > countBefore;
    const error = applyFailsMarks(this, hasDeclaredTest ? nestedTestError(row) : thrown);
    finish(error && report(this, error));
  });
}

/** Mocha retries a test by running a clone of it. */
function clone(this: WatchedTest): WatchedTest {
  const copy = originalsOf(this).clone.call(this);
  copy.body = this.body;
  patch(copy, this[WATCHES]);
  return copy;
}

/** Mocha resets every test before it runs the same suites again. */
function reset(this: WatchedTest): void {
  originalsOf(this).reset.call(this);
  for (const watch of this[WATCHES]) {
    watch.ran = undefined;
    watch.expected?.reset();
  }
}

/** Mocha emits `error` on a test for a second call of `done()`. */
function emit(this: WatchedTest, event: string, ...args: unknown[]): boolean {
  if (event === 'error') args[0] = report(this, args[0]);
  return originalsOf(this).emit.call(this, event, ...args);
}

/** A leaked global and a thrown non-error can be seen only when a reporter assigns `test.err`. */
const ERR: PropertyDescriptor = {
  configurable: true,
  set(this: WatchedTest, error: unknown) {
    const value = error && report(this, error);
    if (IS_WORKER) shareStack(error, value);
    Object.defineProperty(this, 'err', { value, enumerable: true, writable: true });
  },
};

/** Overrides methods on the test itself. Changing its prototype instead is much slower in V8. */
function patch(test: WatchedTest, watches: readonly MochaWatch[]): void {
  test[WATCHES] = watches;
  test.run = run;
  test.clone = clone;
  test.emit = emit;
  if (IS_WORKER) test.serialize = serialize;
  if (watches.some(({ expected }) => expected)) test.reset = reset;
  Object.defineProperty(test, 'err', ERR);
}

/** Ties a test or a hook to its row. */
export function watch(runnable: Mocha.Runnable, row: MochaWatch): void {
  const test = runnable as unknown as WatchedTest;
  patch(test, WATCHES in runnable ? [...test[WATCHES], row] : [row]);
}
