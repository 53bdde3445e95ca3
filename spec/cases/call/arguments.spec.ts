import { specifyEach } from '../../../src';
import { attempt, TableError } from '../../../src/base/errors';
import { titlesOf } from '../../support/mocha';

describe('an option of yields', () => {
  const remedyFor = (options) => {
    const declare = () => specifyEach.yields('#| a | b: number |\n| x | 1 |', options, (a) => 1);
    const result = attempt(() => titlesOf(declare));
    return result instanceof TableError ? result.message.split('\n').at(-1).trim() : 'none';
  };
  const DISTANCE = "Make it a distance such as 0.005, or a percentage such as '0.1%'.";
  const NAMES = "Make it a list of one or more columns' names.";

  specifyEach.yields(
    [
      ...[0, '12.25%', '.5 %', '1e2%', '1e-10%'].map((tolerance) => [{ tolerance }, 'none']),
      ...['-1%', 'about 1%', '1% or so', '1e%', '1', 1n, null].map((tolerance) => [
        { tolerance },
        DISTANCE,
      ]),
      [{ outputs: ['b', 1] }, NAMES],
      [{ outputs: [] }, NAMES],
      [{ label: 1 }, "Make it a column's name."],
    ],
    '%col1 has the remedy %col2',
    remedyFor,
  );
});
