// All that this library reads of node:test's private state. Its public API does not tell whether a
// test has skipped itself, or whether a filter has left one out.

import { builtIn } from '../../base/system';

/** A test or a suite, as node:test keeps it. */
export interface NodeTest {
  readonly subtests: readonly NodeTest[];
  readonly reportedType?: 'suite';
  readonly passed: boolean;
  readonly skipped: boolean;
  readonly isTodo: boolean;
  readonly filtered?: boolean;
  /** The reason of a skip. */
  readonly message?: string;
}

const SKIPPED_BY_FILTER = /does not match pattern|'only' option not set/;

/** The test or suite whose function is running, which is also the current async resource. */
export function currentTest(): NodeTest | undefined {
  const resource = builtIn('node:async_hooks').executionAsyncResource();
  return 'subtests' in resource ? (resource as NodeTest) : undefined;
}

/** Node 22 has `filtered`. Node 20 skips the test, and gives the filter as the reason. */
export function hasFilteredTests(test: NodeTest): boolean {
  const isFiltered = test.filtered ?? (test.skipped && SKIPPED_BY_FILTER.test(test.message ?? ''));
  return isFiltered || test.subtests.some(hasFilteredTests);
}

export function hasPassedTest(test: NodeTest): boolean {
  if (test.skipped || test.isTodo) return false;
  return test.reportedType === 'suite' ? test.subtests.some(hasPassedTest) : test.passed;
}
