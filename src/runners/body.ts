// The few shims between a row and the function that its runner is given.

import { inspect } from '../base/text/inspect';
import { isThenable } from '../base/values';
import type { Done } from '../cases/case';
import type { Run, TestDeclaration } from './adapter';
import { isErrorLike } from './report/copy-error';
import { failRows } from './failure';
import type { Style } from './report/row';

/** Runs `work`, and passes what it throws or rejects with to `handle`, as `catch` would. */
export function catching(work: () => unknown, handle: (thrown: unknown) => void): unknown {
  try {
    const result = work();
    return isThenable(result) ? Promise.resolve(result).then(undefined, handle) : result;
  } catch (thrown) {
    return handle(thrown);
  }
}

/** Runs a case that takes `done` as a promise, for runners that have no `done` of their own. */
function awaitDone(run: Run, context: object): Promise<void> {
  return new Promise((resolve, reject) => {
    let calls = 0;
    const done = (error?: unknown): void => {
      calls++;
      if (calls > 1) throw new Error('done() called multiple times', { cause: error });
      // A microtask later, an error that the callback throws after `done()` still comes first.
      void Promise.resolve().then(() => {
        if (!error) resolve();
        else reject(isErrorLike(error) ? error : new Error(`done() was given ${inspect(error)}`));
      });
    };
    const result = run(context, done);
    if (!isThenable(result)) return;
    result.then(undefined, () => {});
    throw new Error('this callback takes done and returns a promise. Do one of the two.');
  });
}

/** Runs a case with `self` as `this`, in a runner that passes `context` and has no `done`. */
export function runWithContext(test: TestDeclaration, self: object, context = self): unknown {
  return test.callback?.takesDone ? awaitDone(test.run, self) : test.run(self, context);
}

/**
 * Vitest and Playwright read a test's source to see which fixtures it wants. This makes `body`
 * show them the pattern that the user's callback destructures.
 */
export function withFixturesOf<Body extends object>(
  { callback }: TestDeclaration,
  body: Body,
): Body {
  return Object.assign(body, { toString: () => `(${callback?.contextPattern ?? '{}'}) => {}` });
}

/**
 * Runs a case so that what it throws, or gives to `done`, names its row. This is for runners that
 * have no hook for a failure.
 */
export function reporting(
  { run, row, callback }: TestDeclaration,
  style: () => Style,
  self: object,
  extra: unknown,
): unknown {
  const named = (thrown: unknown): unknown => {
    if (!row) return thrown;
    const error = isErrorLike(thrown) ? thrown : new Error(`thrown: ${inspect(thrown)}`);
    return failRows(error, [row], style());
  };
  const done: Done = (error) => (extra as Done)(error ? named(error) : error);
  return catching(
    () => run(self, callback?.takesDone ? done : extra),
    (thrown) => {
      throw named(thrown);
    },
  );
}
