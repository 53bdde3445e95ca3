// What a test keeps for `specify-each/reporter`, and how the reporter gets it.

import { lazyModule } from '../../base/lazy';
import { isErrorLike } from '../report/copy-error';
import type * as Failures from './view/failure';
import { viewOfRow, type RowTest, type RowView } from './view/row';
import { WATCHES, type WatchedTest } from './watch';

const failureViews = lazyModule(() => {
  return require('./view/failure') as typeof Failures;
});

/** Call it as the test fails, before Mocha has turned the error's values into text. */
export function keepFailure(test: WatchedTest, error: unknown): void {
  const own = test[WATCHES][0]!;
  if (!own.batch) return;
  own.failures ??= [];
  try {
    // Mocha makes an error of any other value, and that error comes here too.
    if (!isErrorLike(error)) return;
    own.failures.push(failureViews().viewOfFailure(error, own.table.rows[own.index]));
  } catch {
    // A getter or a proxy threw. The user's failure matters more than our view of it.
  }
}

/** The row that a test is, if it is one. */
export function viewOf(test: object): RowView | undefined {
  const { [WATCHES]: watches, specifyEachRow } = test as Partial<WatchedTest>;
  const own = watches?.[0];
  return own?.batch?.columns ? viewOfRow(own as RowTest) : specifyEachRow;
}
