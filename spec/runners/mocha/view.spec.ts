// What the test of a row tells the reporter.

import { expect } from 'chai';
import assert from 'node:assert/strict';
import { outline, specifyEach, table, truthTest } from '../../../src';
import { viewOf } from '../../../src/runners/mocha/reporter-feed';
import { run } from '../../support/mocha';

const f = () => {};
async function viewsOf(declare) {
  return (await run(declare)).map(({ test }) => viewOf(test));
}

describe('the view of a row', () => {
  specifyEach.yields(
    [
      { case: 'text', rows: '| a\\|b | `1` |', cells: ['a|b', '`1`'] },
      { case: 'values in code', rows: [['1', 1, 'a\n']], cells: ['"1"', '1', '"a\\n"'] },
      { case: 'a short row', rows: [[1], [1, 2]], cells: ['1', ''] },
      { case: 'the tag', rows: table`| ${'1'} | ${1} | 1 |`, cells: ['"1"', '1', '1'] },
    ],
    'has the cells of %case',
    async (_, rows) => (await viewsOf(() => specifyEach(rows, f)))[0].cells,
  );

  specifyEach.yields(
    `
      #| case            | comment           | desc: expr | remark                  |
       | no comment      |                   | undefined  |                         |
       | a tag           | @slow             | undefined  | @slow                   |
       | a skipped row   | @slow @skip later | undefined  | @slow later             |
       | a known failure | @fails known      | undefined  | expected to fail: known |
       | its own title   | @slow             | 'is %col1' | is a @slow              |
       | a numbered row  |                   | null       |                         |
    `,
    { label: 'case', desc: 'has the remark for %case' },
    async (comment, desc) => {
      const [view] = await viewsOf(() => specifyEach(`| a | # ${comment}`, { desc }, f));
      return view.remark;
    },
  );

  it("has the table's own headings, and a parameter's name only where there is none", async () => {
    const [view] = await viewsOf(() =>
      specifyEach('#| the word | | n: number |\n| a | b | 1 |', (text, other, count) => {}),
    );
    expect(view.table.header).to.deep.equal(['the word', 'other', 'n']);
  });

  it('shares its table with the other rows, and with no other table', async () => {
    const [first, second, ofSets] = await viewsOf(() => {
      specifyEach('#| word | n |\n| a | 1 |\n| b | 東京 |', f);
      specifyEach('| {a} |', { sets: 'all' }, f);
    });
    expect(first.table).to.deep.include({ header: ['word', 'n'], widths: [4, 4], hasSets: false });
    expect(second.table.id).to.equal(first.table.id).and.not.equal(ofSets.table.id);
    expect([second.cells, second.failed, ofSets.table.hasSets]).to.deep.equal([
      ['b', '東京'],
      undefined,
      true,
    ]);
  });

  it('of a failure has its place, its number and its frames, as plain JSON', async () => {
    const [, placed, unfilled, built] = await viewsOf(() => {
      specifyEach(`first\nsecond`, (word) => assert.equal('first', word));
      specifyEach.yields(`| ? |`, () => 1);
      specifyEach([1], () => assert.fail());
    });
    expect(JSON.parse(JSON.stringify(placed.failed.place))).to.have.keys('file', 'line', 'column');
    expect(placed.failed.number).to.equal(2);
    expect(placed.failed.failures[0].frames[0]).to.include('view.spec.ts');
    expect(placed.failed.failures[0].isUnfilled).to.equal(false);
    expect(unfilled.failed.failures[0].isUnfilled).to.equal(true);
    expect(built.failed).to.include({ place: undefined, number: 1 });
  });

  it('is none for a plain test, a test in a group or a truth test', async () => {
    const views = await viewsOf(() => {
      it('plain', f);
      truthTest(Set, 'has', { data: 'input: 1\noutput: false' });
      outline('a\n1', () => void it('inner', () => assert.fail()));
    });
    expect(views).to.deep.equal([undefined, undefined, undefined]);
  });

  it('is what a worker has sent with a test', () => {
    expect(viewOf({ specifyEachRow: { remark: 'sent' } }).remark).to.equal('sent');
  });
});

describe('what a failing row of yields gave', () => {
  async function mismatchOf(actual, expected) {
    const [view] = await viewsOf(() => specifyEach.yields([[expected]], () => actual));
    return view.failed.failures[0].mismatches[0];
  }

  specifyEach.yields(
    table`
      #| case                        | actual: expr | expected: expr    | got       |
       | a number is bare            | 6            | 4.5               | 6         |
       | text for a number is quoted | '1'          | 1                 | "1"       |
       | text for text is bare       | 'é b'        | 'a'               | é b       |
       | empty text is quoted        | ''           | 'a'               | ""        |
       | a last space is quoted      | 'b '         | 'a'               | "b "      |
       | the cell has a first space  | 'a'          | ' a'              | "a"       |
       | the cell has odd spaces     | 'a b c'      | 'a\u00a0b\u200bc' | "a b c"   |
       | an odd space is escaped     | 'é\u00a0'    | 'a'               | "é\u00a0" |
       | a letter in two parts       | 'e\u0301'    | 'é'               | "e\u0301" |
       | a ligature                  | 'ﬁ'          | 'fi'              | "\ufb01"  |
    `,
    { label: 'case' },
    async (actual, expected) => (await mismatchOf(actual, expected)).got,
  );

  specifyEach.yields(
    table`
      #| case                     | actual: expr   | expected: expr | has a diff: boolean |
       | got and the cell suffice | 'x'.repeat(60) | 'a'            | no                  |
       | got is cut               | 'x'.repeat(61) | 'a'            | yes                 |
       | the result has lines     | 'a\nb'         | 'a'            | yes                 |
       | the cell has lines       | 'a'            | 'a\nb'         | yes                 |
       | the result is an object  | [1]            | 1              | yes                 |
       | the cell is an object    | 1              | [1]            | yes                 |
    `,
    { label: 'case' },
    async (actual, expected) => (await mismatchOf(actual, expected)).sides !== undefined,
  );
});
