// Every way in which a test can end (a throw, a rejection, `done(error)`, a timeout, an uncaught
// exception) goes through the callback of `Runnable#run`. Stepping in there leaves all of Mocha's
// own handling of promises and `done` as it is.

import { asBrokenCell, isBrokenCell } from '../../cases/broken';
import { TableError } from '../../errors';
import { pointAt } from '../../table/point';
import type { Table } from '../../table/table';
import { reportRow } from '../../report/row';

/** The state of a row marked `@fails`. A group has failed once any of its tests has. */
export interface Expectation {
  failed: boolean;
}

export interface Watch {
  readonly table: Table;
  readonly index: number;
  readonly expectation?: Expectation;
  /** Whether this is the row's last test, and so its last chance to fail. */
  readonly last?: boolean;
}

const WATCHES = Symbol('rows');

type Finish = (error?: unknown) => void;

interface Watched {
  /** A test inside an outline's group may belong to several rows, the innermost first. */
  [WATCHES]?: readonly Watch[];
  readonly pending: boolean;
  readonly file?: string;
  run(finish: Finish): unknown;
  clone?(): Watched;
}

function unexpectedPass({ table, index }: Watch): unknown {
  return asBrokenCell(
    new TableError({
      code: 'UNEXPECTED_PASS',
      problem: 'this row is marked @fails, but it passed',
      remedy: 'Remove the mark.',
      ...pointAt(table.origin, table.rows[index]!, { above: table.header, number: index + 1 }),
    }),
  );
}

function judge(test: Watched, outcome: unknown): unknown {
  let error = outcome;
  let broken = isBrokenCell(error);
  for (const watch of test[WATCHES]!) {
    if (test.pending) break;
    const { expectation } = watch;
    if (expectation && error && !broken) {
      expectation.failed = true;
      Object.assign(test, { pending: true });
      return undefined;
    }
    if (expectation && !error && watch.last && !expectation.failed)
      [error, broken] = [unexpectedPass(watch), true];
    if (!error) continue;
    const showsRow = isBrokenCell(error);
    error = reportRow(watch.table, watch.index, { thrown: error, specFile: test.file, showsRow });
  }
  return error;
}

function run(this: Watched, finish: Finish): unknown {
  return (Object.getPrototypeOf(this) as Watched).run.call(this, (error) =>
    finish(judge(this, error)),
  );
}

/** Mocha retries a test by running a clone of it. */
function clone(this: Watched): Watched {
  const copy = (Object.getPrototypeOf(this) as Watched).clone!.call(this);
  return Object.assign(copy, { [WATCHES]: this[WATCHES], run, clone });
}

/** Ties a test or a hook to its row. */
export function watch(runnable: Mocha.Runnable, row: Watch): void {
  const watched = runnable as unknown as Watched;
  watched[WATCHES] = watched[WATCHES] ? [...watched[WATCHES], row] : [row];
  watched.run = run;
  if (watched.clone) watched.clone = clone;
}
