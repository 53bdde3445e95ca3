import { badArgument } from '../base/errors';
import { lazyModule } from '../base/lazy';
import { checkOptions, FUNCTION, TEXT } from '../base/options';
import { inspect } from '../base/text/inspect';
import type * as Truths from '../cases/truths/cases';
import { requireNode } from '../files/read';
import { atCallSite } from '../runners/report/frames';
import type { Runner } from '../runners/runner';
import { captureCallSite } from '../table/source';
import type { TruthTest } from '../typing/api';
import type { TruthOptions } from '../typing/options';

const truths = lazyModule(() => {
  return require('../cases/truths/cases') as typeof Truths;
});

function toOptions(given: string | TruthOptions<object>): TruthOptions<object> {
  const options = typeof given === 'string' ? { file: given } : given;
  checkOptions(options, { file: TEXT, data: TEXT, tester: FUNCTION, map: FUNCTION });
  if (options.file === undefined || options.data === undefined) return options;
  throw badArgument('this truth test has both "file" and "data"', 'Keep one of them.');
}

export function makeTruthTest<This>(runner: Runner): TruthTest<This> {
  return function truthTest(subject, method, options = {}) {
    const site = captureCallSite(truthTest);
    try {
      requireNode('truthTest');
      if (typeof subject !== 'function' || typeof method !== 'string') {
        const problem = `truthTest needs a class and the name of a method, but got ${inspect(subject)} and ${inspect(method)}`;
        throw badArgument(problem, "Write truthTest(Cat, 'pet').");
      }
      runner.tests(truths().truthCases(subject, method, toOptions(options), site, runner));
    } catch (thrown) {
      throw atCallSite(site, thrown);
    }
  };
}
