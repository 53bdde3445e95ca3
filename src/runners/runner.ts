import { TableError } from '../base/errors';
import type { Loose } from '../base/values';
import type { Groups, RunnerTraits, Tests } from '../cases/case';

/** A runner's function that declares a test, such as `it` or `test.concurrent`. */
export type TestFunction = (...args: Loose[]) => unknown;

/** Turns cases into the tests of one test runner. `test` is the function given to `.with`. */
export interface Runner extends RunnerTraits {
  readonly name: string;
  /** Declares one test for each case. */
  tests(batch: Tests, test?: TestFunction): void;
  /** Declares one `describe` for each group. */
  groups(batch: Groups, test?: TestFunction): void;
}

export function unsupported(problem: string, remedy: string): TableError {
  return new TableError({ code: 'UNSUPPORTED', problem, remedy });
}

/**
 * A variant of a test function, such as `test.only.failing` for `'only', 'failing'`. A name that is
 * `false` or `undefined` is passed over.
 */
export function variantOf(
  test: TestFunction,
  ...names: readonly (string | false | undefined)[]
): TestFunction {
  return names.reduce((declare, name) => {
    if (!name) return declare;
    const variant: unknown = Reflect.get(declare, name);
    if (typeof variant === 'function') return variant as TestFunction;
    throw unsupported(
      `this table needs .${name}, which the function given to "with" does not have`,
      "Pass the runner's own test function, or remove the mark.",
    );
  }, test);
}

export const GIVE_A_TITLE = 'Give the outline a title, which makes each row one test.';

export function noFailingGroups(runner: string): TableError {
  return unsupported(
    `${runner} does not tell how the tests of a group have ended, which @fails on a group needs`,
    GIVE_A_TITLE,
  );
}
