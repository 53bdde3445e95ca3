// Jest's public API does not tell a hook how a test has ended, and a group's tests are the user's
// own. So groups, and nothing else, look into the state of Jest's runner.

import { afterAll, afterEach } from '@jest/globals';
import { TableError } from '../base/errors';
import type { Watch } from './portable';
import { isErrorLike } from './report/copy-error';
import { addRows, withRows, type Style } from './report/row';

interface Entry {
  readonly children?: readonly Entry[];
  readonly mode?: string;
  timeout?: number;
  /** What was thrown may be paired with an error from where the test was declared. */
  errors: unknown[];
}

interface State {
  readonly currentDescribeBlock: Entry;
  readonly currentlyRunningTest: Entry;
}

function findState(): State | undefined {
  const key = Object.getOwnPropertySymbols(globalThis).find(
    ({ description }) => description === 'JEST_STATE_SYMBOL',
  );
  return key && (Reflect.get(globalThis, key) as State);
}

function testsIn(entry: Entry): Entry[] {
  return entry.children?.flatMap(testsIn) ?? [entry];
}

/** Call it at the end of the group's `describe`. */
export function watchGroup(
  { row, expectation }: Watch,
  timeout: number | undefined,
  style: () => Style,
): void {
  const state = findState();
  if (!state?.currentDescribeBlock) {
    if (!expectation && !timeout) return;
    throw new TableError({
      code: 'UNSUPPORTED',
      problem: '@fails and "timeout" on a group need Jest\'s own runner, jest-circus',
      remedy: 'Give the outline a title, which makes each row one test.',
    });
  }
  const waiting = new Set(
    testsIn(state.currentDescribeBlock).filter(({ mode }) => mode !== 'skip' && mode !== 'todo'),
  );
  if (waiting.size === 0) return;
  for (const test of waiting) test.timeout ??= timeout;
  afterEach(() => {
    const test = state.currentlyRunningTest;
    waiting.delete(test);
    const pairs = test.errors.map((error) => [error].flat());
    const excused = expectation?.excuses(pairs.map(([thrown]) => thrown));
    test.errors = (excused ? [] : pairs).map(([thrown, declared]) => {
      if (isErrorLike(thrown)) return [withRows(thrown, [row], style()), declared];
      addRows(declared, [row], style());
      return [thrown, declared];
    });
  });
  afterAll(() => {
    // A test that a filter leaves out might be the one that fails.
    const error = waiting.size === 0 && expectation?.verdict();
    if (error) throw withRows(error, [row], style());
  });
}
