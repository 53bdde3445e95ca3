import { expect } from 'chai';
import fc from 'fast-check';
import { createHash } from 'node:crypto';
import { specifyEach } from '../../../src';
import { pairwise } from '../../../src/cases/sets/pairs';
import { holds } from '../../support/property';

/** `3^2 2^1` is two sets of three values and one of two. */
const sizesOf = (model) =>
  model.split(' ').flatMap((part) => Array(+part.split('^')[1]).fill(parseInt(part)));

function expectCovered(sizes, rows) {
  expect(rows.every((row) => row.length === sizes.length)).to.equal(true);
  sizes.forEach((first, a) =>
    sizes.slice(0, a).forEach((second, b) => {
      const inRange = rows.filter(
        (row) => row[a] in Array(first).fill(0) && row[b] in Array(second).fill(0),
      );
      const pairs = new Set(inRange.map((row) => `${row[a]} ${row[b]}`));
      if (pairs.size !== first * second || inRange.length < rows.length)
        expect.fail(`sets ${b} and ${a}`);
    }),
  );
}

describe('pairwise rows', () => {
  // Titles come from these rows, so a release must not change them.
  specifyEach.yields(
    `
      #| model       | digest       |
       | 3^5         | af418cb3afde |
       | 5^3 2^4 3^6 | eb0106192293 |
    `,
    'stay the same for %model',
    (model) =>
      createHash('sha1')
        .update(pairwise(sizesOf(model)).join(';'))
        .digest('hex')
        .slice(0, 12),
  );

  it('cover every pair, once over, in order', () => {
    holds(
      fc.property(
        fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 2, maxLength: 7 }),
        (sizes) => {
          const rows = pairwise(sizes);
          expectCovered(sizes, rows);
          expect(rows.map(String)).to.deep.equal([...new Set(rows.map(String))].sort());
        },
      ),
      40,
    );
  });

  // The mutation run leaves these out, since they are slow under its instruments.
  if (process.env.STRYKER_MUTATOR_WORKER) return;
  specifyEach(
    `
      #| model          | most: number |
       | 3^4            | 9            |
       | 3^5            | 11           |
       | 3^13           | 15           |
       | 4^15 3^17 2^29 | 30           |
       | 4^1 3^39 2^35  | 22           |
       | 2^100          | 10           |
       | 10^20          | 190          |
       | 20^2 2^9       | 400          |
    `,
    'are at most %most for %model',
    (model, most) => {
      const rows = pairwise(sizesOf(model));
      expectCovered(sizesOf(model), rows);
      expect(rows.length).to.be.at.most(most);
    },
  );
});
