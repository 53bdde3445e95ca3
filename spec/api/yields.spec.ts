import { expect } from 'chai';
import { specifyEach, table, tableFile } from '../../src';
import { expectError, firstLine, loadError } from '../support/errors';
import { fileWith } from '../support/files';
import { run, statesOf, titlesOf } from '../support/mocha';

const { yields } = specifyEach;
class Refusal extends TypeError {}
const raise = (thrown) => {
  throw thrown;
};
const SUBJECTS = {
  throws: () => raise(new Refusal('not a duration')),
  rejects: async () => raise(new RangeError('too far')),
  says: () => raise('boom'),
  empty: () => raise(new Error()),
  nothing: () => raise(undefined),
  seven: () => 7,
  later: async () => [7],
  text: () => '?',
  date: () => new Date(0),
};

/** `passed`, or the first line of the failure. */
async function verdictOf(subject, cell) {
  const text = `#| a | out |\n| x | ${cell} |`;
  const [{ state, error }] = await run(() => yields(text, (a) => SUBJECTS[subject]()));
  return error ? firstLine(error) : state;
}

describe('specifyEach.yields', () => {
  yields(
    [
      ['seven', '`7`', 'passed'],
      ['later', '`[7]`', 'passed'],
      ['text', "`'?'`", 'passed'],
      ['seven', '`8`', 'the result is 7, but the cell is 8'],
      ['text', 'a', 'the result is "?", but the cell is "a"'],
      ['seven', "`'7'`", 'the result is 7, but the cell is "7"'],
      [
        'seven',
        '7',
        'the result is 7, but the cell is the text "7". Write "out: number" in the header.',
      ],
      [
        'later',
        '[7]',
        'the result is [ 7 ], but the cell is the text "[7]". Write "out: expr" in the header.',
      ],
      [
        'date',
        '1970',
        'the result is 1970-01-01T00:00:00.000Z, but the cell is the text "1970". Write "out: date" in the header.',
      ],
      ['text', '?', 'this row yields "?", and its cell is still ?'],
      ['throws', '?', 'this row throws Refusal: not a duration, and its cell is still ?'],
      ['throws', 'a', 'not a duration'],
      ['throws', 'throws', 'passed'],
      ['nothing', 'throws', 'passed'],
      ['throws', 'throws Refusal', 'passed'],
      ['throws', 'throws Error', 'passed'],
      ['throws', 'throws TypeError: not a duration', 'passed'],
      ['throws', 'throws /DURATION/gi', 'passed'],
      ['rejects', 'throws RangeError: too far', 'passed'],
      ['says', 'throws /^boom$/', 'passed'],
      ['empty', 'throws Error:', 'passed'],
      [
        'throws',
        'throws TypeError:',
        'this row throws Refusal: not a duration, but its cell says throws TypeError:',
      ],
      [
        'throws',
        'throws TypeError: not a',
        'this row throws Refusal: not a duration, but its cell says throws TypeError: not a',
      ],
      [
        'rejects',
        'throws TypeError',
        'this row throws RangeError: too far, but its cell says throws TypeError',
      ],
      [
        'rejects',
        'throws /near/',
        'this row throws RangeError: too far, but its cell says throws /near/',
      ],
      ['says', 'throws String', 'this row throws "boom", but its cell says throws String'],
      [
        'nothing',
        'throws /undefined/',
        'this row throws undefined, but its cell says throws /undefined/',
      ],
      ['seven', 'throws', 'this row yields 7, but its cell says throws'],
      ['text', 'throwsy', 'the result is "?", but the cell is "throwsy"'],
    ],
    '%col1 against %col2',
    verdictOf,
  );

  it('has titles that say what is expected', () => {
    const text =
      '#| text | ms: number |\n| 1s | 1000 |\n| 2 | ? |\n| soon | throws TypeError: no |';
    expect(titlesOf(() => yields(text, (other, done) => {}))).to.deep.equal([
      'text: "1s" yields 1000',
      'text: "2" yields ?',
      'text: "soon" throws TypeError: no',
    ]);
    expect(titlesOf(() => yields('| throws |', raise))).to.deep.equal(['throws']);
  });

  it('passes every cell but the last, and guesses no header', async () => {
    const calls = [];
    await run(() => yields('| a | done |\n| b | c |', (a, done) => calls.push([a, done])));
    expect(calls).to.deep.equal([
      ['a', undefined],
      ['b', undefined],
    ]);
  });

  it('gives a diff, the row, and the error behind a wrong throw', async () => {
    const [value, thrown, open] = await run(() => {
      yields('| `[8]` |', SUBJECTS.later);
      yields('| throws RangeError |', SUBJECTS.throws);
      yields('| ? |', SUBJECTS.seven);
    });
    expect([value.error.actual, value.error.expected]).to.deep.equal([[7], [8]]);
    expect(value.error.stack)
      .to.match(/at row 1 \(spec.api.yields/)
      .and.not.include('Fill it in');
    expect(thrown.error.cause).to.be.instanceOf(Refusal);
    expect(open.error.stack).to.include('Fill it in: npx specify-each update');
  });

  it('never takes a broken cell, or a skip, for the throw', async () => {
    const states = await statesOf(() => {
      yields('#| n: number | out |\n| x | throws |\n| `no` | throws | # @fails', raise);
      yields('#| n | out: number |\n| x | y | # @fails', raise);
      yields('| ? |', function () {
        this.skip();
      });
    });
    expect(states).to.deep.equal(['failed', 'failed', 'failed', 'pending']);
  });

  it('takes every kind of table, option and mark', async () => {
    const states = await statesOf(() => {
      yields(table`${'throws'} | ${'throws'}`, (text) => text);
      yields([[1, 'throws']], raise);
      yields(tableFile(fileWith('a.csv', 'a,b\n1,1')), { types: { b: 'number' } }, Number);
      yields(tableFile(fileWith('a.yaml', '- { a: x, b: throws /x/ }')), raise);
      yields('| 1 | 2 | # @fails\n| 1 | ? | # @skip', String);
      yields.skip('| 1 | 2 |', String);
    });
    expect(states.join(' ')).to.equal('passed passed passed passed pending pending pending');
    expect(
      await statesOf(() => [yields('| 1 |', raise), yields.only('| 7 | 7 |', String)]),
    ).to.deep.equal(['passed']);
  });

  specifyEach(
    [
      'throws an error',
      'throws TypeError:no',
      'throws /(/',
      'throws /a/z',
      'throws 404',
      'throws /a',
    ],
    'refuses %cell as the file loads',
    (cell) => {
      const error = loadError(() => yields.skip(`| a | ${cell} |`, raise));
      expect(firstLine(error)).to.include(`"${cell}" is not a way to expect a throw`);
      expect(error.message).to.include(`\n         ${'^'.repeat(cell.length)}\n`);
    },
  );

  it('refuses objects whose last key is not the result of each', () => {
    expectError(
      loadError(() =>
        yields(
          [
            { a: 1, out: 1 },
            { a: 1, flag: true, out: 1 },
          ],
          (...cells) => cells,
        ),
      ),
      'ROW_WIDTH',
      'this row has no "flag", which is the last column and so the result',
      'row 1 of the table',
      ' | a | out | flag |',
      ' | 1 | 1 | undefined |',
      'Give each row its result. If that is another column, name it in the "result" option.',
    );
  });
});
