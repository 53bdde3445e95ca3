import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { specifyEach } from '../../../src';
import { shellQuote } from '../../../src/runners/report/shell';
import { run, statesOf } from '../../support/mocha';

const ROWS = `
  #| word |
   | one  |
   | two  | # a note
`;
const failures = async (test, options = {}) =>
  (await run(() => specifyEach(ROWS, options, test))).map(({ error }) => error);
const throwing = (thrown) => () => {
  throw thrown;
};

class Secretive extends Error {
  #code = 7;
  get code() {
    return this.#code;
  }
}
const circular = new Error('loop');
circular.cause = circular;

describe('a failure', () => {
  specifyEach(
    [
      ['a throw', throwing(new Error('no')), 'no'],
      ['a rejection', () => Promise.reject(new Error('no')), 'no'],
      ['an empty rejection', () => Promise.reject(), 'Promise rejected with no or falsy reason'],
      ['done(error)', (word, done) => void setTimeout(done, 0, new Error('no')), 'no'],
      ['a timeout', (word, done) => {}, 'Timeout of 20ms exceeded'],
      ['a string', throwing('no'), 'the string "no" was thrown'],
      ['an object', throwing({ a: 1 }), 'was thrown, throw an Error'],
      ['null', throwing(null), 'falsy'],
      ['a frozen error', throwing(Object.freeze(new Error('no'))), 'no'],
      ['a circular error', throwing(circular), 'loop'],
      ['a message like a stack', throwing(new Error('no\n    at fake (a.js:1:1)')), 'at fake'],
    ],
    'by %kind names its own row alone',
    async (kind, test, message) => {
      const [first, second] = await failures(test, { timeout: 20 });
      expect(first.message).to.include(message);
      expect(first.stack)
        .to.include('#| word |\n       | one  |\n')
        .and.include('\n    at row 1 (spec/runners/report/report.spec.ts:9:4)')
        .and.not.include('two');
      expect(second.stack)
        .to.include('| two  | # a note\n')
        .and.include('\n    at row 2 (spec/runners/report/report.spec.ts:10:4)')
        .and.not.include('| one');
      expect(second.stack).to.include(
        'Run this row alone: npx specify-each run spec/runners/report/report.spec.ts:10',
      );
    },
  );

  it('keeps its class, message and diff', async () => {
    const [error] = await failures((word) => expect([word]).to.deep.equal(['x']));
    expect(error).to.deep.include({
      name: 'AssertionError',
      message: "expected [ 'one' ] to deeply equal [ 'x' ]",
      actual: ['one'],
      expected: ['x'],
      showDiff: true,
    });
    const [secretive] = await failures(throwing(new Secretive()));
    expect(secretive).to.be.instanceOf(Secretive).with.property('code', 7);
  });

  it('gives the number of a row that was built at run time', async () => {
    const [, { error }] = await run(() => specifyEach(['a', 'b'].join('\n'), () => expect.fail()));
    expect(error.stack)
      .to.match(/This is row 2 of the table\.$/)
      .and.not.include('at row');
  });

  it('is not made of this.skip()', async () => {
    const states = await statesOf(() => {
      specifyEach('a', function () {
        this.skip();
      });
      specifyEach('| a | # @fails', async function () {
        await null;
        this.skip();
      });
    });
    expect(states).to.deep.equal(['pending', 'pending']);
  });

  specifyEach(
    ['plain.ts:1', 'a b', "it's", '$(echo no) `x` "y" \\ * ;', 'a\nb', '漢字'],
    'quotes %{word} for a shell',
    (word) => {
      expect(
        execFileSync('bash', ['-c', `printf %s ${shellQuote(word)}`], { encoding: 'utf8' }),
      ).to.equal(word);
    },
  );
});
