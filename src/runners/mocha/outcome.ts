// Nearly every way in which a test can end (a throw, a rejection, `done(error)`, a timeout, an
// uncaught exception) goes through the callback of `Runnable#run`. Stepping in there leaves all of
// Mocha's own handling of promises and `done` as it is.

import { isObject } from '../../base/values';
import { isBrokenCell } from '../../cases/error-flags';
import type { Watch } from '../expected-failure';
import { addRows, withRows } from '../report/row';
import { nestedTestError, rootOf } from './late';
import { styleFor } from './style';

export interface MochaWatch extends Watch {
  /** Whether every test of the row's group has run or is pending. */
  readonly isOver?: () => boolean;
  /** Whether the test is the user's own `it`, in a group. */
  readonly inGroup?: boolean;
  ran?: boolean;
}

const WATCHES = Symbol('rows');

type Finish = (error?: unknown) => void;

interface Watched {
  /** A test inside an outline's group may belong to several rows, the innermost first. */
  [WATCHES]: readonly MochaWatch[];
  pending: boolean;
  allowUncaught?: boolean;
  body: string;
  readonly parent: Mocha.Suite;
  readonly file?: string;
  run(finish: Finish): unknown;
  clone(): Watched;
  reset(): void;
  emit(event: string, ...args: unknown[]): boolean;
}

const reported = new WeakSet<object>();

/** A fault in the table or in the form of the test is not the failure that `@fails` expects. */
function isExcusable(error: unknown): boolean {
  return !isBrokenCell(error) && !/^--async-only /.test(String((error as Error).message));
}

function judge(test: Watched, outcome: unknown): unknown {
  let error = outcome;
  for (const watch of test[WATCHES]) {
    watch.ran = true;
    const { expected } = watch;
    if (!expected || test.pending) continue;
    if (error && isExcusable(error)) {
      expected.note('failed');
      test.pending = true;
      error = undefined;
    } else if (!error) {
      expected.note('passed');
      if (watch.isOver?.() ?? true) error = expected.verdict();
    }
  }
  if (!error) return error;
  const copy = withRows(error, test[WATCHES], styleFor(test.file));
  if (isObject(copy)) reported.add(copy);
  return copy;
}

/** Adds the row to an error that does not pass through the callback of `run`. */
function reportLate(test: Watched, error: unknown): void {
  if (!isObject(error) || reported.has(error)) return;
  reported.add(error);
  addRows(error, test[WATCHES], styleFor(test.file));
}

const classOf = (test: Watched): Watched => Object.getPrototypeOf(test) as Watched;

function run(this: Watched, finish: Finish): unknown {
  const own = this[WATCHES][0]!;
  for (const { expected } of this[WATCHES]) if (expected) this.allowUncaught = false;
  const { tests } = rootOf(this.parent);
  const declared = tests.length;
  return classOf(this).run.call(this, (error) => {
    const lost = !error && !own.inGroup && tests.length > declared;
    finish(judge(this, lost ? nestedTestError(own) : error));
  });
}

/** Mocha retries a test by running a clone of it. */
function clone(this: Watched): Watched {
  const copy = classOf(this).clone.call(this);
  copy.body = this.body;
  intercept(copy, this[WATCHES]);
  return copy;
}

/** Mocha resets every test before it runs the same suites again. */
function reset(this: Watched): void {
  classOf(this).reset.call(this);
  for (const watch of this[WATCHES]) {
    watch.ran = undefined;
    watch.expected?.reset();
  }
}

/** Mocha emits `error` on a test for a second call of `done()`. */
function emit(this: Watched, event: string, ...args: unknown[]): boolean {
  if (event === 'error') reportLate(this, args[0]);
  return classOf(this).emit.call(this, event, ...args);
}

/** A leaked global and a thrown non-error can be seen only when a reporter assigns `test.err`. */
const ERR: PropertyDescriptor = {
  configurable: true,
  set(this: Watched, value: unknown) {
    reportLate(this, value);
    Object.defineProperty(this, 'err', { value, enumerable: true, writable: true });
  },
};

/** Overrides methods on the test itself. Changing its prototype instead is much slower in V8. */
function intercept(test: Watched, watches: readonly MochaWatch[]): void {
  test[WATCHES] = watches;
  test.run = run;
  test.clone = clone;
  test.emit = emit;
  if (watches.some(({ expected }) => expected)) test.reset = reset;
  Object.defineProperty(test, 'err', ERR);
}

/** Ties a test or a hook to its row. */
export function watch(runnable: Mocha.Runnable, row: MochaWatch): void {
  const watched = runnable as unknown as Watched;
  intercept(watched, WATCHES in runnable ? [...watched[WATCHES], row] : [row]);
}
