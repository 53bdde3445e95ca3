import { expect } from 'chai';
import { fields, specifyEach, table } from '../../src';
import { errorOf, expectError, firstLine, loadError } from '../support/errors';
import { cellsOf, rowsOf, titlesOf } from '../support/mocha';

describe('the table tag', () => {
  it('reads backslashes as typed', async () => {
    expect(await cellsOf(table`| \d+ | a\|b | C:\users\x | \`null\` | \${a} |`)).to.deep.equal([
      ['\\d+', 'a|b', 'C:\\users\\x', null, '${a}'],
    ]);
  });

  it('passes the very value of a whole cell, and joins any other', async () => {
    const value = {};
    const [[whole, ...joined]] = await cellsOf(
      table`| ${value} | a${1} | ${1}${2} | ${Symbol('s')}! |`,
    );
    expect(whole).to.equal(value);
    expect(joined).to.deep.equal(['a1', '12', 'Symbol(s)!']);
  });

  it('never takes a value for syntax', async () => {
    const values = ['a | b', '# c', '`1`', 'x\ny', '---', '\ue0000\ue000'];
    expect(
      await cellsOf(
        table`${values[1]} | ${values[0]} | ${values[2]} | ${values[3]} | ${values[4]} | ${values[5]}`,
      ),
    ).to.deep.equal([[values[1], values[0], ...values.slice(2)]]);
    expect(await cellsOf(table`| ${'a | b'}! | \ue000 |`)).to.deep.equal([['a | b!', '\\ue000']]);
  });

  it('runs a jest-each table unchanged', async () => {
    const rows = await rowsOf(table`
      a    | b     | expected
      ${1} | ${[]} | ${'1'} // a note
      ${2} | ${''} | ${null} # another
    `);
    expect(rows).to.deep.equal([
      { a: 1, b: [], expected: '1' },
      { a: 2, b: '', expected: null },
    ]);
  });

  it('takes only a comment after a value for a comment', async () => {
    expect(
      await cellsOf(table`
        ${1} px
        ${'http:'}//host
        a ${2} // b
      `),
    ).to.deep.equal([['1 px'], ['http://host'], ['a 2 // b']]);
    expect(await cellsOf(table`| ${1} // a | b |`)).to.deep.equal([['1 // a', 'b']]);
  });

  it('gives the marks in a // comment', () => {
    const rows = table`${1} // @slow`;
    expect(titlesOf(() => specifyEach(rows, () => {}))).to.deep.equal(['yields 1 @slow']);
  });

  it('refuses a value inside a literal, and a call with parentheses', () => {
    expect(firstLine(loadError(() => specifyEach(table`| \`1 + ${2}\` |`, () => {})))).to.equal(
      'a ${value} inside a literal may be meant as code or as data',
    );
    expect(errorOf(() => table('| a |')).code).to.equal('BAD_ARGUMENT');
  });
});

describe('String.raw', () => {
  it('gives literals too', async () =>
    expect(await cellsOf(String.raw`| \d | \`[1]\` |`)).to.deep.equal([['\\d', [1]]]));
});

describe('fields', () => {
  it('builds a table without changing the one before', async () => {
    const one = fields('a', 'b: number').values(1, '2');
    expect(await rowsOf(one.values(3, 4))).to.deep.equal([
      { a: 1, 'b: number': '2' },
      { a: 3, 'b: number': 4 },
    ]);
    expect(await cellsOf(one)).to.deep.equal([[1, '2']]);
  });

  it('refuses values of the wrong length at once', () => {
    expectError(
      errorOf(() => fields('a', 'b').values(1, 2).values(3)),
      'ROW_WIDTH',
      'this row has 1 cell, but the header has 2',
      'row 2 of the table',
      ' | a | b |',
      ' | 3 |',
      'Give each column one cell.',
    );
    expect(errorOf(() => fields()).code).to.equal('BAD_ARGUMENT');
  });
});

describe('iterables', () => {
  it('give arrays by position', async () =>
    expect(
      await cellsOf([
        [1, '`a`'],
        [2, ''],
      ]),
    ).to.deep.equal([
      [1, '`a`'],
      [2, ''],
    ]));
  it('give objects by key', async () => {
    expect(await rowsOf([{ a: 1, b: 2 }, { b: 3, a: 4 }, { c: 5 }])).to.deep.equal([
      { a: 1, b: 2 },
      { a: 4, b: 3 },
      { c: 5 },
    ]);
    expect(
      await cellsOf([
        { a: 1, b: 2 },
        { b: 3, a: 4 },
      ]),
    ).to.deep.equal([
      [1, 2],
      [4, 3],
    ]);
  });
  it('give anything else as one cell', async () =>
    expect(await cellsOf([[1], { a: 1 }, null])).to.deep.equal([[[1]], [{ a: 1 }], [null]]));
  it('may be generators, sets and maps', async () => {
    expect(
      await cellsOf(
        (function* () {
          yield 1;
        })(),
      ),
    ).to.deep.equal([[1]]);
    expect(await cellsOf(new Map([['a', 1]]))).to.deep.equal([['a', 1]]);
  });
  it('may have a first array of names', async () => {
    expect(
      await rowsOf([
        ['a', 'b'],
        [1, 2],
      ]),
    ).to.deep.equal([{ a: 1, b: 2 }]);
    expect(await cellsOf([['n: number'], ['1']], { header: true })).to.deep.equal([[1]]);
  });

  specifyEach([[[]], [new Set()], [fields('a')]], 'must not be empty', (empty) => {
    expectError(
      loadError(() => specifyEach(empty, () => {})),
      'NO_ROWS',
      'this table has no data rows',
      '<spec>',
      'Fill it as the spec file loads. Rows that a before hook adds come too late.',
    );
  });

  it('must end within 1,000,000 rows and 1,000 columns', () => {
    const endless = (function* () {
      for (;;) yield 1;
    })();
    expect(firstLine(loadError(() => specifyEach(endless, () => {})))).to.equal(
      'this table is over the limit of 1,000,000 rows',
    );
    expect(firstLine(loadError(() => specifyEach([Array(1001)], () => {})))).to.equal(
      'this table is over the limit of 1,000 columns',
    );
  });
});
