import { badArgument, problemOf } from '../base/errors';
import { lazyModule } from '../base/lazy';
import { readVariable } from '../base/system';
import { inspect } from '../base/text/inspect';
import type { Loose } from '../base/values';
import { readCall, type Call } from '../cases/call/arguments';
import type { Variant } from '../cases/marks';
import { makePlan, type Plan } from '../cases/plan';
import { emptyBatch, rowCases, rowGroups } from '../cases/rows';
import type * as Yields from '../cases/yields/cases';
import type { DeclarePlan, Listeners } from '../in-test/protocol/declare';
import { RESULTS_FOLDER } from '../in-test/protocol/variables';
import type * as Commands from '../in-test/start';
import { keepLoadErrorsInDeno } from '../runners/detect';
import { atCallSite } from '../runners/report/frames';
import type { Runner, TestFunction } from '../runners/runner';
import { environmentOf } from '../source/locate';
import { captureCallSite } from '../table/source';
import type { Outline, SpecifyEach, WithVariants } from '../typing/api';

type Declare = (...args: unknown[]) => void;

const commands = lazyModule(() => {
  return require('../in-test/start') as typeof Commands;
});
const yielding = lazyModule(() => {
  return require('../cases/yields/cases') as typeof Yields;
});

function declareCases(
  plan: Plan,
  runner: Runner,
  test?: TestFunction,
  { checkFor, ...listeners }: Listeners = {},
): void {
  const { form } = plan.call;
  if (form === 'group') return runner.groups({ ...rowGroups(plan), ...listeners }, test);
  const tests = form === 'yields' ? yielding().yieldCases(plan, checkFor) : rowCases(plan);
  runner.tests({ ...tests, ...listeners }, test);
}

function declarePlan(plan: Plan, runner: Runner, test?: TestFunction): void {
  const declare: DeclarePlan = (one, listeners) => declareCases(one, runner, test, listeners);
  if (readVariable(RESULTS_FOLDER)) commands().declareForCommand(plan, declare, runner);
  else declare(plan);
}

function declareTable(call: Call, variant: Variant, runner: Runner, test?: TestFunction): void {
  let plan: Plan;
  try {
    plan = makePlan(call, environmentOf(call.site), variant);
  } catch (error) {
    const mayBeEmpty = call.options.allowEmpty === true || variant === 'skip';
    if (mayBeEmpty && problemOf(error)?.isEmptyTable)
      return runner.tests(emptyBatch(call, variant), test);
    throw error;
  }
  declarePlan(plan, runner, test);
}

/** One form of declaring a table, with its `.only` and `.skip`. */
function inForm(form: Call['form'], runner: Runner, test?: TestFunction): WithVariants<Declare> {
  const make = (variant: Variant): Declare =>
    function declare(...args) {
      const site = captureCallSite(declare);
      try {
        declareTable(readCall(args, site, form, runner), variant, runner, test);
      } catch (thrown) {
        throw atCallSite(site, thrown);
      }
    };
  return Object.assign(make(undefined), { only: make('only'), skip: make('skip') });
}

function toTestFunction(test: unknown): TestFunction {
  if (typeof test === 'function') return test as TestFunction;
  throw badArgument(
    `"with" needs the runner's test function, but got ${inspect(test)}`,
    'Pass it a function such as test.concurrent, or the result of test.extend.',
  );
}

export function makeSpecifyEach<This, Context = unknown>(
  runner: Runner,
  test?: TestFunction,
): SpecifyEach<This, Context> {
  keepLoadErrorsInDeno();
  return Object.assign(inForm('positional', runner, test), {
    named: inForm('named', runner, test),
    yields: inForm('yields', runner, test),
    with: (given: unknown): Loose => makeSpecifyEach(runner, toTestFunction(given)),
  });
}

export function makeOutline<This, Suite, Context = unknown>(
  runner: Runner,
  test?: TestFunction,
): Outline<This, Suite, Context> {
  return Object.assign(inForm('group', runner, test), {
    with: (given: unknown): Loose => makeOutline(runner, toTestFunction(given)),
  });
}
