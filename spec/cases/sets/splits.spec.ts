import { specifyEach } from '../../../src';
import { warningsOf } from '../../support/errors';
import { titlesOf } from '../../support/mocha';

const DIGITS = 'a number with grouped digits';

describe('a set that is split inside an item', () => {
  const placeOfSplit = async (cell) => {
    const rows = typeof cell === 'string' ? `| ${cell} |` : [[cell]];
    const declare = () => specifyEach(rows, { sets: 'all' }, (item) => {});
    const warnings = await warningsOf(() => titlesOf(declare));
    return /at a comma inside (.*), which/.exec(warnings.join(''))?.[1];
  };

  // prettier-ignore
  specifyEach.yields([
    ['{f(a, b)}', 'brackets'],
    ['{ab, c)}', undefined],
    ['{f(a, b}', undefined],
    ['{f(a, g(b}', undefined],
    ['{a), f(b}', undefined],
    ['{"a, b"}', 'quotes'],
    ['{"a, b}', undefined],
    ['{"a, "b"}', undefined],
    ['{"a, b"c}', undefined],
    ['{12,000, 5}', DIGITS],
    ['{1,200,000, 5}', DIGITS],
    ['{5,   $1,000.50 net}', DIGITS],
    ['{ $1,000 }', DIGITS],
    ['{1000,000, 5}', undefined],
    ['{1,0000, 5}', undefined],
    ['{200,404,500}', undefined],
    ['{1,200,404}', DIGITS],
    ['{200,404,000}', DIGITS],
    [new Set(['f(a', 'b)']), undefined],
  ], '%#: %col1', placeOfSplit);
});
