// `@fails` on a group means the same in every runner: each test that fails is excused, and the
// group fails if all of its tests have run and none of them failed.

import { TableError } from '../base/errors';
import { asBrokenCell } from '../cases/error-flags';
import { pointAtCell } from '../table/point';
import type { RowRef } from './report/row';

/** How a test has ended. `other` is a skip, or a failure that `@fails` does not cover. */
export type Ending = 'passed' | 'failed' | 'other';

export function unexpectedPass({ table, index }: RowRef): Error {
  const problem = 'this row is marked @fails, but it passed';
  const diagnostic = { problem, remedy: 'Remove the mark.', ...pointAtCell(table, index) };
  return asBrokenCell(new TableError({ code: 'UNEXPECTED_PASS', ...diagnostic }));
}

/** What the tests of a row marked `@fails` have done so far. */
export class ExpectedFailure {
  private passed = false;
  private failed = false;

  constructor(private readonly row: RowRef) {}

  /** Forgets an earlier run. */
  reset(): void {
    this.passed = false;
    this.failed = false;
  }

  /** Notes how a test has ended. Returns the ending as the groups around this one see it. */
  note(ending: Ending): Ending {
    this.passed ||= ending === 'passed';
    this.failed ||= ending === 'failed';
    return ending === 'failed' ? 'other' : ending;
  }

  /**
   * Call this after every test of the row has run. If none has failed, the first call returns the
   * error for an unexpected pass.
   */
  verdict(): Error | undefined {
    if (!this.passed || this.failed) return undefined;
    this.passed = false;
    return unexpectedPass(this.row);
  }
}

/** A row that a test belongs to: its own, or that of a group around it. */
export interface Watch extends RowRef {
  readonly expected?: ExpectedFailure;
  /** Whether the test is itself a row marked `@fails`, which the runner's own means judge. */
  readonly isMarkedRow?: boolean;
}

export function rowWatch<Row extends RowRef>(row: Row, fails: boolean | undefined): Row & Watch {
  return fails ? { ...row, expected: new ExpectedFailure(row) } : row;
}

/**
 * Tells each row how a test has ended, the innermost first. Returns whether one excuses a failure.
 */
export function isExcused(watches: readonly Watch[], ending: Ending): boolean {
  const outermost = watches.reduce((seen, { expected }) => expected?.note(seen) ?? seen, ending);
  return outermost !== ending;
}
