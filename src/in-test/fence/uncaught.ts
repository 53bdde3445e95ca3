// Errors that made-up values cause after their call has returned. Mocha would blame whichever test is
// running for them, and might end the run.

/**
 * Mocha's runner has one listener for a rejection, which only passes it on to any others. With no
 * listener at all, Node turns the rejection into an uncaught exception.
 */
function failsTheRun(event: unknown): boolean {
  if (event === 'unhandledRejection') return process.listenerCount(event) > 1;
  return event === 'uncaughtException';
}

/** From now on, an error that would fail the run is dropped if `takes` returns `true` for it. */
export function interceptUncaught(takes: (error: unknown) => boolean): void {
  const emit = process.emit.bind(process) as (...args: unknown[]) => boolean;
  Object.assign(process, {
    emit: (event: unknown, ...args: unknown[]): boolean =>
      (failsTheRun(event) && takes(args[0])) || emit(event, ...args),
  });
}
