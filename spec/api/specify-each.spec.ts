import { expect } from 'chai';
import { outline, specifyEach } from '../../src';
import { errorOf, expectError, firstLine, loadError } from '../support/errors';
import { cellsOf, rowsOf, run, statesOf, titlesOf } from '../support/mocha';

describe('specifyEach', () => {
  it("gives Mocha's this, and waits for a promise or done", async () => {
    const seen = [];
    await run(() => {
      specifyEach('a', 'one', function (x) {
        seen.push(this.test.title);
      });
      specifyEach('b', (x) => new Promise((resolve) => setTimeout(() => resolve(seen.push(x)), 5)));
      specifyEach('c', (x, done) => void setTimeout(() => done(void seen.push(x)), 5));
      specifyEach('#| x | y |\n| d | e |', (x, done) => done(void seen.push(x)));
      specifyEach.named('x\nf', ({ x }, done) => done(void seen.push(x)));
    });
    expect(seen).to.deep.equal(['one (1)', 'b', 'c', 'd', 'f']);
  });

  it('gives a cell to a parameter whose column is headed done', async () => {
    const seen = [];
    await run(() =>
      specifyEach('#| task | done |\n| a | yes |', (task, done) => void seen.push(done)),
    );
    expect(seen).to.deep.equal(['yes']);
  });

  it('takes a first row of parameter names for the header', async () => {
    const seen = [];
    await run(() => {
      specifyEach('| a: number | b |\n| 1 | 2 |', (a, b) => void seen.push([a, b]));
      specifyEach('| a | c |', (a, b) => void seen.push([a, b]));
      specifyEach('| a |', (a) => void seen.push([a]));
      specifyEach('| a | b |', { header: false }, (a, b) => void seen.push([a, b]));
    });
    expect(seen).to.deep.equal([[1, '2'], ['a', 'c'], ['a'], ['a', 'b']]);
  });

  it('reads the parameters of any function', () => {
    const methods = { async check(a, b, c) {} };
    const tricky = new Function('a /* , x */, b = ")," + /[),]/, // y\n c = (1, 2)', '');
    for (const test of [
      methods.check,
      tricky,
      function* named(a, b, c) {},
      async (a, b, ...c) => {},
    ]) {
      expect(titlesOf(() => specifyEach('1 | 2 | 3', test))).to.deep.equal([
        'a: "1", b: "2" yields "3"',
      ]);
    }
    expect(titlesOf(() => specifyEach('1 | 2', ((a, b) => {}).bind(null)))).to.deep.equal([
      'col1: "1" yields "2"',
    ]);
  });

  it('evaluates literals after beforeEach, afresh on each retry', async () => {
    const seen = [];
    let count = 0;
    await run(() => {
      beforeEach(function () {
        this.n = ++count;
      });
      specifyEach('| `[n, base]` |', { retries: 1, scope: { base: 'x' } }, (list) => {
        seen.push([...list]);
        list.pop();
        expect(count).to.equal(2);
      });
    });
    expect(seen).to.deep.equal([
      [1, 'x'],
      [2, 'x'],
    ]);
  });

  it('leaves backticks as text on request', async () =>
    expect(await cellsOf('| `a` |', { literals: false })).to.deep.equal([['`a`']]));

  it('has only and skip in every form', async () => {
    for (const declare of [
      specifyEach,
      specifyEach.named,
      { only: outline.only.bind(0, 't'), skip: outline.skip.bind(0, 't') },
    ]) {
      const both = (variant) =>
        statesOf(() => {
          it('other', () => expect.fail());
          declare[variant]('#| a |\n| 1 |', () => {});
        });
      expect([await both('only'), await both('skip')]).to.deep.equal([
        ['passed'],
        ['failed', 'pending'],
      ]);
    }
  });

  describe('named', () => {
    it('keeps __proto__ as a key', async () => {
      const [row] = await rowsOf('__proto__ | constructor\n1 | 2');
      expect(Object.entries(row)).to.deep.equal([
        ['__proto__', '1'],
        ['constructor', '2'],
      ]);
    });

    it('throws for a duplicated name only when it is read', async () => {
      const [row] = await rowsOf('a | a | b\n1 | 2 | 3');
      expect(row.b).to.equal('3');
      expect(errorOf(() => row.a).code).to.equal('DUPLICATE_NAME');
    });

    it('allows a missing key that has a default', async () => {
      expect(
        await statesOf(() =>
          specifyEach.named('a\n1', ({ a, b = 2 }) => expect([a, b]).to.deep.equal(['1', 2])),
        ),
      ).to.deep.equal(['passed']);
    });
  });

  describe('errors as the file loads', () => {
    const order = 'The order is (table, test) or (table, desc, test).';

    it('come before any row is declared', () => {
      expect(titlesOf(() => errorOf(() => specifyEach('a | b\nc', () => {})))).to.deep.equal([]);
    });

    it('more parameters than columns', () => {
      expectError(
        loadError(() => specifyEach('| 1 |', (a, b) => {})),
        'PARAMETERS',
        'the callback takes 2 cells, but the table has 1 column',
        '<spec>',
        ' | 1 |',
        "Add a column or remove a parameter. An extra last one, named done, is the test's callback.",
      );
    });

    it('more columns than parameters, with no header', () => {
      expectError(
        loadError(() => specifyEach('| 1 | 2 |', (a) => {})),
        'PARAMETERS',
        'the callback takes 1 cell, but the table has 2 columns',
        '<spec>',
        ' | 1 | 2 |',
        'Take every cell, or use specifyEach.yields if the last one is the result. To keep a pipe in a cell, write \\\\| in a plain template literal.',
      );
    });

    it('a destructured row', () => {
      expectError(
        loadError(() => specifyEach('#| a | b |\n| 1 | 2 |', ({ a, b }) => {})),
        'PARAMETERS',
        'the callback destructures a row, but specifyEach passes cells by position',
        '<spec>',
        ' #| a | b |',
        'Use specifyEach.named to get the row as an object.',
      );
    });

    it('cells by position for a named row', () => {
      expect(firstLine(loadError(() => specifyEach.named('a | b\n1 | 2', (a, b) => {})))).to.equal(
        'the callback has 2 parameters, but gets its row as one object',
      );
    });

    it('a key or a type for no column', () => {
      expectError(
        loadError(() => specifyEach.named('name | b\n1 | 2', ({ nmae }) => {})),
        'UNKNOWN_COLUMN',
        'the callback asks for "nmae", but there is no such column',
        '<spec>',
        ' name | b',
        'Did you mean "name"? The columns are "name", "b".',
      );
      expectError(
        loadError(() => specifyEach('1', { types: { n: 'number' } }, () => {})),
        'UNKNOWN_COLUMN',
        'the "types" option asks for "n", but there is no such column',
        '<spec>',
        'The columns are "col1".',
      );
    });

    it('arguments in the wrong order', () => {
      expectError(
        loadError(() => specifyEach('adds', '| 1 |', () => {})),
        'BAD_ARGUMENT',
        'the table is the second argument, but must be the first',
        '<spec>',
        `${order} To put the title first, use outline.`,
      );
      expectError(
        loadError(() => specifyEach('| 1 |', () => {}, 'adds')),
        'BAD_ARGUMENT',
        'the callback is not the last argument',
        '<spec>',
        order,
      );
      expectError(
        loadError(() => specifyEach('| 1 |')),
        'BAD_ARGUMENT',
        'this call needs a table and a callback',
        '<spec>',
        order,
      );
      expect(firstLine(loadError(() => outline('| a |\n| 1 |', 'adds', () => {})))).to.equal(
        'the title must come before the table',
      );
    });

    it('something that is no table', () => {
      const problems = [undefined, 5, Promise.resolve([])].map((value) =>
        firstLine(loadError(() => specifyEach(value, () => {}))),
      );
      expect(problems).to.deep.equal([
        'undefined is not a table',
        '5 is not a table',
        'this table is asynchronous, but its rows are needed as the file loads',
      ]);
    });

    it('a bad option', () => {
      expect(loadError(() => specifyEach('a', { timeot: 1 }, () => {})).message).to.include(
        'Did you mean "timeout"?',
      );
      expect(firstLine(loadError(() => specifyEach('a', { retries: -1 }, () => {})))).to.equal(
        'the option "retries" cannot be -1',
      );
    });

    it('no running Mocha', () => {
      const error = loadError(() => {
        globalThis.it = undefined;
        specifyEach('a', () => {});
      });
      expectError(
        error,
        'NO_MOCHA',
        'Mocha is not running: there is no global it() or test()',
        '<spec>',
        "Run this file with mocha and its bdd or tdd interface. In a browser, call mocha.setup('bdd') first. For node:test, import from 'specify-each/node'.",
      );
    });
  });
});
