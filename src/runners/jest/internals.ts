// All that this library reads of jest-circus, Jest's default runner. Jest has no public way to see
// how a test has ended, or to add to a failure that it raises itself.

import { isBrokenCell } from '../../cases/error-flags';
import { isExcused, unexpectedPass, type ExpectedFailure, type Watch } from '../expected-failure';
import { isErrorLike } from '../report/copy-error';
import { failRows } from '../failure';
import type { Style } from '../report/row';

/** A test or a `describe`, as jest-circus keeps it. */
export interface CircusEntry {
  readonly name: string;
  readonly parent?: CircusEntry;
  readonly children?: readonly CircusEntry[];
  readonly mode?: 'skip' | 'only' | 'todo';
  readonly status?: 'done' | 'skip' | 'todo';
  /** An error whose stack shows where the test was declared. */
  readonly asyncError: Error;
  failing?: boolean;
  timeout?: number;
  /** What was thrown may be paired with the `asyncError` of the test or hook that threw it. */
  errors: unknown[];
}

interface Watched {
  /** The innermost row comes first. */
  readonly watches: Watch[];
  excused?: boolean;
}

let stateKey: symbol | undefined;

interface CircusState {
  readonly currentDescribeBlock: CircusEntry;
  readonly includeTestLocationInResult: boolean;
}

/** The state of jest-circus, or `undefined` if Jest is set to use another test runner. */
function findState(): CircusState | undefined {
  stateKey ??= Object.getOwnPropertySymbols(globalThis).find(
    ({ description }) => description === 'JEST_STATE_SYMBOL',
  );
  return stateKey && (Reflect.get(globalThis, stateKey) as CircusState);
}

/** The `describe` that is being declared. */
export function currentBlock(): CircusEntry | undefined {
  return findState()?.currentDescribeBlock;
}

/**
 * Whether `--testLocationInResults` is set. Without jest-circus, a location is all that names a
 * row.
 */
export function wantsLocations(): boolean {
  return findState()?.includeTestLocationInResult ?? true;
}

/** What `jest.retryTimes` has set. */
export function retryTimes(): number {
  return Number(Reflect.get(globalThis, Symbol.for('RETRY_TIMES')) ?? 0);
}

/** The tests in a block, at any depth, that are not skipped in the source. */
export function testsIn(entry: CircusEntry): CircusEntry[] {
  if (entry.mode === 'skip' || entry.mode === 'todo') return [];
  return entry.children?.flatMap(testsIn) ?? [entry];
}

export function fullNameOf({ name, parent }: CircusEntry): string {
  return parent?.parent ? `${fullNameOf(parent)} ${name}` : name;
}

const watched = new WeakMap<CircusEntry, Watched>();

/** Passes each of the test's errors through `review` when Jest reads them, until it is reported. */
function interceptErrors(
  test: CircusEntry,
  reported: Set<unknown>,
  review: (error: unknown, isFinal: boolean) => unknown[],
): void {
  let { errors } = test;
  let isFinal = false;
  Object.defineProperty(test, 'errors', {
    get() {
      errors = errors.flatMap((error) => (reported.has(error) ? [error] : review(error, isFinal)));
      return errors;
    },
    // At the end of a test, Jest rewords its errors one for one, and assigns them. A retry assigns
    // none.
    set(assigned: unknown[]) {
      for (const [at, error] of assigned.entries())
        if (reported.has(errors[at])) reported.add(error);
      errors = assigned;
      isFinal = assigned.length > 0;
    },
  });
}

/** Makes a test's failures name the row, and lets a `@fails` group excuse them. */
export function watchTest(test: CircusEntry, watch: Watch, style: () => Style): void {
  const known = watched.get(test);
  if (known) {
    known.watches.push(watch);
    return;
  }
  const state: Watched = { watches: [watch] };
  const { watches } = state;
  const reported = new Set<unknown>();
  watched.set(test, state);

  interceptErrors(test, reported, (entry, isFinal) => {
    const [thrown, declared = test.asyncError] = (Array.isArray(entry) ? entry : [entry]) as [
      unknown,
      Error?,
    ];
    let error = thrown;
    if (watch.isMarkedRow && test.failing && thrown === test.asyncError)
      error = unexpectedPass(watch);
    const isCovered = declared === test.asyncError && !isBrokenCell(error);
    if (isCovered && isExcused(watches, 'failed')) {
      state.excused = true;
      return [];
    }
    if (!isErrorLike(error)) {
      // Jest puts its words for a timeout or a thrown value into `declared`, but only at the end.
      if (!isFinal) return [entry];
      const message = (thrown != null && declared.message) || `thrown: ${String(thrown)}`;
      error = Object.assign(new Error(message), { stack: `Error: ${message}` });
    }
    const copy = failRows(error, watches, style());
    reported.add(copy);
    return [copy];
  });
}

/** Tells a `@fails` group which of its tests have passed. */
export function notePasses(tests: readonly CircusEntry[], expected: ExpectedFailure): void {
  for (const test of tests) {
    const state = watched.get(test)!;
    if (test.errors.length === 0 && !state.excused && !state.watches[0]!.isMarkedRow)
      expected.note('passed');
  }
}
