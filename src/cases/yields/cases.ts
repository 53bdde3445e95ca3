// The cases of specifyEach.yields.

import { isWarning } from '../../base/errors';
import { isThenable } from '../../base/values';
import type { Tests } from '../case';
import { inputsOf, type Plan } from '../plan';
import { testsOf } from '../rows';
import { Judge, type Check } from './judge';

/** With `checkFor`, a command decides how each row ends. */
export function yieldCases(plan: Plan, checkFor?: (judge: Judge) => Check): Tests {
  const { callback, runner } = plan.call;
  const judge = new Judge(plan);
  const check: Check = checkFor?.(judge) ?? ((attempt) => judge.check(attempt));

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
