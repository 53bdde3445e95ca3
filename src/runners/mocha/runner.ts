import type { Batch, Declared, Groups, Tests } from '../../cases/case';
import { noTests } from '../../cases/rows';
import { tooOld } from '../detect';
import { rowWatch } from '../expected-failure';
import { MOCHA } from '../list';
import type { RowRef } from '../report/row';
import { GIVE_A_TITLE, unsupported, variantOf, type Runner, type TestFunction } from '../runner';
import { findInterface } from './interface';
import { checkNotTooLate } from './late';
import { watch } from './patch';
import { selectRows } from './select';
import { HOOKS, hooksOf, suitesIn } from './tree';
import type { MochaWatch } from './watch';

function applySettings(target: Mocha.Test | Mocha.Suite, { options }: Batch): void {
  if (options.timeout !== undefined) target.timeout(options.timeout);
  if (options.retries !== undefined) target.retries(options.retries);
}

/** Mocha waits for `done` only if the function declares it. */
function bodyOf({ run, callback }: Tests, item: Declared): Mocha.Func {
  return callback?.takesDone
    ? function (done) {
        return run(item, this, done);
      }
    : function () {
        return run(item, this);
      };
}

function checkFirstTest(test: Mocha.Test): void {
  // Mocha does not show its version, and this method came with the oldest that works.
  if (!('reset' in (test as object))) throw tooOld(MOCHA);
  checkNotTooLate(test);
}

function tests(batch: Tests, given?: TestFunction): void {
  const { it } = findInterface();
  const { table, items, callback, onFailure } = batch;
  const select = selectRows(batch, it);
  for (const item of items) {
    const { title, marks, index } = item;
    const declare = marks.only ? variantOf(given ?? it, 'only') : (given ?? it);
    const test = declare(title, marks.skip ? undefined : bodyOf(batch, item)) as
      Mocha.Test | undefined;
    if (!test?.parent)
      throw unsupported(
        'the function given to "with" returned no test',
        "Return the result of Mocha's it() from it.",
      );
    if (item === items[0]) checkFirstTest(test);
    if (callback && !marks.skip) test.body = callback.source;
    applySettings(test, batch);
    watch(test, rowWatch({ table, index, onFailure, batch, item }, marks.fails));
    select?.(item, test);
    batch.onDeclared?.(index, test);
  }
}

function watchGroup(group: Mocha.Suite, row: RowRef, fails: boolean): void {
  const suites = suitesIn(group);
  const { expected } = rowWatch(row, fails);
  // A test that --grep or `only` leaves out might be the one that fails.
  const isOver = (): boolean => watches.every(([test, { ran }]) => ran ?? test.isPending());
  const watches = suites
    .flatMap((suite) => suite.tests)
    .map((test): [Mocha.Test, MochaWatch] => [test, { ...row, expected, isOver }]);
  for (const [test, watched] of watches) watch(test, watched);
  // The group's last test normally reports an unexpected pass. If that test is skipped, this hook
  // does.
  if (expected) {
    group.afterAll('@fails', () => {
      const error = isOver() && expected.verdict();
      if (error) throw error;
    });
  }
  for (const suite of suites) {
    for (const hook of HOOKS.flatMap((kind) => hooksOf(suite, kind))) watch(hook, { ...row });
  }
}

function groups(batch: Groups, given?: TestFunction): void {
  const { it, describe } = findInterface();
  const { table, onFailure } = batch;
  // Under qunit, `suite` takes a title and no body.
  if (describe.length === 1)
    throw unsupported(
      "Mocha's qunit interface has no nested suites, which a group needs",
      GIVE_A_TITLE,
    );
  const select = selectRows(batch, it);
  const suites = batch.items.map((item) => {
    const { title, marks, index } = item;
    const suite = (marks.only ? describe.only : describe)(title, function () {
      this.pending = marks.skip;
      applySettings(this, batch);
      batch.fill(item, given ?? it, this, this.ctx);
    });
    if (item === batch.items[0]) checkNotTooLate(suite);
    watchGroup(suite, { table, index, onFailure }, marks.fails);
    select?.(item, suite);
    batch.onDeclared?.(index, suite);
    return suite;
  });
  // Mocha shows nothing for an empty group, so a forgotten title would pass in silence.
  if (suites.every((suite) => suite.total() === 0)) throw noTests();
}

export const mochaRunner: Runner = {
  ...MOCHA,
  tests,
  groups,
  isLastAttempt: (context, retried) => retried >= (context as Mocha.Context).runnable().retries(),
  isSkip: (_, context) => (context as Mocha.Context).runnable().pending,
};
