import { expect } from 'chai';
import { specifyEach, table } from '../../src';
import { cellsOf, run, statesOf, titlesOf } from '../support/mocha';

describe('a value from code', () => {
  it('may be a mark', async () => {
    const declare = () => specifyEach(table`| a | # ${'@skip'}`, () => {});
    expect(await statesOf(declare)).to.deep.equal(['pending']);
  });

  it('stays an empty string in a column of string?', async () => {
    expect(
      await cellsOf(table`#| s: string? |
                           | ${''}      |
                           |            |`),
    ).to.deep.equal([[''], [null]]);
  });

  it('is shown by its own toString if it has nothing else to show', () => {
    const price = new (class Money {
      #cents = 150;
      toString() {
        return `€${this.#cents / 100}`;
      }
    })();
    const titles = titlesOf(() => specifyEach([price, new Map()], '%<price>', (price) => {}));
    expect(titles).to.deep.equal(['€1.5', 'Map{}']);
  });

  specifyEach(
    [
      [() => [[{ list: [1, 2] }]], ({ list }) => list.pop(), '| { list: [ 1, 2 ] } |'],
      [() => table({ raw: ['| ', ' |'] }, [[]]), (lists) => lists[0].push(1), '| ${[ [] ]} |'],
      [() => [new Set([1])], (set) => set.clear(), '| Set{ 1 } |'],
      [() => [new Map([[1, 2]])], (map) => map.clear(), '| Map{ 1 => 2 } |'],
      [() => [new Date(0)], (date) => date.setTime(1), '00.000Z |'],
    ],
    'is reported as it was declared: %shown',
    async (rows, change, shown) => {
      const [{ error }] = await run(() =>
        specifyEach(rows(), null, (value) => expect.fail(void change(value))),
      );
      expect(error.stack).to.include(shown);
    },
  );
});
