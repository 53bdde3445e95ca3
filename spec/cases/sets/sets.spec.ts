import { expect } from 'chai';
import { fields, outline, specifyEach, table, tableFile } from '../../../src';
import { expectError, firstLine, loadError } from '../../support/errors';
import { fileWith } from '../../support/files';
import { cellsOf, rowsOf, run, statesOf, titlesOf } from '../../support/mocha';

const ALL = { sets: 'all' } as const;
const valuesOf = async (source, options = {}) =>
  (await cellsOf(source, { ...ALL, ...options })).map((cells) =>
    Array.isArray(cells) ? cells[0] : firstLine(cells),
  );
const setOf = (size) => `{${Array.from({ length: size }, (_, n) => n)}}`;

describe('value sets', () => {
  specifyEach.yields(
    [
      ['{a, b}', ['a', 'b']],
      ['{ a b }', ['a b']],
      ['{a,}', ['a', '']],
      ['{a\\,b, c\\d, e\\|f}', ['a,b', 'c\\d', 'e|f']],
      ['{`[1, 2]`, `"}"` ,a`b, `1` c}', [[1, 2], '}', 'a`b', '`1` c']],
      ['{\\`[1, 2]\\`, 3}', [[1, 2], '3']],
      ['{{a}, {b}}', ['{a}', '{b}']],
      ['{(, }, )}', ['(', '}', ')']],
      ['{a} and {b}', ['{a} and {b}']],
      ['a {b, c}', ['a {b, c}']],
      ['{a, b', ['{a, b']],
      ["`'{a, b}'`", ['{a, b}']],
    ],
    'reads %col1',
    (cell) => valuesOf(`| ${cell} |`),
  );

  specifyEach.yields(
    [
      {
        case: "each item is read by the column's type",
        source: '#| n: number? |\n| {1, , x} |',
        options: {},
        values: [1, null, 'in column "n", "x" is not a number'],
      },
      {
        case: 'a json cell is no set',
        source: '#| a: json |\n| {"a": 1, "b": 2} |',
        options: {},
        values: [{ a: 1, b: 2 }],
      },
      { case: 'an expr cell is no set', source: '#| a: expr |\n| {} |', options: {}, values: [{}] },
      {
        case: 'backticks are text without literals',
        source: '| {`a, b`} |',
        options: { literals: false },
        values: ['`a', 'b`'],
      },
      {
        case: 'braces are text without the option',
        source: '| {a, b} |',
        options: { sets: undefined },
        values: ['{a, b}'],
      },
      {
        case: "the tag's values are items",
        source: table`{${[1, 2]}, ${'a, b'}, x${','}, ${0}, ${-0}}`,
        options: {},
        values: [[1, 2], 'a, b', 'x,', 0, -0],
      },
      {
        case: 'a value of the tag is no set',
        source: table`${'{a, b}'}`,
        options: {},
        values: ['{a, b}'],
      },
      {
        case: 'a brace from a value opens no set',
        source: table`${'{'}a, b}`,
        options: {},
        values: ['{a, b}'],
      },
      {
        case: 'a Set from the tag is one value',
        source: table`${new Set([1, 2])}`,
        options: {},
        values: [new Set([1, 2])],
      },
      {
        case: 'a Set in code is a set, and text is not',
        source: [[new Set([1, [2]])], ['{a, b}']],
        options: {},
        values: [1, [2], '{a, b}'],
      },
      {
        case: 'a Set in fields is a set',
        source: fields('a').values(new Set([1, 2])),
        options: {},
        values: [1, 2],
      },
      {
        case: 'a Set in an expr column is one value',
        source: [[new Set([1, 2])]],
        options: { types: { col1: 'expr' } },
        values: [new Set([1, 2])],
      },
      {
        case: 'CSV has no literals',
        source: tableFile(fileWith('a.csv', 'a,b\n" {`1`, 2}",x'), { header: true }),
        options: {},
        values: ['`1`', '2'],
      },
      {
        case: 'Markdown has literals',
        source: tableFile(fileWith('a.md', '| a |\n|---|\n| {`1`, 2} |')),
        options: {},
        values: [1, '2'],
      },
      {
        case: 'a string in JSON is a set',
        source: tableFile(fileWith('a.json', '["{`1`, 2}", {"a": 1}, 3]')),
        options: {},
        values: ['`1`', '2', { a: 1 }, 3],
      },
    ],
    { desc: 'are read: %case', label: 'case' },
    valuesOf,
  );

  it('give every combination, the last column changing fastest', () => {
    const text =
      '#| year: number | calendar | leap |\n| {4, 8} | {j, g} | yes | # @slow\n| 1 | g | no |';
    expect(titlesOf(() => specifyEach.yields(text, ALL, (...cells) => {}))).to.deep.equal([
      'year: 4, calendar: "j" yields "yes" @slow',
      'year: 4, calendar: "g" yields "yes" @slow',
      'year: 8, calendar: "j" yields "yes" @slow',
      'year: 8, calendar: "g" yields "yes" @slow',
      'year: 1, calendar: "g" yields "no"',
    ]);
  });

  it("put their values in a title that lacks them, and keep the row's number", () => {
    const text = '| a | b |\n| {1, 2} | x |\n| 1 | {x, y} |\n| 1 | z |';
    expect(titlesOf(() => outline(':# :a', text, ALL, (...cells) => {}))).to.deep.equal([
      '1 1',
      '1 2',
      '2 1 (b: "x")',
      '2 1 (b: "y")',
      '3 1',
    ]);
  });

  it('give few combinations for pairs, in every form', async () => {
    const text =
      '| a | b | c | d |\n| {1, 2} | {1, 2} | {1, 2} | x |\n| {1, 2} | {1, 2, 3} | 1 | y |';
    const rows = await rowsOf(text, { sets: 'pairs' });
    expect(rows.map(({ d }) => d).join('')).to.equal('xxxxyyyyyy');
    expect(new Set(rows.slice(0, 4).map(({ a, c }) => a + c)).size).to.equal(4);
    expect(titlesOf(() => outline(text, { sets: 'pairs' }, () => void it('runs')))).to.have.length(
      10,
    );
  });

  it('make literals afresh, and pass the marks on', async () => {
    const states = await statesOf(() =>
      specifyEach('| `[]` | {a, b} |\n| 1 | {a, b} | # @skip', ALL, (list, _) =>
        expect(list.push(0)).to.equal(1),
      ),
    );
    expect(states.join(' ')).to.equal('passed passed pending pending');
  });

  it('show the row as written, and the values that failed', async () => {
    const fail = (n, m) => expect(n).to.not.equal(3);
    const [, , text, , code] = await run(() => {
      specifyEach(
        `#| n: number | m   |
          | 1         | a   |
          | {2, 3}    | {b} |`,
        ALL,
        fail,
      );
      specifyEach([[new Set([2, 3]), 'b']], ALL, fail);
    });
    expect(text.error.stack).to.match(
      /\| \{2, 3\} +\| \{b\} \|\n +with n: 3, m: "b"\n +at row 2 \(spec/,
    );
    expect(code.error.stack).to.match(/\| Set\{ 2, 3 \} \| "b" \|\n +with n: 3\n/);
  });

  it('underline the set that has a broken item', async () => {
    const [, , error] = await cellsOf('| 1 | a |\n| {`1`, `nope`} | a |', ALL);
    expect(error.message).to.include(`| {\`1\`, \`nope\`} | a |\n     ${'^'.repeat(13)}\n`);
    expect(error.location.row).to.equal(2);
  });

  specifyEach.yields(
    [
      {
        case: 'empty braces',
        source: '| { } | a |',
        sets: 'all',
        error: 'this set is empty, so its row would give no test',
      },
      {
        case: 'an empty Set',
        source: [[new Set(), 1]],
        sets: 'all',
        error: 'this set is empty, so its row would give no test',
      },
      {
        case: 'a repeated text',
        source: '| {a, b,a} | a |',
        sets: 'pairs',
        error: 'this set has "a" twice',
      },
      {
        case: 'a repeated literal',
        source: '| {`1`, 1, `1`} | a |',
        sets: 'all',
        error: 'this set has "`1`" twice',
      },
      {
        case: 'a repeated NaN',
        source: table`{${NaN}, ${NaN}} | a`,
        sets: 'all',
        error: 'this set has "NaN" twice',
      },
      {
        case: 'a set as the result',
        source: '| a | {a} |',
        sets: 'all',
        error: 'the last column is the result, so it cannot hold a set',
      },
      {
        case: 'an unknown option',
        source: '| a | a |',
        sets: 'some',
        error: 'the option "sets" cannot be "some"',
      },
      {
        case: 'too many combinations in one row',
        source: `${`${setOf(100)}|`.repeat(200)} a`,
        sets: 'all',
        error: 'the sets up to this row give more than the limit of 1,000,000 tests',
      },
      {
        case: 'too many pairs of two sets',
        source: `${setOf(1000)} | ${setOf(1000)} | a\n1 | 1 | a`,
        sets: 'pairs',
        error: 'the sets up to this row give more than the limit of 1,000,000 tests',
      },
      {
        case: 'too many pairs in all rows',
        source: `${setOf(249)} | ${setOf(249)} | {1, 2} | a\n`.repeat(17),
        sets: 'pairs',
        error: 'the sets up to this row give more than the limit of 1,000,000 tests',
      },
      {
        case: 'too many values for pairs',
        source: `${setOf(250)} | ${setOf(249)} | {1, 2} | a`,
        sets: 'pairs',
        error: 'the sets of this row are over the limit of 500 values for pairs',
      },
    ],
    { label: 'case' },
    (source, sets) =>
      firstLine(loadError(() => specifyEach.yields(source, { sets }, (...cells) => {}))),
  );

  it('name the place and the remedy', () => {
    expectError(
      loadError(() => specifyEach('| {a} |\n| {} |', ALL, () => {})),
      'BAD_CELL',
      'this set is empty, so its row would give no test',
      '<spec>',
      ' | {} |',
      '   ^^',
      'Add a value. For one value, write a literal, or give the column the type json or expr.',
    );
  });
});

describe('short arrays', () => {
  const ROWS = [['a', '1', 'x'], ['b', '2'], ['c', undefined], []];

  it('pass fewer arguments, from code and from files', async () => {
    expect(await cellsOf(ROWS)).to.deep.equal(ROWS);
    for (const name of ['a.json', 'a.yaml']) {
      const file = tableFile(fileWith(name, '[[1], [1, "2"]]'));
      expect(await cellsOf(file, { types: { col2: 'number' } })).to.deep.equal([[1], [1, 2]]);
    }
  });

  it('keep done in its place, and have titles of their own length', async () => {
    const seen = [];
    const results = await run(() =>
      specifyEach(ROWS, (a, b, c = 'default', done) => done(void seen.push(c))),
    );
    expect(seen).to.deep.equal(['x', 'default', 'default', 'default']);
    expect(results.map(({ title, state }) => `${state} ${title}`)).to.deep.equal([
      'passed a: "a", b: "1" yields "x"',
      'passed a: "b" yields "2"',
      'passed a: "c" yields undefined',
      'passed yields undefined',
    ]);
  });

  it('end with their own result under yields', async () => {
    const results = await run(() =>
      specifyEach.yields([[1, 1, 2], [1, 1], [0], [1, 2]], (...inputs) => inputs.length),
    );
    expect(results.map(({ state }) => state).join(' ')).to.equal('passed passed passed failed');
    expect(results[1].title).to.equal('col1: 1 yields 1');
    expect(loadError(() => specifyEach.yields([[1], []], (a) => {})).code).to.equal('ROW_WIDTH');
  });

  it('stay an error under a header, and beside a callback that drops cells', () => {
    expect(loadError(() => specifyEach(ROWS, { header: true }, () => {})).code).to.equal(
      'ROW_WIDTH',
    );
    expect(loadError(() => specifyEach(ROWS, (a, b) => {})).code).to.equal('PARAMETERS');
  });
});
