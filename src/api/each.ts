import { readEachCall, readOutlineCall, type Call } from '../cases/arguments';
import type { Variant } from '../cases/marks';
import { makePlan } from '../cases/plan';
import { rowCases, rowGroups } from '../cases/rows';
import { extras } from '../extras';
import { calledAt } from '../report/frames';
import type { Runner } from '../runners/runner';
import { captureSite, type Site } from '../table/source';
import type { Outline, SpecifyEach } from '../typing/api';
import { hostAt } from './host';

type Declare = (...args: unknown[]) => void;

function withVariants(
  runner: Runner,
  readCall: (args: unknown[], site: Site) => Call,
): Declare & { only: Declare; skip: Declare } {
  const make = (variant: Variant): Declare =>
    function declare(...args) {
      const site = captureSite(declare);
      calledAt(site, () => {
        const call = readCall(args, site);
        const plan = makePlan(call, hostAt(site), variant);
        if (call.form === 'group') runner.groups(rowGroups(call, plan));
        else if (call.form === 'yields')
          runner.tests(extras().yieldCases(call, plan, runner.isSkip));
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
