// Nearly every way in which a test can end (a throw, a rejection, `done(error)`, a timeout, an
// uncaught exception) goes through the callback of `Runnable#run`. Stepping in there leaves all of
// Mocha's own handling of promises and `done` as it is.

import { readVariable } from '../../base/system';
import { isObject } from '../../base/values';
import { isBrokenCell } from '../../cases/error-flags';
import type { Watch } from '../expected-failure';
import { withRows } from '../report/row';
import { nestedTestError, rootOf } from './late';
import { styleFor } from './style';
import { describeFailure, viewOfRow, type RowTest, type RowView } from './view';

/** It has no `batch` if the test is the user's own `it`, in a group. */
export interface MochaWatch extends Watch, Partial<RowTest> {
  /** Whether every test of the row's group has run or is pending. */
  readonly isOver?: () => boolean;
  ran?: boolean;
}

const WATCHES = Symbol.for('specify-each.rows');

const IS_WORKER = readVariable('MOCHA_WORKER_ID') !== undefined;

type Finish = (error?: unknown) => void;

interface Watched {
  /** A test inside an outline's group may belong to several rows, the innermost first. */
  [WATCHES]: readonly MochaWatch[];
  pending: boolean;
  allowUncaught?: boolean;
  body: string;
  readonly parent: Mocha.Suite;
  readonly file?: string;
  readonly specifyEachRow?: RowView;
  run(finish: Finish): unknown;
  clone(): Watched;
  reset(): void;
  serialize(): object;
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
    if (!expected || test.pending || (error && !isExcusable(error))) continue;
    expected.note(error ? 'failed' : 'passed');
    if (error) [test.pending, error] = [true, undefined];
    else if (watch.isOver?.() ?? true) error = expected.verdict();
  }
  return error && report(test, error);
}

/** A copy of the error with the test's rows in it. An error may be shared by several tests. */
function report(test: Watched, error: unknown): unknown {
  if (reported.has(error as object)) return error;
  const own = test[WATCHES][0]!;
  try {
    if (own.batch) own.failure = describeFailure(own.batch, error);
  } catch {
    // A getter or a proxy threw. The user's failure matters more than our report of it.
  }
  const copy = withRows(error, test[WATCHES], styleFor(test.file));
  if (isObject(copy)) reported.add(copy);
  return copy;
}

const classOf = (test: Watched): Watched => Object.getPrototypeOf(test) as Watched;

function run(this: Watched, finish: Finish): unknown {
  const row = this[WATCHES][0]!;
  for (const { expected } of this[WATCHES]) if (expected) this.allowUncaught = false;
  const { tests } = rootOf(this.parent);
  const declared = tests.length;
  return classOf(this).run.call(this, (error) => {
    const lost = !error && row.batch && tests.length > declared;
    finish(judge(this, lost ? nestedTestError(row) : error));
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
  if (event === 'error') args[0] = report(this, args[0]);
  return classOf(this).emit.call(this, event, ...args);
}

/** A worker of --parallel sends this to the reporter, in place of the test. */
function serialize(this: Watched): object {
  return { ...classOf(this).serialize.call(this), specifyEachRow: viewOf(this) };
}

/** A leaked global and a thrown non-error can be seen only when a reporter assigns `test.err`. */
const ERR: PropertyDescriptor = {
  configurable: true,
  set(this: Watched, error: unknown) {
    const value = error && report(this, error);
    // A worker sends the error that it assigned, and not the test's.
    if (IS_WORKER && isObject(error)) Reflect.set(error, 'stack', (value as Error).stack);
    Object.defineProperty(this, 'err', { value, enumerable: true, writable: true });
  },
};

/** Overrides methods on the test itself. Changing its prototype instead is much slower in V8. */
function intercept(test: Watched, watches: readonly MochaWatch[]): void {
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
  const watched = runnable as unknown as Watched;
  intercept(watched, WATCHES in runnable ? [...watched[WATCHES], row] : [row]);
}

/** The row that a test is, if it is one. */
export function viewOf(test: object): RowView | undefined {
  const { [WATCHES]: watches, specifyEachRow } = test as Partial<Watched>;
  const own = watches?.[0];
  return own?.batch?.columns ? viewOfRow(own as RowTest) : specifyEachRow;
}
