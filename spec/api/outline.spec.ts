import { expect } from 'chai';
import { fields, outline } from '../../src';
import { firstLine, loadError } from '../support/errors';
import { run, statesOf } from '../support/mocha';

describe('outline', () => {
  it('with a title, makes one test a row', async () => {
    const sums = fields('a', 'b', 'sum').values(1, 1, 2).values(-1, 1, 5);
    const results = await run(() =>
      outline(':a + :b is :sum', sums, { retries: 0 }, ({ a, b, sum }) =>
        expect(a + b).to.equal(sum),
      ),
    );
    expect(results.map(({ title, state }) => [title, state])).to.deep.equal([
      ['1 + 1 is 2', 'passed'],
      ['-1 + 1 is 5', 'failed'],
    ]);
  });

  it('without one, makes a group a row, with hooks of its own', async () => {
    const seen = [];
    const results = await run(() =>
      outline('n: number\n1\n2', { desc: 'with :n', timeout: 123 }, ({ n }) => {
        beforeEach(() => void seen.push(n));
        it('has a timeout', function () {
          expect(this.timeout()).to.equal(123);
        });
        describe('inside', () => void it('is one', () => expect(n).to.equal(1)));
      }),
    );
    expect(seen).to.deep.equal([1, 1, 2, 2]);
    expect(results.map(({ title }) => title)).to.deep.equal([
      'with 1 has a timeout',
      'with 1 inside is one',
      'with 2 has a timeout',
      'with 2 inside is one',
    ]);
    expect(results[3].error.stack).to.include('at row 2 (spec/api/outline.spec.ts:');
  });

  it("names the row when a group's hook fails", async () => {
    const [{ error }] = await run(() =>
      outline([{ a: 1 }], () => {
        before(() => expect.fail());
        it('never runs', () => expect.fail());
      }),
    );
    expect(error.stack).to.include('This is row 1 of the table.');
  });

  it('honours marks on groups, and fails a broken cell alone', async () => {
    const rows =
      '| a |\n| x | # @skip\n| `nope` | # @skip\n| y | # @fails\n| x | # @fails\n| `nope` |\n| x |';
    const states = await statesOf(() =>
      outline(rows, ({ a }) => void it('is x', () => expect(a).to.equal('x'))),
    );
    expect(states).to.deep.equal(['pending', 'pending', 'pending', 'failed', 'failed', 'passed']);
  });

  it('refuses a body that would pass in silence', () => {
    expect(firstLine(loadError(() => outline('a\n1', () => {})))).to.equal(
      'the body of this outline declares no tests',
    );
    expect(firstLine(loadError(() => outline('a\n1', async () => {})))).to.include(
      'is asynchronous',
    );
  });
});
