import type { Batch, Case, Group } from '../../cases/case';
import { BODY_REMEDY } from '../../cases/rows';
import { badArgument } from '../../options';
import type { Runner } from '../runner';
import { findInterface } from './interface';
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
  const { table } = batch;
  const select = selectRows(table, it);
  for (const item of batch.items) {
    const { title, marks, index } = item;
    const test = (marks.only ? it.only : it)(
      title,
      marks.skip ? undefined : bodyOf(item, batch.takesDone),
    );
    applySettings(test, batch);
    watch(
      test,
      marks.fails ? { table, index, expectation: { failed: false }, last: true } : { table, index },
    );
    select?.(index, test);
  }
}

/** A suite and those inside it, in the order in which Mocha runs their tests. */
function suitesIn(suite: Mocha.Suite): Mocha.Suite[] {
  return [suite, ...suite.suites.flatMap(suitesIn)];
}

function watchGroup(group: Mocha.Suite, row: Watch, fails: boolean): void {
  const suites = suitesIn(group);
  for (const suite of suites as unknown as { getHooks(kind: string): Mocha.Hook[] }[]) {
    for (const hook of HOOKS.flatMap((kind) => suite.getHooks(kind))) watch(hook, row);
  }
  const expectation = fails ? { failed: false } : undefined;
  const tests = suites.flatMap((suite) => suite.tests);
  const last = tests.findLast((test) => !test.isPending());
  for (const test of tests) watch(test, { ...row, expectation, last: test === last });
}

function groups(batch: Batch<Group>): void {
  const { it, describe } = findInterface();
  const { table } = batch;
  const select = selectRows(table, it);
  const suites = batch.items.map(({ title, marks, index, fill }) => {
    const suite = (marks.only ? describe.only : describe)(title, function () {
      this.pending = marks.skip;
      applySettings(this, batch);
      fill(it, this, this.ctx);
    });
    watchGroup(suite, { table, index }, marks.fails);
    select?.(index, suite);
    return suite;
  });
  // Mocha shows nothing for an empty group, so a forgotten title would pass in silence.
  if (suites.every((suite) => suite.total() === 0)) {
    throw badArgument('the body of this outline declares no tests', BODY_REMEDY);
  }
}

export const mocha: Runner = { tests, groups };
