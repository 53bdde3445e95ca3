// Plain `it`, so that a fault in the parser cannot hide its own failure.

import { expect } from 'chai';
import { parseTable } from '../../src';

const texts = (row) => row?.cells.map(({ text }) => text);
const rows = (text, options?) => parseTable(text, options).rows.map(texts);
const header = (text, options?) => texts(parseTable(text, options).header);

function reads(title, text, expected, options?) {
  it(title, () => expect(rows(text, options)).to.deep.equal(expected));
}

function heads(title, text, expectedHeader, expectedRows, options?) {
  it(title, () =>
    expect([header(text, options), rows(text, options)]).to.deep.equal([
      expectedHeader,
      expectedRows,
    ]),
  );
}

describe('parseTable', () => {
  describe('cells', () => {
    reads('are trimmed', '|  a b | c\t|', [['a b', 'c']]);
    reads('are trimmed of Unicode space', '|\u00a0a\u3000|\u2003é |', [['a', 'é']]);
    reads('may be empty', '| | a || |', [['', 'a', '', '']]);
    reads('may be one empty cell', '| |\n||', [[''], ['']]);
    reads('need no padding', '|a|b|', [['a', 'b']]);
    reads('read \\| as a pipe', '| a\\|b | \\|\\| | \\||', [['a|b', '||', '|']]);
    reads('read \\| at the start of a line', '\\|a | b', [['|a', 'b']]);
    reads('keep other backslashes', '| \\d+ | C:\\tmp\\ | \\\\ | \\n |', [
      ['\\d+', 'C:\\tmp\\', '\\\\', '\\n'],
    ]);
    reads('keep a control character', '| \x01a\x7f |', [['\x01a\x7f']]);
    reads('may start with slashes', '//a | b\n/ | c\n/a // b | d', [
      ['//a', 'b'],
      ['/', 'c'],
      ['/a // b', 'd'],
    ]);
  });

  describe('lines', () => {
    reads('may be rules with spaces or a comment after them', '| a |\n| b |\n|---|  \n|---| # c', [
      ['a'],
      ['b'],
    ]);
    for (const end of ['\n', '\r\n', '\r']) {
      it(`may end in ${JSON.stringify(end)}`, () => {
        const { rows } = parseTable(['\ufeff| a |', '', ' \t', '   | b |', ''].join(end));
        expect(rows.map(({ line, cells }) => [line, cells[0].text])).to.deep.equal([
          [1, 'a'],
          [4, 'b'],
        ]);
      });
    }
    reads('choose their outer pipes', '| a | b |\nc | d\n| e | f\ng | h |', [
      ['a', 'b'],
      ['c', 'd'],
      ['e', 'f'],
      ['g', 'h'],
    ]);
    reads('need no pipes in one column', 'a\nb c\n| d |', [['a'], ['b c'], ['d']]);
    reads('need no closing pipe where the first has none', '| a\n| b\n| c |', [
      ['a'],
      ['b'],
      ['c'],
    ]);
  });

  describe('comments', () => {
    const commented = (text) => parseTable(text).rows.map((row) => [texts(row), row.comment]);
    for (const [line, cells, comment] of [
      ['| 10 | 2 | 12 | # edge case', ['10', '2', '12'], 'edge case'],
      ['| #0af | blue |', ['#0af', 'blue'], undefined],
      ['| blue | #0af |', ['blue', '#0af'], undefined],
      ['| issue #7 | open | # a | b', ['issue #7', 'open'], 'a | b'],
      ['| a | b |#note ', ['a', 'b'], 'note'],
      ['| a | b | #', ['a', 'b'], ''],
      ['| a | b | #@skip | x', ['a', 'b'], '@skip | x'],
      ['| a | # b | c |', ['a', '# b', 'c'], undefined],
      ['| a | # b |', ['a', '# b'], undefined],
      ['a | #b', ['a', '#b'], undefined],
      ['a | b #7', ['a', 'b #7'], undefined],
      ['a | b | # c', ['a', 'b'], 'c'],
      ['| #a', ['#a'], undefined],
      ['| # a', ['# a'], undefined],
      ['a | `1` # note', ['a', '`1`'], 'note'],
      ['a | `1 # 2`', ['a', '`1 # 2`'], undefined],
      ['| `1` # x | b |', ['`1` # x', 'b'], undefined],
    ]) {
      it(`reads ${line}`, () => expect(commented(line)).to.deep.equal([[cells, comment]]));
    }
    reads('let the other rows tell a comment that ends in a pipe', '| a | # x |\n| b |', [
      ['a'],
      ['b'],
    ]);
    reads('let the other rows tell a cell', '| a | #x\n# note\n|---|\n| b | c', [['b', 'c']]);
    reads('let a commented header tell a comment', '#| h |\n| a | # x |', [['a']]);
    reads('let a commented header tell a cell', '#| h | i |\n| a | #x', [['a', '#x']]);
    reads('use only the first commented row for that', '#| h |\n#| i | j |\n| a | # x |', [['a']]);
    reads('use no commented row with a header option', '#| h |\n| a | # x |', [['a', '# x']], {
      header: false,
    });
    reads('may look like rows where rows have opening pipes', '#0af | blue\n| a | b |', [
      ['a', 'b'],
    ]);
    reads('may be prose with a pipe', '# either | or\n## a | b\n#\n#note\na | b\n#| c | d', [
      ['a', 'b'],
    ]);
    reads('may be a bare hash in one column', 'a\n#\n##\n# b', [['a']]);

    it('are listed in order, without the header', () => {
      expect(parseTable('# one\n#| a |\n| 1 |\n  #two  \n#| 2 |').comments).to.deep.equal([
        { text: 'one', line: 1 },
        { text: 'two', line: 4 },
        { text: '| 2 |', line: 5 },
      ]);
    });

    it('include a commented row that lost to a ruled header', () => {
      expect(
        parseTable('#| x |\n# y\n| a |\n|---|\n| 1 |').comments.map(({ line }) => line),
      ).to.deep.equal([1, 2]);
    });
  });

  describe('literals', () => {
    const literals = (text, options?) =>
      parseTable(text, options).rows[0].cells.map((cell) => cell.literal && cell.text);
    for (const [line, expected] of [
      ['| `true || false` | yes |', ['`true || false`', false]],
      ["| `'#'` | `'a\\|b'` |", ["`'#'`", "`'a|b'`"]],
      ['`1`|`2`', ['`1`', '`2`']],
      ['| `` |', ['``']],
      ['| \\`null\\` | \\`1 | 2\\` |', ['`null`', '`1 | 2`']],
      ['| \\`a` |', [false]],
      ['| `a` b | a `b` | ` |', [false, false, false]],
      ['| `a | b |', [false, false]],
      ['| a` | b |', [false, false]],
      ['| `a`#b', [false]],
    ]) {
      it(`reads ${line}`, () => expect(literals(line)).to.deep.equal(expected));
    }
    it('can be turned off', () => {
      expect(literals('| `a` | `b | c` |', { literals: false })).to.deep.equal([
        false,
        false,
        false,
      ]);
    });
  });

  describe('rules', () => {
    for (const rule of [
      '|---|:-:|',
      '|---+---|',
      '+---+---+',
      '---+---',
      '---|---',
      '|-|-|',
      '| --- | --: |',
      '| - | - |',
      '------',
      '|:--|--:| # note',
      '-|-',
      '|-',
      '--- | ---',
    ]) {
      heads(`${rule} marks the header`, `| a | b |\n${rule}\n| 1 | 2 |`, ['a', 'b'], [['1', '2']]);
    }
    heads(
      'may box a table',
      '+---+---+\n| a | b |\n+---+---+\n| 1 | 2 |\n+---+---+\n| 3 | 4 |\n+---+---+',
      ['a', 'b'],
      [
        ['1', '2'],
        ['3', '4'],
      ],
    );
    heads('mark no header further down', '| a |\n| b |\n|---|\n| c |\n|-|', undefined, [
      ['a'],
      ['b'],
      ['c'],
    ]);
    heads('are data when padded, further down', '| a | b |\n| c | d |\n| --- | --- |', undefined, [
      ['a', 'b'],
      ['c', 'd'],
      ['---', '---'],
    ]);
    heads('are data when padded, as the first row', '| --- | --- |\n| a | b |', undefined, [
      ['---', '---'],
      ['a', 'b'],
    ]);
    heads(
      'are data when padded, under a rule',
      '| a | b |\n|---|---|\n| --- | --- |',
      ['a', 'b'],
      [['---', '---']],
    );
    heads(
      'are data when padded, with no header',
      '| a | b |\n| --- | --- |',
      undefined,
      [
        ['a', 'b'],
        ['---', '---'],
      ],
      { header: false },
    );
    heads(
      'are skipped with no header',
      '| a | b |\n|---|---|\n| 1 | 2 |',
      undefined,
      [
        ['a', 'b'],
        ['1', '2'],
      ],
      { header: false },
    );
    heads('need three dashes in one column', '| + |\n| - |\n| -- |', undefined, [
      ['+'],
      ['-'],
      ['--'],
    ]);
    heads('have three dashes in one column', '| a |\n| --- |\n| - |', ['a'], [['-']]);
    heads(
      'may be bare under a bare column',
      'a\n---\nb\n---\n-+-',
      ['a'],
      [['b'], ['---'], ['-+-']],
    );
    heads('may have a pipe under a bare column', 'a\nb\n|---|\nc', undefined, [
      ['a'],
      ['b'],
      ['c'],
    ]);
    heads('may be bare in one column with pipes', '| a |\n| b |\n---\n| c |', undefined, [
      ['a'],
      ['b'],
      ['c'],
    ]);
    heads(
      'may follow a commented header',
      '#| a | b |\n| --- | --- |\n| --- | --- |\n| --- | --- |',
      ['a', 'b'],
      [
        ['---', '---'],
        ['---', '---'],
      ],
    );
    heads(
      'leave short dashes under a first row',
      '#| a | b |\n| 1 | 2 |\n| - | -- |',
      ['a', 'b'],
      [
        ['1', '2'],
        ['-', '--'],
      ],
    );
    heads('may be short under an unpadded header', '|a|b|\n|-|-|\n|1|2|', ['a', 'b'], [['1', '2']]);
    heads('may be long among unpadded rows', '|a|b|\n|c|d|\n|--|-|', undefined, [
      ['a', 'b'],
      ['c', 'd'],
    ]);
    heads('may be short among rows padded on one side', 'a |b\nc |d\n-|-\ne| f\n-|-', undefined, [
      ['a', 'b'],
      ['c', 'd'],
      ['e', 'f'],
    ]);
    for (const [line, cells] of [
      ['| --- | x |', ['---', 'x']],
      ['| x--- | ---x |', ['x---', '---x']],
      ['| `---` | --- |', ['`---`', '---']],
      ['|:|---|', [':', '---']],
      ['|+|+|', ['+', '+']],
      ['|---|x', ['---', 'x']],
      ['-| #a |', ['-', '#a']],
      ['x|---|', ['x', '---']],
      ['||---|', ['', '---']],
    ]) {
      heads(`${line} is data`, `| a | b |\n${line}`, undefined, [['a', 'b'], cells]);
    }
    it('do not make a two-character cell a rule', () => {
      expect(() => parseTable('| a | b |\n--')).to.throw('this row has 1 cell');
    });
  });

  describe('the header', () => {
    heads('may be a commented row', '#| a | b |\n | 1 | 2 |', ['a', 'b'], [['1', '2']]);
    heads(
      'may hold prose',
      '# intro\n# | arg1 (never negative) | + |\n| 1 | 2 |',
      ['arg1 (never negative)', '+'],
      [['1', '2']],
    );
    heads(
      'may have a comment of its own',
      '#| a | b | # note\n| 1 | 2 |',
      ['a', 'b'],
      [['1', '2']],
    );
    heads('may stand in a commented box', '#|---|\n#| a |\n#|---|\n| 1 |', ['a'], [['1']]);
    heads('is the first commented row', '#| a |\n#| b |\n| 1 |', ['a'], [['1']]);
    heads('is no later commented row', '#| a | b |\n#| c |\n| 1 |', undefined, [['1']]);
    heads('is no commented row below a row', '| 1 |\n#| a |\n| 2 |', undefined, [['1'], ['2']]);
    heads('is a ruled row before a commented one', '#| x |\n| a |\n|---|\n| 1 |', ['a'], [['1']]);
    heads('is the first row on request', '#| x |\n| a |\n| 1 |', ['a'], [['1']], { header: true });
    heads('is no row on request', '#| x |\n| a |', undefined, [['a']], { header: false });

    it('says whether it is commented', () => {
      expect(parseTable('#| a |\n| 1 |').header.commented).to.equal(true);
      expect(parseTable('| a |\n|---|\n| 1 |').header.commented).to.equal(false);
    });
  });

  it('gives the position of every cell', () => {
    const { header, rows } = parseTable('\n # | a | b |\n  | x\\|y |   `1` | # note');
    expect(header.cells.map(({ column }) => column)).to.deep.equal([6, 10]);
    expect(rows).to.deep.equal([
      {
        line: 3,
        text: '  | x\\|y |   `1` | # note',
        comment: 'note',
        cells: [
          { text: 'x|y', literal: false, column: 5 },
          { text: '`1`', literal: true, column: 14 },
        ],
      },
    ]);
    expect(parseTable('  a|b').rows[0].cells.map(({ column }) => column)).to.deep.equal([3, 5]);
  });
});
