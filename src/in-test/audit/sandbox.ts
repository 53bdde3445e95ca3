// Keeps the failures of a trial to that trial. Mocha is told that its tests and hooks have passed, so
// it neither retries nor gives up the suite. An error that comes late is traced to the trial whose work
// has thrown it.

import { builtIn } from '../../base/system';
import type { Finish } from '../../runners/mocha/watch';

const UNCAUGHT: readonly unknown[] = ['uncaughtException', 'unhandledRejection'];

/** The members of a test or a hook that Mocha does not declare. */
interface Runnable {
  run(finish: Finish): unknown;
  /** Ends it at once, as Mocha does for an uncaught error. */
  callback(error: unknown): void;
  allowUncaught?: boolean;
}

const origins = new (builtIn('node:async_hooks').AsyncLocalStorage)<Sandbox | undefined>();
const guarded = new WeakSet<object>();
let current: Sandbox | undefined;

export class Sandbox {
  hasFailed = false;
  /** The test or the hook that is running. */
  running?: Runnable;

  /** `onLateFailure` is called if the trial fails after it was left. */
  constructor(private readonly onLateFailure: () => void) {}

  enter(): void {
    setCurrent(this);
  }

  leave(): void {
    setCurrent(undefined);
  }

  fail(): void {
    if (!this.hasFailed && current !== this) this.onLateFailure();
    this.hasFailed = true;
  }
}

function setCurrent(sandbox: Sandbox | undefined): void {
  current = sandbox;
}

/** While a sandbox is entered, the failures of this test or hook go to that, and not to Mocha. */
export function guard(testOrHook: Mocha.Runnable): void {
  if (guarded.has(testOrHook)) return;
  guarded.add(testOrHook);
  const runnable = testOrHook as unknown as Runnable;
  const run = runnable.run.bind(runnable);
  runnable.run = (finish) => {
    const sandbox = current;
    if (!sandbox) return run(finish);
    runnable.allowUncaught = false;
    sandbox.running = runnable;
    return origins.run(sandbox, run, (error) => {
      if (error) sandbox.fail();
      sandbox.running = undefined;
      // What Mocha does next is not the trial's work.
      origins.run(undefined, finish);
    });
  };
}

/** Gives an uncaught error to the trial that has caused it, or else to the one that is running. */
function catchInTrial(error: unknown): boolean {
  const sandbox = origins.getStore() ?? current;
  if (!sandbox) return false;
  sandbox.fail();
  sandbox.running?.callback(error ?? new Error('a trial has thrown'));
  return true;
}

const emit = process.emit.bind(process) as (...args: unknown[]) => boolean;
// Mocha's own listeners would blame whichever test is running, and might end the run.
Object.assign(process, {
  emit: (event: unknown, ...args: unknown[]): boolean =>
    (UNCAUGHT.includes(event) && catchInTrial(args[0])) || emit(event, ...args),
});
