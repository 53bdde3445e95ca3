import { badArgument } from '../options';
import type { Call } from './arguments';
import { findInterface } from './interface';
import { readMarks } from './marks';
import { asBrokenCell, watch, type Watch } from './outcome';
import type { Plan } from './plan';
import { selectRows } from './select';
import { applySettings, type Variant } from './tests';

const HOOKS = ['beforeAll', 'beforeEach', 'afterEach', 'afterAll'];
const BODY_REMEDY =
  'Call it() in the body. Or give the outline a title, which makes the body itself the test.';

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

/** Runs the body for one row. Where there are no values to give it, one test stands in. */
function fillGroup(group: Mocha.Suite, { callback }: Call, plan: Plan, index: number): void {
  const { it } = findInterface();
  if (group.isPending() && plan.evaluates(index)) return void it('is skipped');
  let args: readonly unknown[];
  try {
    args = plan.argumentsFor(index, group.ctx);
  } catch (error) {
    return void it('has a value for each cell', () => {
      throw asBrokenCell(error);
    });
  }
  if (callback.apply(group, [...args]) instanceof Promise) {
    throw badArgument(
      'the body of this outline is asynchronous, but Mocha does not wait for it',
      BODY_REMEDY,
    );
  }
}

/** Declares one `describe` for each row. */
export function declareGroups(call: Call, plan: Plan, variant: Variant): void {
  const { it, describe } = findInterface();
  const { table, titles } = plan;
  const select = selectRows(table, it);
  const groups = table.rows.map((row, index) => {
    const marks = readMarks(row.comment);
    const only = variant !== 'skip' && (variant === 'only' || marks.only);
    const group = (only ? describe.only : describe)(titles[index]! + marks.suffix, function () {
      this.pending = variant === 'skip' || marks.skip;
      applySettings(this, call.options);
      fillGroup(this, call, plan, index);
    });
    watchGroup(group, { table, index }, marks.fails);
    select?.(index, group);
    return group;
  });
  // Mocha shows nothing for an empty group, so a forgotten title would pass in silence.
  if (groups.every((group) => group.total() === 0)) {
    throw badArgument('the body of this outline declares no tests', BODY_REMEDY);
  }
}
