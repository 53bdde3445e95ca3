import { badArgument } from '../base/errors';
import { checkOptions, FUNCTION, TEXT } from '../base/options';
import { inspect } from '../base/text/inspect';
import { truthCases } from '../cases/truths/cases';
import { requireNode } from '../files/read';
import { atCallSite } from '../runners/report/frames';
import type { Runner } from '../runners/runner';
import { captureCallSite } from '../table/source';
import type { Class, TruthTest } from '../typing/api';
import type { TruthOptions } from '../typing/options';
import { environmentOf } from './environment';

function toOptions(
  subject: Class<object>,
  method: string,
  given: string | TruthOptions<object>,
): TruthOptions<object> {
  if (typeof subject !== 'function' || typeof method !== 'string') {
    throw badArgument(
      `truthTest needs a class and the name of a method, but got ${inspect(subject)} and ${inspect(method)}`,
      "Write truthTest(Cat, 'pet').",
    );
  }
  const options = typeof given === 'string' ? { file: given } : given;
  checkOptions(options, { file: TEXT, data: TEXT, tester: FUNCTION, map: FUNCTION });
  if (options.file !== undefined && options.data !== undefined) {
    throw badArgument('this truth test has both "file" and "data"', 'Keep one of them.');
  }
  return options;
}

export function makeTruthTest<This>(runner: Runner): TruthTest<This> {
  return function truthTest(subject, method, options = {}) {
    const site = captureCallSite(truthTest);
    try {
      requireNode('truthTest');
      const checked = toOptions(subject, method, options);
      runner.tests(truthCases(subject, method, checked, site, environmentOf(site), runner));
    } catch (thrown) {
      throw atCallSite(site, thrown);
    }
  };
}
