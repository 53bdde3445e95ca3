// All that this library does with the private parts of Vitest's tasks. `onTestFailed` can be called
// only by a test that has started, which misses a failed hook or fixture, and the tests of a group.

import type { RunnerTask, RunnerTestCase } from 'vitest' with { 'resolution-mode': 'import' };
import { isBrokenCell } from '../../cases/error-flags';
import { isExcused, unexpectedPass, type Ending, type Watch } from '../expected-failure';
import { failRows, failRowsInPlace } from '../failure';
import type { Style } from '../report/row';

type Result = NonNullable<RunnerTestCase['result']>;

interface Worker {
  readonly config: { readonly includeTaskLocation?: boolean };
  readonly filepath?: string;
}

function worker(): Worker {
  return Reflect.get(globalThis, '__vitest_worker__') as Worker;
}

/** Whether locations were asked for, by a flag or by `FILE:LINE`. Finding them reads the source. */
export function wantsLocations(): boolean {
  return worker().config.includeTaskLocation === true;
}

/** The spec file that is loading or running. Vitest 1 has no public way to tell while it loads. */
export function currentFile(): string | undefined {
  return worker().filepath;
}

/** The tests in a task, at any depth, that are not skipped in the source. */
export function testsIn(task: RunnerTask): RunnerTestCase[] {
  if (task.mode === 'skip' || task.mode === 'todo') return [];
  return 'tasks' in task ? task.tasks.flatMap(testsIn) : [task];
}

/** The name under which Vitest keeps a test's snapshots. */
export function fullNameOf({ name, suite }: RunnerTask): string {
  return suite?.name && !('filepath' in suite) ? `${fullNameOf(suite)} > ${name}` : name;
}

/** Adds a listener that stays, though Vitest clears a task's listeners after each attempt. */
function listen(
  task: RunnerTestCase,
  event: 'onFailed' | 'onFinished',
  listener: () => void,
): void {
  let listeners: unknown[] | undefined;
  Object.defineProperty(task, event, {
    configurable: true,
    get() {
      listeners ??= [listener];
      return listeners;
    },
    set(assigned: unknown[] | undefined) {
      listeners = assigned;
    },
  });
}

/** Once `test.fails` has passed, Vitest assigns its own error, after all listeners have run. */
function replaceNextError(result: Result, { name, message, stack }: Error): void {
  Object.defineProperty(result, 'errors', {
    configurable: true,
    set() {
      const value = [{ name, message, stack, code: 'UNEXPECTED_PASS' }];
      Object.defineProperty(result, 'errors', { value, enumerable: true, writable: true });
    },
  });
}

function endingOf({ fails }: RunnerTestCase, { state, errors = [], hooks = {} }: Result): Ending {
  // A hook that has thrown stays in the state `run`.
  if (state === 'skip' || errors.some(isBrokenCell) || Object.values(hooks).includes('run'))
    return 'other';
  return (state === 'fail') === Boolean(fails) ? 'passed' : 'failed';
}

const watchesOf = new WeakMap<RunnerTestCase, Watch[]>();
const finished = new WeakSet<RunnerTestCase>();

/** Whether a test of a `@fails` group has run. One that a filter has left out has not. */
export function hasRun(task: RunnerTestCase): boolean {
  return finished.has(task);
}

export function isWatched(task: RunnerTestCase): boolean {
  return watchesOf.has(task);
}

function judge(task: RunnerTestCase, watches: readonly Watch[], style: () => Style): void {
  const result = task.result!;
  finished.add(task);
  if (!watches[0]!.isMarkedRow) {
    if (isExcused(watches, endingOf(task, result))) result.state = 'skip';
  } else if (result.errors?.some(isBrokenCell)) task.fails = false;
  else if (result.state === 'pass')
    replaceNextError(result, failRows(unexpectedPass(watches[0]!), watches, style()) as Error);
}

/** Makes a test's failures name the row, and applies the row's `@fails`. */
export function watchTask(task: RunnerTestCase, watch: Watch, style: () => Style): void {
  const watches = watchesOf.get(task) ?? [];
  const isMarked = ({ expected, isMarkedRow }: Watch): boolean => Boolean(expected ?? isMarkedRow);
  if (watches.length === 0) {
    watchesOf.set(task, watches);
    // These errors are Vitest's copies, so editing them is safe.
    const reported = new Set<object>();
    listen(task, 'onFailed', () => {
      for (const error of task.result!.errors ?? []) {
        // A thrown object may have no message, and the report needs one to go into.
        error.message ??= '';
        // After a retry, the errors of the earlier attempts are still there.
        if (!reported.has(error)) failRowsInPlace(error, watches, style());
        reported.add(error);
      }
    });
  }
  if (isMarked(watch) && !watches.some(isMarked))
    listen(task, 'onFinished', () => judge(task, watches, style));
  watches.push(watch);
}
