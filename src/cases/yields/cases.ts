// The cases of specifyEach.yields.

import { isWarning } from '../../base/errors';
import { isThenable } from '../../base/values';
import type { Batch, Case } from '../case';
import { inputsOf, type Plan } from '../plan';
import { batchOf } from '../rows';
import { Judge } from './judge';
import { recordingCheck } from './record-results';
import { Recorder } from './recorder';

export function yieldCases(plan: Plan, recorder?: Recorder): Batch<Case> {
  const { callback, runner } = plan.call;
  const judge = new Judge(plan);
  const check = recorder ? recordingCheck(recorder, plan, judge) : judge.check.bind(judge);

  const end = (index: number, context: object, value: unknown, threw: boolean): void => {
    if (threw && (isWarning(value) || runner.isSkip?.(value, context))) throw value;
    check({ index, context, value, threw });
  };

  const items = plan.tests.map(({ title, index, marks }): Case => ({
    title,
    index,
    marks,
    run(context) {
      const args = inputsOf(plan, index, context);
      let result: unknown;
      try {
        result = callback.apply(context, args);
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
  return batchOf(plan, items, () => [judge.lastExpected]);
}
