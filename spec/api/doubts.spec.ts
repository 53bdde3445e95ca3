import { expect } from 'chai';
import { specifyEach, table, truthTest } from '../../src';
import { loadError, warningsOf } from '../support/errors';
import { cellsOf, run, statesOf, titlesOf } from '../support/mocha';

const { named } = specifyEach;
const TWO_HEADERS = '#| in | out |\n| a | b |\n|---|---|\n| c | d |';
const warningsAt = (declare) => warningsOf(() => titlesOf(declare));

describe('a warning', () => {
  specifyEach(
    [
      [() => specifyEach(TWO_HEADERS, (a, b) => {}), 'but so may the comment above'],
      [
        () => named('#| r | v |\n| 1 || 2 | a |\n| 2 || 3 | b |', (row) => {}),
        'has 2 cells and this row has 4',
      ],
      [() => specifyEach('n: number | sq: number\n2 | 4', (x, y) => {}), 'this row has types'],
      [
        () => specifyEach('#| input | expected |\n| a | b |', (expected, input) => {}),
        '"expected" gets column 1',
      ],
      [() => specifyEach([{ input: 3, result: true }], (row) => String(row)), 'and not the row'],
      [() => specifyEach('#| n: int |\n| 1 |', () => {}), 'Write the type as "number"'],
      [() => specifyEach('#| n: float? |\n| 1 |', () => {}), 'Write the type as "number"'],
      [() => specifyEach('#| xs: number[] |\n| 1 |', () => {}), 'Write the type as "json"'],
      [() => specifyEach('#| r: RegExp |\n| 1 |', () => {}), 'Write the type as "expr"'],
      [() => specifyEach('| 1 | # @skp', () => {}), 'not the mark @skip'],
      [() => specifyEach('| 1 | # @slow @Skip', () => {}), 'not the mark @skip'],
      [() => specifyEach('| 1 | # @fail', () => {}), 'not the mark @fails'],
      [() => specifyEach('| 1 | # @Only', () => {}), 'not the mark @only'],
      [() => specifyEach('| 1 | # flaky @skip', () => {}), '@skip comes after other words'],
      [() => specifyEach('| 1 | 2 |', '%s + %d', (a, b) => {}), 'as in %<a>'],
      [() => specifyEach('| 1 | 2 |', 'is $b', (a, b) => {}), 'as in %<b>'],
      [() => truthTest(Set, 'has', { data: 'cases: [{input: 1}]' }), 'no case here has an input'],
    ],
    'says: %text',
    async (declare, text) => {
      const warnings = await warningsAt(declare);
      expect(warnings).to.have.length(1);
      expect(warnings[0])
        .to.include(text)
        .and.match(/^specify-each: warning: .*\n {2}spec\/api\/doubts.spec.ts:\d+\n/);
    },
  );

  specifyEach(
    [
      {
        case: 'a header that the option confirms',
        declare: () => specifyEach(TWO_HEADERS, { header: true }, (a, b) => {}),
      },
      {
        case: "a header that the callback's keys confirm",
        declare: () => named('#| prose |\n| a | b |\n| 1 | 2 |', ({ a, b }) => {}),
      },
      {
        case: 'several rows that look like types',
        declare: () => specifyEach('type: string | a\ntype: number | b', (x, y) => {}),
      },
      {
        case: 'parameters under headings of prose',
        declare: () =>
          specifyEach('#| the input | what comes out |\n| a | b |', (expected, input) => {}),
      },
      {
        case: 'a parameter that is named after its key',
        declare: () => specifyEach([{ input: 3, result: true }], (input) => {}),
      },
      {
        case: 'types that are spelt out',
        declare: () => specifyEach('#| n: int: string | note: text |\n| 1 | 2 |', () => {}),
      },
      {
        case: 'tags, and marks in quotes or addresses',
        declare: () => specifyEach('| 1 | # @slow @skip was "@only", mail a@skip', () => {}),
      },
      {
        case: 'a title with % and $ as text',
        declare: () => specifyEach('| 1 | 2 |', '%a%%s for $5 or $c, 5% sure', (a, b) => {}),
      },
      {
        case: 'tabs inside cells with pipes',
        declare: () => specifyEach('| a\tb |\n| c\td |', (text) => {}),
      },
    ],
    { desc: 'is not given for: %case', label: 'case' },
    async (declare) => {
      expect(await warningsAt(declare)).to.deep.equal([]);
    },
  );
});

describe('what nobody can have meant', () => {
  specifyEach(
    [
      [() => specifyEach(TWO_HEADERS, (x, y) => {}), 'but so may the comment above'],
      [() => specifyEach('#| a | b || c\n1 | 3 || 3', (a, b, c) => {}), 'is the name of column 4'],
      [
        () =>
          specifyEach(
            (0, table)`${1} | ${2}
      //${3} | ${4}`,
            (a, b) => {},
          ),
        'starts with //',
      ],
      [() => specifyEach([{ input: 3, result: true }], (row) => row.input), 'specifyEach.named'],
      [() => named([{ a: 1 }, null], (row) => {}), 'leave it out with filter()'],
    ],
    'is an error: %text',
    (declare, text) => {
      expect(loadError(declare).message).to.include(text);
    },
  );
});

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
