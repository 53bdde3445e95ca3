// What `@fails` makes of the way in which a test has ended.

import { isBrokenCell } from '../../cases/error-flags';
import { WATCHES, type WatchedTest } from './watch';

/** How Mocha words its complaint about a test that is neither async nor takes `done`. */
const ASYNC_ONLY_MESSAGE = /^--async-only /;

/** A fault in the table or in the form of the test is not the failure that `@fails` expects. */
function isExcusable(error: unknown): boolean {
  return !isBrokenCell(error) && !ASYNC_ONLY_MESSAGE.test(String((error as Error).message));
}

/**
 * Returns the error with which the test is to end, if any. An expected failure makes the test
 * pending, and an unexpected pass becomes an error.
 */
export function applyFailsMarks(test: WatchedTest, thrown: unknown): unknown {
  let error = thrown;
  for (const watch of test[WATCHES]) {
    watch.ran = true;
    const { expected } = watch;
    if (!expected || test.pending) continue;
    if (!error) {
      expected.note('passed');
      if (watch.isOver?.() ?? true) error = expected.verdict();
    } else if (isExcusable(error)) {
      expected.note('failed');
      test.pending = true;
      error = undefined;
    }
  }
  return error;
}
