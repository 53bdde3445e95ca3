// A spec for every runner, whose imports are put in above. Snapshots are keyed on its titles, and
// runners-1.1.0.json has the titles and states that each runner gave under 1.1.0.

/* global assert, outline, specifyEach, table */

const NAMES = `
  #| first | n: number |
   | Foo   | 1         |
   | Foo   | 1         |
   | a%sb  | 2         | # @slow
   | $name | 3         |
`;

describe('titles', () => {
  specifyEach(NAMES, (first, n) => assert(n < 3));
  specifyEach.named(NAMES, 'named %first', ({ n }) => assert(n < 3));
  specifyEach.yields(table`| ${[1]} | {1, 2} | ${true} |`, { sets: 'all' }, Array.isArray);
  outline(':first is row :#', NAMES, () => {});
  outline(NAMES, { desc: 'group :first' }, ({ n }) => void it('is small', () => assert(n < 3)));
});

describe('callbacks', () => {
  specifyEach('| done |', { timeout: '2s' }, (word, done) => setTimeout(done, 1));
  specifyEach('| no limit |', { timeout: 0 }, () => new Promise((done) => setTimeout(done, 5)));
  specifyEach('| a returned object |', (word) => ({ word }));
  specifyEach('| `[1, 2]` |', function (list) {
    assert.equal(Object(this), this);
  });
});
