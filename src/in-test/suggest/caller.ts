// Calls the function under test so that it can neither hang the search, end the process, nor print.

import { builtIn } from '../../base/system';
import { isThenable } from '../../base/values';
import { findFence } from '../fence/fence';
import type { Outcome } from '../../cases/yields/errors';

// A hook may put fake timers in place, so the real ones are taken as this file loads.
const { setTimeout, clearTimeout } = builtIn('node:timers');
const hrtime = process.hrtime.bigint.bind(process.hrtime);
const vm = builtIn('node:vm');

/** A call that takes longer than this, in milliseconds, is taken to hang. */
export const CALL_TIMEOUT = 1000;
/** Starting a watchdog is slow, so one watches as many calls as start within this time. */
const SLICE = 50;
const RUN_WORK = new vm.Script('work()');

export function now(): number {
  return Number(hrtime()) / 1e6;
}

export type Incident = 'hangs' | 'ends the process';
export type Ending = Outcome | Incident;

/** Does `work` with the process's output and its `exit` taken away. */
export async function contained<Result>(
  onExit: () => never,
  work: () => Promise<Result>,
): Promise<Result> {
  const silence = (...args: unknown[]): boolean => {
    const callback = args.at(-1);
    if (typeof callback === 'function') queueMicrotask(callback as () => void);
    return true;
  };
  const replacements = [
    [process, 'exit', onExit],
    [process.stdout, 'write', silence],
    [process.stderr, 'write', silence],
  ] as const;
  const originals = replacements.map(([owner, name]): unknown => Reflect.get(owner, name));
  for (const [owner, name, replacement] of replacements) Reflect.set(owner, name, replacement);
  try {
    return await work();
  } finally {
    replacements.forEach(([owner, name], at) => Reflect.set(owner, name, originals[at]));
  }
}

export class Caller {
  private readonly context = vm.createContext({ work: () => {} });
  private hasExited = false;

  /** Takes the place of `process.exit`. */
  readonly exit = (): never => {
    this.hasExited = true;
    throw new Error('process.exit() was called');
  };

  private endingOf(value: unknown, threw: boolean): Ending {
    return this.hasExited ? 'ends the process' : { value, threw };
  }

  private settle(promise: PromiseLike<unknown>): Promise<Ending> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, CALL_TIMEOUT, 'hangs');
      const end = (value: unknown, threw: boolean): void => {
        clearTimeout(timer);
        resolve(this.endingOf(value, threw));
      };
      promise.then(
        (value) => end(value, false),
        (thrown) => end(thrown, true),
      );
    });
  }

  private start(call: () => unknown): Ending | Promise<Ending> {
    this.hasExited = false;
    try {
      const result = call();
      return isThenable(result) ? this.settle(result) : this.endingOf(result, false);
    } catch (thrown) {
      return this.endingOf(thrown, true);
    }
  }

  /** Makes one or more of the calls, from the first on. Only the last may still be running. */
  private startSome(
    calls: readonly (() => unknown)[],
    first: number,
  ): (Ending | Promise<Ending>)[] {
    const endings: (Ending | Promise<Ending>)[] = [];
    const end = now() + SLICE;
    this.context.work = (): void => {
      for (let at = first; at < calls.length; at++) {
        const ending = this.start(calls[at]!);
        endings.push(ending);
        if (ending instanceof Promise || now() > end) return;
      }
    };
    try {
      // A call that is cut off never leaves the fence, so an outer one must do that for it.
      const run = (): unknown =>
        RUN_WORK.runInContext(this.context, { timeout: CALL_TIMEOUT + SLICE });
      findFence()!.inside(() => {}, run);
    } catch {
      endings.push('hangs');
    }
    return endings;
  }

  /** Makes the calls one after another, until `isLate` says to stop. */
  async callAll(calls: readonly (() => unknown)[], isLate: () => boolean): Promise<Ending[]> {
    const endings: Ending[] = [];
    while (endings.length < calls.length && !isLate())
      for (const ending of this.startSome(calls, endings.length)) endings.push(await ending);
    return endings;
  }
}
