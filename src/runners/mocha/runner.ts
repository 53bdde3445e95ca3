import type { Batch, Case, Group } from '../../cases/case';
import { noTests } from '../../cases/rows';
import { Expectation } from '../expectation';
import type { RowOf } from '../report/row';
import type { Runner } from '../runner';
import { findInterface } from './interface';
import { checkNotTooLate, hooksOf } from './late';
import { watch, type Watch } from './outcome';
import { selectRows } from './select';

const HOOKS = ['beforeAll', 'beforeEach', 'afterEach', 'afterAll'];

function applySettings(target: Mocha.Test | Mocha.Suite, batch: Batch<Case | Group>): void {
  if (batch.timeout !== undefined) target.timeout(batch.timeout);
  if (batch.retries !== undefined) target.retries(batch.retries);
}

/** Mocha waits for `done` only if the function declares it. */
function bodyOf({ run }: Case, takesDone: boolean | undefined): Mocha.Func {
  return takesDone
    ? function (done) {
        return run(this, done);
      }
    : function () {
        return run(this);
      };
}

function tests(batch: Batch<Case>): void {
  const { it } = findInterface();
  const { table, items, takesDone, callback } = batch;
  const select = selectRows(batch, it);
  const code = callback && Function.prototype.toString.call(callback);
  for (const item of items) {
    const { title, marks, index } = item;
    const test = (marks.only ? it.only : it)(
      title,
      marks.skip ? undefined : bodyOf(item, takesDone),
    );
    if (item === items[0]) checkNotTooLate(test);
    if (code && !marks.skip) test.body = code;
    applySettings(test, batch);
    const row = { table, index };
    watch(test, marks.fails ? { ...row, expectation: new Expectation(row) } : row);
    select?.(item, test);
  }
}

/** A suite and those inside it, in the order in which Mocha runs their tests. */
function suitesIn(suite: Mocha.Suite): Mocha.Suite[] {
  return [suite, ...suite.suites.flatMap(suitesIn)];
}

function watchGroup(group: Mocha.Suite, row: RowOf, fails: boolean): void {
  const suites = suitesIn(group);
  const expectation = fails ? new Expectation(row) : undefined;
  // A test that --grep or `only` leaves out might be the one that fails.
  const isOver = (): boolean => watches.every(([test, { ran }]) => ran ?? test.isPending());
  const watches = suites
    .flatMap((suite) => suite.tests)
    .map((test): [Mocha.Test, Watch] => [test, { ...row, inGroup: true, expectation, isOver }]);
  for (const [test, watched] of watches) watch(test, watched);
  // The group's last test normally reports an unexpected pass. If that test is skipped, this hook
  // does.
  if (expectation) group.afterAll('@fails', () => void (isOver() && expectation.close()));
  for (const suite of suites) {
    for (const hook of HOOKS.flatMap((kind) => hooksOf(suite, kind)))
      watch(hook, { ...row, inGroup: true });
  }
}

function groups(batch: Batch<Group>): void {
  const { it, describe } = findInterface();
  const { table } = batch;
  const select = selectRows(batch, it);
  const suites = batch.items.map((item) => {
    const { title, marks, index, fill } = item;
    const suite = (marks.only ? describe.only : describe)(title, function () {
      this.pending = marks.skip;
      applySettings(this, batch);
      fill(it, this, this.ctx);
    });
    if (item === batch.items[0]) checkNotTooLate(suite);
    watchGroup(suite, { table, index }, marks.fails);
    select?.(item, suite);
    return suite;
  });
  // Mocha shows nothing for an empty group, so a forgotten title would pass in silence.
  if (suites.every((suite) => suite.total() === 0)) throw noTests();
}

export const mocha: Runner = {
  tests,
  groups,
  isSkip: (_, context) => (context as Mocha.Context).runnable().pending,
};
