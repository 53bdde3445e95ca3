// Mocha calls a reporter's listeners in the middle of its own work. If one throws, the run stops
// there and may exit with 0. So no step of this reporter runs unguarded.

import type Mocha from 'mocha';

/** Runs `step`. If that throws, runs `fallback`, whose own failure is ignored. */
export function guarded(step: () => void, fallback?: (fault: unknown) => void): void {
  try {
    step();
  } catch (fault) {
    if (fallback) guarded(() => fallback(fault));
  }
}

/** As much of a runner as Mocha's `Base` reporter uses, with each listener guarded. */
export function withGuardedListeners(runner: Mocha.Runner): Mocha.Runner {
  const on = (event: string, listener: (test: unknown, error: unknown) => void): void => {
    runner.on(event, (test: unknown, error: unknown) => guarded(() => listener(test, error)));
  };
  return { stats: runner.stats, on } as unknown as Mocha.Runner;
}
