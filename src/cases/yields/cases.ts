// The cases of specifyEach.yields.

import { isWarning } from '../../base/errors';
import { isThenable } from '../../base/values';
import type { Call } from '../call/arguments';
import type { Batch, Case } from '../case';
import { inputsOf, type Plan } from '../plan';
import { batchOf } from '../rows';
import { Judge } from './judge';
import { recordingCheck, type CheckRow } from './record-results';
import type { Recorder } from './recorder';

export function yieldCases(call: Call, plan: Plan, recorder?: Recorder): Batch<Case> {
  const judge = new Judge(call, plan);
  const check: CheckRow = recorder
    ? recordingCheck(recorder, call, plan, judge)
    : judge.check.bind(judge);

  const end = (index: number, context: object, value: unknown, threw: boolean): void => {
    if (threw && (isWarning(value) || call.runner.isSkip?.(value, context))) throw value;
    check(index, { value, threw }, context);
  };

  const items = plan.tests.map(({ title, index, marks }): Case => ({
    title,
    index,
    marks,
    run(context) {
      const args = inputsOf(plan, index, context);
      let result: unknown;
      try {
        result = call.callback.apply(context, args);
      } catch (thrown) {
        return end(index, context, thrown, true);
      }
      if (!isThenable(result)) return end(index, context, result, false);
      return Promise.resolve(result).then(
        (value) => end(index, context, value, false),
        (thrown) => end(index, context, thrown, true),
      );
    },
  }));
  return batchOf(call, plan, items, () => [judge.lastExpected]);
}
