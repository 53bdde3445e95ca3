// Keeps the failures of a trial to that trial. Mocha is told that its tests and hooks have passed, so
// it neither retries nor gives up the suite. An error that comes late is traced to the trial whose work
// has thrown it.

import { builtIn } from '../../base/system';
import { firstLineOf } from '../../base/text/inspect';
import type { Finish } from '../../runners/mocha/watch';
import { interceptUncaught } from '../fence/uncaught';

/** The members of a test or a hook that Mocha does not declare. */
export interface Runnable {
  run(finish: Finish): unknown;
  /** Ends it at once, as Mocha does for an uncaught error. */
  callback(error: unknown): void;
  emit(event: string, ...args: unknown[]): boolean;
  allowUncaught?: boolean;
}

const origins = new (builtIn('node:async_hooks').AsyncLocalStorage)<Sandbox | undefined>();
const guarded = new WeakSet<object>();
let current: Sandbox | undefined;

export class Sandbox {
  /** The first line of its first error, if it has failed. */
  cause?: string;
  /** The test or the hook that is running. */
  running?: Runnable;

  /** `onLateFailure` is called if the trial fails after it was left. */
  constructor(private readonly onLateFailure: (cause: string) => void) {}

  enter(): void {
    setCurrent(this);
  }

  leave(): void {
    setCurrent(undefined);
  }

  fail(error: unknown): void {
    if (this.cause !== undefined) return;
    this.cause = firstLineOf(error);
    if (current !== this) this.onLateFailure(this.cause);
  }
}

function setCurrent(sandbox: Sandbox | undefined): void {
  current = sandbox;
}

/** Gives an error to the trial that has caused it, or else to the one that is running. */
function catchInTrial(error: unknown): boolean {
  const sandbox = origins.getStore() ?? current;
  if (!sandbox) return false;
  sandbox.fail(error);
  sandbox.running?.callback(error ?? new Error('a trial has thrown'));
  return true;
}

/** While a sandbox is entered, the failures of this test or hook go to that, and not to Mocha. */
export function guard(testOrHook: Mocha.Runnable): void {
  if (guarded.has(testOrHook)) return;
  guarded.add(testOrHook);
  const runnable = testOrHook as unknown as Runnable;
  const run = runnable.run.bind(runnable);
  const emit = runnable.emit.bind(runnable);
  runnable.run = (finish) => {
    const sandbox = current;
    if (!sandbox) return run(finish);
    runnable.allowUncaught = false;
    sandbox.running = runnable;
    return origins.run(sandbox, run, (error) => {
      if (error) sandbox.fail(error);
      sandbox.running = undefined;
      // What Mocha does next is not the trial's work.
      origins.run(undefined, finish);
    });
  };
  // Mocha emits an error for a second call of `done`.
  runnable.emit = (event, ...args) =>
    (event === 'error' && catchInTrial(args[0])) || emit(event, ...args);
}

let isCatching = false;

/** Call this before the first trial. */
export function catchErrorsOfTrials(): void {
  if (!isCatching) interceptUncaught(catchInTrial);
  isCatching = true;
}
