import { expect } from 'chai';
import { specifyEach } from 'specify-each';
import { addDays } from './src/shop';

describe('addDays', () => {
  specifyEach.named(
    `
      #| from: date | days: number | to: date   |
       | 2024-02-28 | 2            | 2024-03-01 | # a leap year
       | 2025-01-01 | -1           | 2024-12-31 |
    `,
    ({ from, days, to }) => {
      expect(addDays(from, days)).to.deep.equal(to);
    },
  );
});
