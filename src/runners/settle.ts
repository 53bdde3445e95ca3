// Runs a case as Mocha would, for runners that know only throws and promises.

import { performance } from 'node:perf_hooks';
import timers from 'node:timers';
import { inspect } from '../base/text/inspect';
import { isThenable } from '../base/values';
import type { Case } from '../cases/case';

// Kept from before any test can fake them.
const { setTimeout, clearTimeout } = timers;
const now = performance.now.bind(performance);

const UNITS: Readonly<Record<string, number>> = { s: 1000, m: 60_000, h: 3_600_000 };
export const NEVER = 2 ** 31 - 1;

/** As in Mocha, 0 is no limit. */
export function toMilliseconds(timeout: number | string): number {
  const unit = UNITS[/[a-z]*$/.exec(String(timeout))![0]] ?? 1;
  return Math.min(parseFloat(String(timeout)) * unit || NEVER, NEVER);
}

export function withDone({ run }: Case, context: object): Promise<void> {
  return new Promise((resolve, reject) => {
    let [calls, running] = [0, true];
    let failure: unknown;
    // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- the test's own
    const end = (): void => (failure ? reject(failure) : resolve());
    const result = run(context, (error) => {
      const given =
        !error || typeof error === 'object'
          ? error
          : new Error(`done() was given ${inspect(error)}`);
      failure = ++calls === 1 ? given : new Error('done() called multiple times', { cause: error });
      if (running) return;
      // The test is over, so only the runner's net for uncaught errors is left.
      if (calls > 1) throw failure;
      end();
    });
    running = false;
    if (isThenable(result)) {
      result.then(undefined, () => {});
      failure = new Error('this callback takes done and returns a promise. Do one of the two.');
    }
    if (calls > 0 || failure) end();
  });
}

/** The runner's own timeout would not name the row. */
export async function withTimeout(milliseconds: number, work: () => unknown): Promise<void> {
  const error = new Error(`Timeout of ${milliseconds}ms exceeded.`);
  const start = now();
  let timer: NodeJS.Timeout | undefined;
  try {
    await Promise.race([
      work(),
      new Promise((_, reject) => (timer = setTimeout(reject, milliseconds, error))),
    ]);
  } finally {
    clearTimeout(timer);
  }
  if (now() - start > milliseconds) throw error;
}
