import { readEachCall, readOutlineCall, type Call } from '../cases/call/arguments';
import type { Variant } from '../cases/marks';
import { makePlan } from '../cases/plan';
import { rowCases, rowGroups } from '../cases/rows';
import { yieldCases } from '../cases/yields/cases';
import { atCallSite } from '../runners/report/frames';
import type { Runner } from '../runners/runner';
import { captureCallSite, type CallSite } from '../table/source';
import type { Outline, SpecifyEach } from '../typing/api';
import { environmentOf } from './environment';

type Declare = (...args: unknown[]) => void;

function withVariants(
  runner: Runner,
  readCall: (args: unknown[], site: CallSite) => Call,
): Declare & { only: Declare; skip: Declare } {
  const make = (variant: Variant): Declare =>
    function declare(...args) {
      const site = captureCallSite(declare);
      atCallSite(site, () => {
        const call = readCall(args, site);
        const plan = makePlan(call, environmentOf(site), variant);
        if (call.form === 'group') runner.groups(rowGroups(call, plan));
        else if (call.form === 'yields') runner.tests(yieldCases(call, plan, runner.isSkip));
        else runner.tests(rowCases(call, plan));
      });
    };
  return Object.assign(make(undefined), { only: make('only'), skip: make('skip') });
}

export function makeSpecifyEach<This>(runner: Runner): SpecifyEach<This> {
  const inForm = (form: 'positional' | 'named' | 'yields'): ReturnType<typeof withVariants> =>
    withVariants(runner, (args, site) => readEachCall(args, site, form));
  return Object.assign(inForm('positional'), { named: inForm('named'), yields: inForm('yields') });
}

export function makeOutline<This, Suite>(runner: Runner): Outline<This, Suite> {
  return withVariants(runner, readOutlineCall);
}
