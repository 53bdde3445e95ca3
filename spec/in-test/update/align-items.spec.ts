import { expect } from 'chai';
import fc from 'fast-check';
import { specifyEach } from '../../../src';
import { alignItems } from '../../../src/in-test/update/align-items';
import { holds } from '../../support/property';

const numbersBelow = (count) => [...Array(count).keys()];

specifyEach(
  `
    #| length: number |
     | 8              |
     | 600            |
  `,
  'in a list of %length, each item keeps its partner if one stretch is added or removed',
  (length) => {
    const old = numbersBelow(length);
    const places = fc.oneof(fc.constantFrom(0, length), fc.nat(length));
    const property = fc.property(places, fc.integer({ min: -3, max: 3 }), (at, growth) => {
      const added = Array(Math.max(growth, 0)).fill(undefined);
      const positions = old.toSpliced(at, Math.max(-growth, 0), ...added);
      // An old item is its own position, and a new one is undefined.
      expect(alignItems(old, positions, Object.is)).to.deep.equal(positions);
    });
    holds(property, 60);
  },
);

it('long lists are not compared in all pairs', () => {
  let comparisons = 0;
  const isEqual = (a, b) => ++comparisons > 0 && a === b;
  alignItems(numbersBelow(2000), numbersBelow(2001), isEqual);
  expect(comparisons).to.be.at.most(2000);
});
