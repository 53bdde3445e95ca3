// What the test of a row tells the reporter.

import { expect } from 'chai';
import assert from 'node:assert/strict';
import { outline, specifyEach, table, truthTest } from '../../../src';
import { viewOf } from '../../../src/runners/mocha/outcome';
import { describeFailure } from '../../../src/runners/mocha/view';
import { run } from '../../support/mocha';

const f = () => {};
async function viewsOf(declare) {
  return (await run(declare)).map(({ test }) => viewOf(test));
}

describe('the view of a row', () => {
  // prettier-ignore
  specifyEach.yields([
    ['text', '| a\\|b | `1` |', ['a\\|b', '`1`']],
    ['code', [['1', 1, 'a\n']], ['"1"', '1', '"a\\n"']],
    ['a short row', [[1], [1, 2]], ['1', '']],
    ['the tag', table`| ${'1'} | ${1} | 1 |`, ['"1"', '1', '1']],
  ], 'has the cells of %col1', async (_, rows) => (await viewsOf(() => specifyEach(rows, f)))[0].cells);

  // prettier-ignore
  specifyEach.yields([
    ['| a |', {}, ''],
    ['| a | # @slow', {}, '@slow'],
    ['| a | # @slow @skip later', {}, '@slow later'],
    ['| a | # @fails known', {}, 'expected to fail: known'],
    ['| a | # @slow', { desc: 'is %col1' }, 'is a @slow'],
    ['| a |', { desc: null }, ''],
  ], 'has a remark for %{col1} with %col2', async (rows, options) => (await viewsOf(() => specifyEach(rows, options, f)))[0].remark);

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
    expect([second.cells, second.failure, ofSets.table.hasSets]).to.deep.equal([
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
    expect(placed.failure).to.include({ got: 'first', number: 2, isUnfilled: false });
    expect(JSON.parse(JSON.stringify(placed.failure.place))).to.include.keys('file', 'line');
    expect(placed.failure.place.literal).to.equal(undefined);
    expect(placed.failure.frames[0]).to.include('view.spec.ts');
    expect(unfilled.failure.isUnfilled).to.equal(true);
    expect(built.failure).to.include({ place: undefined, got: undefined, number: 1 });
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

describe('what a failing row gave', () => {
  const failureOf = (actual, expected, values = [0, expected]) =>
    describeFailure({ lastValues: () => values } as never, { actual, expected, message: '' });

  // prettier-ignore
  specifyEach.yields([
    [6, 4.5, '6'],
    ['1', 1, '"1"'],
    [1, '1', '1, not "1"'],
    [1, '2', '1'],
    ['b', 'a', 'b'],
    ['é b', 'a', 'é b'],
    ['', 'a', '""'],
    ['b ', 'a', '"b "'],
    ['a', ' a', '"a"'],
    ['a b c', 'a\u00a0b\u200bc', '"a b c"'],
    ['é\u00a0', 'a', '"é\\u00a0"'],
    ['e\u0301', 'é', '"e\\u0301"'],
    ['ﬁ', 'fi', '"\\ufb01"'],
  ], 'is shown for %{col1} against %{col2}', (actual, expected) => failureOf(actual, expected).got);

  // prettier-ignore
  specifyEach.yields([
    ['x'.repeat(60), [60, false]],
    ['x'.repeat(61), [60, true]],
    ['x…', [2, true]],
  ], 'is also given whole if it may have been cut, in case %#', (actual) => {
    const { got, whole } = failureOf(actual, 'a');
    return [got.length, whole?.includes(actual) ?? false];
  });

  it("is not shown unless the error's expected value is one of the row's", () => {
    expect(failureOf(1, 2, [3])).to.include({ got: undefined, whole: undefined });
    expect(failureOf(1, undefined).got).to.equal(undefined);
    expect(describeFailure({} as never, { expected: 1, message: '' }).got).to.equal(undefined);
  });
});
