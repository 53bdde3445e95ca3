import type { Batch, Case, Group } from '../cases/case';
import type { IsSkip } from '../cases/yields/cases';

/** Turns cases into the tests of one test runner. */
export interface Runner {
  /** Declares one test for each case. */
  tests(batch: Batch<Case>): void;
  /** Declares one `describe` for each group. */
  groups(batch: Batch<Group>): void;
  readonly isSkip?: IsSkip;
}
