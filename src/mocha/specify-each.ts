import { captureSite, type Site } from '../table/source';
import type { Outline, SpecifyEach } from '../typing/api';
import { readEachCall, readOutlineCall, type Call } from './arguments';
import { calledAt } from './frames';
import { declareGroups } from './groups';
import { makePlan } from './plan';
import { declareTests, type Variant } from './tests';

type Declare = (...args: unknown[]) => void;

function withVariants(
  readCall: (args: unknown[], site: Site) => Call,
): Declare & { only: Declare; skip: Declare } {
  const make = (variant: Variant): Declare =>
    function declare(...args) {
      const site = captureSite(declare);
      calledAt(site, () => {
        const call = readCall(args, site);
        (call.form === 'group' ? declareGroups : declareTests)(call, makePlan(call), variant);
      });
    };
  return Object.assign(make(undefined), { only: make('only'), skip: make('skip') });
}

/**
 * Declares one Mocha test for each row of a table, and passes it the row's cells.
 * @example
 * specifyEach(`
 *   #| a: number | b: number | sum: number |
 *    | 1         | 2         | 3           |
 * `, (a, b, sum) => expect(a + b).to.equal(sum));
 */
export const specifyEach: SpecifyEach = Object.assign(
  withVariants((args, site) => readEachCall(args, site, 'positional')),
  { named: withVariants((args, site) => readEachCall(args, site, 'named')) },
);

/**
 * With a title, declares one test for each row. Without one, declares one `describe` for each.
 * @example
 * outline(':a doubled is :b', fields('a', 'b').values(1, 2), ({ a, b }) => {
 *   expect(a * 2).to.equal(b);
 * });
 */
export const outline: Outline = withVariants(readOutlineCall);
