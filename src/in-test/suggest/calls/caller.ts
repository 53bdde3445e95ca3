// Calls the function under test so that it can neither hang the search, end the process, nor print.
// Loops in the project's code are ended by a count. The clock is only for what cannot be counted.

import { SECOND } from '../../../base/time';
import { builtIn } from '../../../base/system';
import { isThenable } from '../../../base/values';
import type { Outcome } from '../../../cases/yields/errors';
import { findFence } from '../../fence/fence';

// A hook may put fake timers in place, so the real ones are taken as this file loads.
const { setTimeout, clearTimeout, setImmediate } = builtIn('node:timers');
const hrtime = process.hrtime.bigint.bind(process.hrtime);
const cpuUsage = process.cpuUsage.bind(process);
const vm = builtIn('node:vm');

/** Starting a watchdog is slow, so one watches as many calls as start within so many milliseconds. */
const SLICE = 50;
const RUN_WORK = new vm.Script('work()');
/** The longest wait that a timer takes. */
const MAX_DELAY = 2 ** 31 - 1;

export function now(): number {
  return Number(hrtime()) / 1e6;
}

function processorTime(): number {
  const { user, system } = cpuUsage();
  return (user + system) / 1000;
}

export type Ending = Outcome | 'hangs' | 'ends the process';

/** One call, with what is to be done around it. */
export interface Call {
  start(): unknown;
  /** Follows each `start`, however the call has ended. */
  finish(): void;
}

/** Thrown when the time that the user has allowed is up. */
export class OutOfTime extends Error {}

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
  /** The time at which no more calls are made. */
  deadline = Infinity;
  /** The milliseconds after which a call is taken to hang. */
  patience = Infinity;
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

  private waitFor(patience: number): number {
    return Math.ceil(Math.min(patience, Math.max(this.deadline - now(), 1), MAX_DELAY - SLICE));
  }

  private settle(promise: PromiseLike<unknown>): Promise<Ending> {
    return new Promise((resolve) => {
      const end = (ending: Ending): void => {
        clearTimeout(timer);
        process.off('beforeExit', giveUp);
        resolve(ending);
      };
      // Where nothing is left that could settle the promise, Node would exit, and there is no need to wait.
      const giveUp = (): void => {
        setImmediate(end, 'hangs');
      };
      const timer = setTimeout(giveUp, this.waitFor(this.patience)).unref();
      process.on('beforeExit', giveUp);
      promise.then(
        (value) => end(this.endingOf(value, false)),
        (thrown) => end(this.endingOf(thrown, true)),
      );
    });
  }

  private start(call: Call): Ending | Promise<Ending> {
    this.hasExited = false;
    try {
      const result = call.start();
      return isThenable(result) ? this.settle(result) : this.endingOf(result, false);
    } catch (thrown) {
      return this.endingOf(thrown, true);
    }
  }

  /** Whether `work` has come to its end in time. */
  private finishesWithin(milliseconds: number, work: () => void): boolean {
    this.context.work = work;
    const run = (): unknown => RUN_WORK.runInContext(this.context, { timeout: milliseconds });
    try {
      // A call that is cut off never leaves the fence, so an outer one must do that for it.
      findFence()!.inside(() => {}, run);
      return true;
    } catch {
      return false;
    }
  }

  /** Makes one or more of the calls that have no ending yet. */
  private async makeSome(
    calls: readonly Call[],
    endings: Ending[],
    patience: number,
  ): Promise<void> {
    const end = now() + SLICE;
    const startOfWork = processorTime();
    let pending: Promise<Ending> | undefined;
    const hasFinished = this.finishesWithin(this.waitFor(patience) + SLICE, () => {
      do {
        const call = calls[endings.length]!;
        const ending = this.start(call);
        if (ending instanceof Promise) pending = ending;
        if (pending) return;
        call.finish();
        endings.push(ending as Ending);
      } while (endings.length < calls.length && now() < end);
    });
    if (endings.length === calls.length || (hasFinished && !pending)) return;
    const ending = hasFinished ? await pending! : 'hangs';
    calls[endings.length]!.finish();
    if (ending === 'hangs' && now() >= this.deadline) throw new OutOfTime();
    // On a busy machine, the call may not have had the processor.
    const wasStarved = !hasFinished && processorTime() - startOfWork < this.patience / 2;
    if (wasStarved) return this.makeSome(calls, endings, 2 * patience + SECOND);
    endings.push(ending);
  }

  /**
   * Makes the calls one after another.
   * @throws {OutOfTime}
   */
  async makeAll(calls: readonly Call[]): Promise<Ending[]> {
    const endings: Ending[] = [];
    while (endings.length < calls.length) {
      if (now() >= this.deadline) throw new OutOfTime();
      await this.makeSome(calls, endings, this.patience);
    }
    return endings;
  }
}
