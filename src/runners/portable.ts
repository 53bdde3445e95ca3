// A runner made from the little that Vitest, Jest and node:test have in common.

import { TableError } from '../base/errors';
import { isSameFile } from '../base/paths';
import { readVariable } from '../base/system';
import { inspect } from '../base/text/inspect';
import { isThenable } from '../base/values';
import type { Batch, Case, Declared, Group } from '../cases/case';
import { isBrokenCell } from '../cases/error-flags';
import { Expectation } from './expectation';
import { isErrorLike } from './report/copy-error';
import { withRows, type RowOf, type Style } from './report/row';
import type { Runner } from './runner';
import { findSelection, ROWS_FOLDER, type Selection } from './selection';
import { NEVER, toMilliseconds, withDone, withTimeout } from './settle';

export interface Settings {
  readonly mode: 'run' | 'skip' | 'only';
  readonly timeout?: number;
  readonly retries?: number;
}

/** A group's row, and the state of its `@fails` if it has that mark. */
export interface Watch {
  readonly row: RowOf;
  readonly expectation?: Expectation;
}

export interface Adapter<Context extends object> {
  readonly name: string;
  /** Whether it can retry one test. */
  readonly retries: boolean;
  /** Whether `only` works with no flag. */
  readonly focuses: boolean;
  /** Throws under another runner, unless the runner's own import has. */
  checkRunning?(): void;
  style(): Style;
  test(title: string, settings: Settings, body: (context: Context) => unknown): void;
  /** Declares a `describe`. `fill` runs the user's body. Its failures must name the row. */
  group(title: string, settings: Settings, fill: () => void, watch: Watch): void;
  /** Ends a running test as skipped, where the runner can. */
  skip?(context: Context): void;
  /** Whether what was thrown is the runner's own way to skip. */
  readonly isSkip?: (thrown: unknown) => boolean;
  /** Told of a test that is still running, which the runner itself may fail. */
  onWait?(context: Context, row: RowOf): void;
}

/** The runner gets a little longer, so that the row's own timer is first. */
const GRACE = 1000;

function bodyOf<Context extends object>(
  adapter: Adapter<Context>,
  { table, takesDone }: Batch<Case>,
  item: Case,
  timeout: number = NEVER,
): (context: Context) => unknown {
  return (context) => {
    const row = { table, index: item.index };
    const fail = (thrown: unknown): void => {
      if (adapter.isSkip?.(thrown)) throw thrown;
      if (item.marks.fails && !isBrokenCell(thrown)) return adapter.skip?.(context);
      const error = isErrorLike(thrown)
        ? thrown
        : new Error(`${inspect(thrown)} was thrown`, { cause: thrown });
      throw withRows(error, [row], adapter.style());
    };
    const pass = (): void => {
      if (item.marks.fails) fail(Object.assign(new Expectation(row), { passed: true }).verdict());
    };
    const start = (): unknown => (takesDone ? withDone(item, context) : item.run(context));
    let result: unknown;
    try {
      result = timeout === NEVER ? start() : withTimeout(timeout, start);
    } catch (thrown) {
      return fail(thrown);
    }
    if (!isThenable(result)) return pass();
    adapter.onWait?.(context, row);
    return result.then(pass, fail);
  };
}

export function portable<Context extends object>(adapter: Adapter<Context>): Runner {
  const selections = new Map<unknown, Selection | undefined>();

  /**
   * Spec files run apart, so a row that is missing from this one's tables fails a test of its own.
   */
  function choose(batch: Batch<Declared>): ReadonlySet<Declared> | undefined {
    if (!readVariable('SPECIFY_ROW')) return undefined;
    const { specFile } = adapter.style().launch;
    if (!selections.has(specFile)) selections.set(specFile, findSelection());
    const selection = selections.get(specFile);
    if (!selection) return undefined;
    const chosen = selection.choose(batch.table, batch.items);
    const inDoubt = chosen ?? !isSameFile(selection.file, selection.file);
    if (inDoubt && selection.missing() && !readVariable(ROWS_FOLDER)) {
      adapter.test('SPECIFY_ROW', { mode: adapter.focuses ? 'only' : 'run' }, (context) => {
        const error = selection.missing();
        if (error) throw error;
        adapter.skip?.(context);
      });
    }
    return chosen ?? new Set();
  }

  function prepare(batch: Batch<Declared>): (item: Declared) => Settings {
    const { retries } = batch;
    adapter.checkRunning?.();
    if (retries && !adapter.retries) {
      throw new TableError({
        code: 'UNSUPPORTED',
        problem: `${adapter.name} cannot retry one test, so the option "retries" would be ignored`,
        remedy: 'Remove the option, or retry inside the callback.',
      });
    }
    const timeout = batch.timeout === undefined ? undefined : toMilliseconds(batch.timeout);
    const chosen = choose(batch);
    return (item) => {
      const only = chosen ? adapter.focuses : item.marks.only;
      const skip = item.marks.skip || chosen?.has(item) === false;
      return { mode: skip ? 'skip' : only ? 'only' : 'run', timeout, retries };
    };
  }

  return {
    isSkip: adapter.isSkip,
    tests(batch) {
      const settingsOf = prepare(batch);
      for (const item of batch.items) {
        const settings = settingsOf(item);
        const { timeout } = settings;
        const graced = timeout
          ? { ...settings, timeout: Math.min(timeout + GRACE, NEVER) }
          : settings;
        adapter.test(item.title, graced, bodyOf(adapter, batch, item, timeout));
      }
    },
    groups(batch) {
      const settingsOf = prepare(batch);
      const standIn: Parameters<Group['fill']>[0] = (title, body) =>
        adapter.test(title, { mode: body ? 'run' : 'skip' }, body ?? (() => {}));
      for (const item of batch.items) {
        const row = { table: batch.table, index: item.index };
        const expectation = item.marks.fails ? new Expectation(row) : undefined;
        adapter.group(item.title, settingsOf(item), () => item.fill(standIn, {}), {
          row,
          expectation,
        });
      }
    },
  };
}
