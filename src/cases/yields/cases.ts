// The cases of specifyEach.yields.

import { isWarning } from '../../base/errors';
import { isThenable } from '../../base/values';
import type { Tests } from '../case';
import { inputsOf, type Plan } from '../plan';
import { testsOf } from '../rows';
import { Judge } from './judge';
import { recordingCheck } from './record-results';
import type { Recorder } from './recorder';

export function yieldCases(plan: Plan, recorder?: Recorder): Tests {
  const { callback, runner } = plan.call;
  const judge = new Judge(plan);
  const check = recorder ? recordingCheck(recorder, plan, judge) : judge.check.bind(judge);

  const run: Tests['run'] = ({ index }, context) => {
    const args = inputsOf(plan, index, context);
    const gave = (value: unknown): void => check({ index, context, value, threw: false });
    const threw = (value: unknown): void => {
      if (isWarning(value) || runner.isSkip?.(value, context)) throw value;
      check({ index, context, value, threw: true });
    };
    let result: unknown;
    try {
      result = callback.apply(context, args);
    } catch (thrown) {
      return threw(thrown);
    }
    return isThenable(result) ? Promise.resolve(result).then(gave, threw) : gave(result);
  };
  return testsOf(plan, run);
}
