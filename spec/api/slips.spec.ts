import { expect } from 'chai';
import { specifyEach, table, truthTest } from '../../src';
import { loadError, warningsOf } from '../support/errors';
import { titlesOf } from '../support/mocha';

const { named } = specifyEach;
const TWO_HEADERS = '#| in | out |\n| a | b |\n|---|---|\n| c | d |';
const PLACE_IN_THIS_FILE = /\n {2}spec\/api\/slips.spec.ts:\d+\b/;
const warningsAt = (declare) => warningsOf(() => titlesOf(declare));

describe('a slip', () => {
  named(
    [
      {
        case: 'two headers',
        declare: () => specifyEach(TWO_HEADERS, (a, b) => {}),
        says: 'but so may the comment above',
      },
      {
        case: 'a pipe inside a cell',
        declare: () => named('#| r | v |\n| 1 || 2 | a |\n| 2 || 3 | b |', (row) => {}),
        says: 'has 2 cells and this row has 4',
      },
      {
        case: 'a pipe inside a heading',
        declare: () => specifyEach('#| a | b || c\n1 | 3 || 3', (a, b, c) => {}),
        says: 'is the name of column 4',
      },
      {
        case: 'a header with no mark',
        declare: () => specifyEach('n: number | sq: number\n2 | 4', (x, y) => {}),
        says: 'this row has types',
      },
      {
        case: 'parameters out of order',
        declare: () => specifyEach('#| input | expected |\n| a | b |', (expected, input) => {}),
        says: '"expected" gets column 1',
      },
      {
        case: 'a cell that is called row',
        declare: () => specifyEach([{ input: 3, result: true }], (row) => String(row)),
        says: 'and not the row',
      },
      {
        case: 'a cell that is read as a row',
        declare: () => specifyEach([{ input: 3, result: true }], (row) => row.input),
        says: 'specifyEach.named',
      },
      {
        case: 'the type int',
        declare: () => specifyEach('#| n: int |\n| 1 |', () => {}),
        says: 'Write the type as "number"',
      },
      {
        case: 'the type float?',
        declare: () => specifyEach('#| n: float? |\n| 1 |', () => {}),
        says: 'Write the type as "number"',
      },
      {
        case: 'an array type',
        declare: () => specifyEach('#| xs: number[] |\n| 1 |', () => {}),
        says: 'Write the type as "json"',
      },
      {
        case: 'a class as a type',
        declare: () => specifyEach('#| r: RegExp |\n| 1 |', () => {}),
        says: 'Write the type as "expr"',
      },
      {
        case: 'truths under a key',
        declare: () => truthTest(Set, 'has', { data: 'cases: [{input: 1}]' }),
        says: 'no case here has an input',
      },
      {
        case: 'a JavaScript comment',
        declare: () => specifyEach('1 | 2\n// 3 | 4', (a, b) => {}),
        says: 'starts with //',
      },
    ],
    'is an error at its line: %case',
    ({ declare, says }) => {
      expect(loadError(declare).message).to.include(says).and.match(PLACE_IN_THIS_FILE);
    },
  );

  named(
    [
      {
        case: 'a missing letter',
        declare: () => specifyEach('| 1 | # @skp', () => {}),
        says: 'not the mark @skip',
      },
      {
        case: 'a capital after a tag',
        declare: () => specifyEach('| 1 | # @slow @Skip', () => {}),
        says: 'not the mark @skip',
      },
      {
        case: '@fail',
        declare: () => specifyEach('| 1 | # @fail', () => {}),
        says: 'not the mark @fails',
      },
      {
        case: '@Only',
        declare: () => specifyEach('| 1 | # @Only', () => {}),
        says: 'not the mark @only',
      },
      {
        case: 'a late mark',
        declare: () => specifyEach('| 1 | # flaky @skip', () => {}),
        says: '@skip comes after other words',
      },
      {
        case: 'printf in a title',
        declare: () => specifyEach('| 1 | 2 |', '%s + %d', (a, b) => {}),
        says: 'as in %<a>',
      },
      {
        case: '$b in a title',
        declare: () => specifyEach('| 1 | 2 |', 'is $b', (a, b) => {}),
        says: 'as in %<b>',
      },
    ],
    'is a warning at its line: %case',
    async ({ declare, says }) => {
      const warnings = await warningsAt(declare);
      expect(warnings).to.have.length(1);
      expect(warnings[0]).to.include('specify-each: warning: ').and.include(says);
      expect(warnings[0]).to.match(PLACE_IN_THIS_FILE);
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
    { desc: 'is not seen in: %case', label: 'case' },
    async (declare) => {
      expect(await warningsAt(declare)).to.deep.equal([]);
    },
  );
});

it('a JavaScript comment is an error among values too', () => {
  const rows = table({ raw: ['', ' | 2\n//', ' | 4'] }, 1, 3);
  expect(loadError(() => specifyEach(rows, (a, b) => {})).message).to.include('starts with //');
});

it('null among objects is an error', () => {
  const { message } = loadError(() => named([{ a: 1 }, null], (row) => {}));
  expect(message).to.include('leave it out with filter()');
});
