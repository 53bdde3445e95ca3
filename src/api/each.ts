import { badArgument, problemOf } from '../base/errors';
import { lazyModule } from '../base/lazy';
import { writeRecord } from '../base/records';
import { inspect } from '../base/text/inspect';
import type { Loose } from '../base/values';
import { readCall, type Call } from '../cases/call/arguments';
import type { Variant } from '../cases/marks';
import { makePlan, type Plan } from '../cases/plan';
import type * as Recording from '../in-test/update/recorder';
import type { UpdateRun } from '../in-test/update/records';
import { emptyBatch, rowCases, rowGroups } from '../cases/rows';
import type { OtherRunnerRecord, TrialRun } from '../in-test/audit/records';
import type * as Yields from '../cases/yields/cases';
import type { Check, Judge } from '../cases/yields/judge';
import { keepLoadErrorsInDeno } from '../runners/detect';
import { atCallSite } from '../runners/report/frames';
import type { DeclarePlan, Listeners, Runner, TestFunction } from '../runners/runner';
import { findCommandRun, isTrialRun } from '../in-test/protocol/command-run';
import { environmentOf } from '../source/locate';
import { captureCallSite } from '../table/source';
import type { Outline, SpecifyEach, WithVariants } from '../typing/api';

type Declare = (...args: unknown[]) => void;

const recording = lazyModule(() => {
  return require('../in-test/update/recorder') as typeof Recording;
});
const yielding = lazyModule(() => {
  return require('../cases/yields/cases') as typeof Yields;
});

function declareCases(
  plan: Plan,
  runner: Runner,
  test?: TestFunction,
  { checkFor, ...listeners }: Listeners & { checkFor?: (judge: Judge) => Check } = {},
): void {
  const { form } = plan.call;
  if (form === 'group') return runner.groups({ ...rowGroups(plan), ...listeners }, test);
  const tests = form === 'yields' ? yielding().yieldCases(plan, checkFor) : rowCases(plan);
  runner.tests({ ...tests, ...listeners }, test);
}

function declareForUpdate(plan: Plan, run: UpdateRun, runner: Runner, test?: TestFunction): void {
  const recorder = new (recording().Recorder)(run, plan);
  recorder.recordTable();
  declareCases(plan, runner, test, {
    onFailure: (index, error) => recorder.recordFailure(index, error),
    checkFor: (judge) => recorder.checkFor(judge),
  });
}

function declareForTrials(plan: Plan, run: TrialRun, runner: Runner, test?: TestFunction): void {
  const declare: DeclarePlan = (one, listeners) => declareCases(one, runner, test, listeners);
  if (runner.withTrials) return runner.withTrials(plan, declare, run);
  writeRecord(run.folder, { type: 'other runner' } satisfies OtherRunnerRecord);
  declare(plan, {});
}

function declarePlan(plan: Plan, runner: Runner, test?: TestFunction): void {
  const run = findCommandRun(!runner.onlyListsTests);
  if (!run) declareCases(plan, runner, test);
  else if (isTrialRun(run)) declareForTrials(plan, run, runner, test);
  else declareForUpdate(plan, run, runner, test);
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
