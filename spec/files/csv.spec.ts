import { expect } from 'chai';
import fc from 'fast-check';
import { specifyEach, tableFile } from '../../src';
import { firstLine, loadError } from '../support/errors';
import { fileWith } from '../support/files';
import { cellsOf, rowsOf, run } from '../support/mocha';
import { holds, textOf } from '../support/property';

const csv = (content, options?) =>
  tableFile(fileWith('a.csv', content), { header: true, ...options });
const types = { n: 'number' };

describe('CSV', () => {
  specifyEach(
    [
      ['semicolons', 'name;n\na;1.5\nb;2'],
      ['tabs', 'name\tn\na\t1.5\nb\t2'],
      ['pipes', 'name|n\na|1.5\nb|2'],
      ['a sep= line', 'sep=;\r\nname;n\r\na;1.5\r\nb;2'],
      ['decimal commas', 'name;n\na;1,5\nb;2'],
      ['decimal commas in every row', 'name;n\na;1,5\nb;2,0'],
      ['spaces around names', ' name , n\na,1.5\nb,2'],
      ['a space after each separator', 'n, name\n1.5, a\n2,   b'],
      ['tabs and decimal commas', 'name\tn\na\t1,5\nb\t2'],
      ['spaces before quotes', '"name", "n"\n"a", "1.5"\n"b", "2"'],
      ['quotes everywhere', '"name";"n"\n"a";"1,5"\n"b";"2"'],
      ['empty rows', '\n,\nname,n\n\na,1.5\n,\n  \nb,2\n,,,'],
      ['empty trailing columns', 'name,n,,\na,1.5,,\nb,2,,'],
      ['trailing separators in some rows', 'name,n\na,1.5,\nb,2,,'],
      ['a title', 'Cases\nname,n\na,1.5\nb,2'],
      ['a padded title', 'Cases;;\n;;\nname;n;\na;1,5;\nb;2;'],
      ['a title of two lines', 'Cases, 2025\nby hand\n\nname;n\na;1,5\nb;2'],
      ['mixed line ends', 'name,n\r\na,1.5\nb,2\r'],
    ],
    'with %saved reads as a clean file',
    async (saved, content) => {
      expect(await rowsOf(csv(content), { types })).to.deep.equal([
        { name: 'a', n: 1.5 },
        { name: 'b', n: 2 },
      ]);
    },
  );

  specifyEach(
    [
      [
        'backticks, hashes and spaces',
        'a,b\n#x,`1`\n y ,-',
        [
          ['#x', '`1`'],
          [' y ', '-'],
        ],
      ],
      ['spaces that only some separators have', 'a,b\nx, y', [['x', ' y']]],
      ['quoted spaces', 'a, b\nx," y"', [['x', ' y']]],
      ['quoted spaces, and not padding', 'a, b, c\nx," y", z', [['x', ' y', 'z']]],
      ['quoted spaces after padding', 'a, b, c\nx, " y", z', [['x', ' y', 'z']]],
      ['spaces under a quoted header', '"a","b"\nx, y', [['x', ' y']]],
      ['stray quotes', 'a,b\n5" pipe,"x,""y"""', [['5" pipe', 'x,"y"']]],
      ['quoted empty cells', 'a\n""\nb', [[''], ['b']]],
      ['one column with other separators', 'a\nx;y\nz', [['x;y'], ['z']]],
      ['semicolons in comma cells', 'a,b\nx;y;z,1', [['x;y;z', '1']]],
      ['types in the header', 'a: number,b\n1,2', [[1, '2']]],
    ],
    'keeps %what',
    async (what, content, cells) => expect(await cellsOf(csv(content))).to.deep.equal(cells),
  );

  it('takes quotes in a TSV file for text where they are no pair', async () => {
    expect(
      await cellsOf(tableFile(fileWith('a.tsv', 'a\tb\n"x" y\tz,1'), { header: true })),
    ).to.deep.equal([['"x" y', 'z,1']]);
  });

  it('takes a delimiter, and no header', async () => {
    expect(await cellsOf(csv('a, b\nx, y', { delimiter: ',' }))).to.deep.equal([['x', ' y']]);
    expect(await cellsOf(csv('1,5;2\n3,5;4', { delimiter: ';', header: false }))).to.deep.equal([
      ['1,5', '2'],
      ['3,5', '4'],
    ]);
    expect(await cellsOf(csv('1,2', { header: undefined }), { header: false })).to.deep.equal([
      ['1', '2'],
    ]);
  });

  it('reads thousands where the file shows its decimal mark, and refuses them where it does not', async () => {
    const numbers = async (...cells) =>
      (await rowsOf(csv(`x;n\n${cells.map((cell) => `a;${cell}`).join('\n')}`), { types })).map(
        (row) => row.n ?? row.code,
      );
    expect(await numbers('1.234,5', '1,500', '1.500')).to.deep.equal([1234.5, 1.5, 'BAD_CELL']);
    expect(await numbers('2.5', '1,500', '1.500')).to.deep.equal([2.5, 'BAD_CELL', 1.5]);
    expect(await numbers('1,500', '1.500')).to.deep.equal(['BAD_CELL', 'BAD_CELL']);
  });

  it('takes a point for the decimal mark between tabs, unless the column shows a comma', async () => {
    const numbers = async (text) =>
      (await rowsOf(csv(text), { types })).map((row) => row.n ?? row.code);
    expect(await numbers('x\tn\n1,5\t3.141\na\t1,500')).to.deep.equal([3.141, 'BAD_CELL']);
    expect(await numbers('x\tn\na\t3.141\na\t1,5').catch(({ code }) => code)).to.equal('AMBIGUOUS');
  });

  specifyEach(
    [
      ['tsv', 'a|b\tyes\nc|d\t\tno'],
      ['csv', 'a|b,yes\nc|d,,no'],
    ],
    'takes a row of the wrong width in a %format file for no sign of another delimiter',
    (format, content) => {
      const file = tableFile(fileWith(`a.${format}`, content));
      const { code, location } = loadError(() => specifyEach(file, (x, y) => {}));
      expect([code, location.line]).to.deep.equal(['ROW_WIDTH', 2]);
    },
  );

  it('reads a row by that row and the header alone', async () => {
    const cell = fc.constantFrom('x', ' x', 'x ', '"x"', ' "x"', '"x" ', '" x"');
    const row = fc.tuple(cell, cell).map((cells) => cells.join(','));
    await holds(
      fc.asyncProperty(row, row, fc.array(row, { maxLength: 3 }), async (header, own, others) => {
        const [alone] = await cellsOf(csv([header, own].join('\n')));
        const all = await cellsOf(csv([header, ...others, own].join('\n')));
        expect(all.at(-1)).to.deep.equal(alone);
      }),
      150,
    );
  });

  it('counts lines through a cell that spans them', async () => {
    const results = await run(() =>
      specifyEach(csv('sep=,\r\na,b\r\n"x\r\n\r\ny",1\r\n\r\nz,2'), () => expect.fail()),
    );
    expect(results.map(({ error }) => /a\.csv:(\d+):/.exec(error.stack)[1])).to.deep.equal([
      '3',
      '7',
    ]);
  });

  specifyEach(
    [
      {
        fault: 'a quote that is never closed',
        content: 'a,b\n1,2\nx,"y\nz,3',
        line: 3,
        problem: 'this quote is never closed',
        remedy: 'write a quote inside it twice',
      },
      {
        fault: 'text after a closing quote',
        content: 'a;b\n"é";2\n"x"y;2',
        line: 3,
        problem: 'this cell is only partly in quotes',
        remedy: 'Put the whole cell in quotes',
      },
      {
        fault: 'a quote that closes in the next row',
        content: 'a,b\n"x,1\ny"z,2',
        line: 2,
        problem: 'this cell is only partly in quotes',
        remedy: 'Put the whole cell in quotes',
      },
      {
        fault: 'one row that is too wide',
        content: 'a,b\n1,2\n1,2,3',
        line: 3,
        problem: 'this row has 3 cells, but the header has 2',
        remedy: 'put quotes around',
      },
      {
        fault: 'rows that are all too wide',
        content: 'a,b\nx,y,z\nu,v,w',
        line: 2,
        problem: 'this row has 3 cells, but the header has 2',
        remedy: 'put quotes around',
      },
      {
        fault: 'a row that is too narrow',
        content: 'a;b\n1\n1;2',
        line: 2,
        problem: 'this row has 1 cell, but the header has 2',
        remedy: '";"',
      },
      {
        fault: 'two delimiters that both fit',
        content: 'a,b;c\n1,2;3',
        line: undefined,
        problem: 'the cells of this file may be separated by "," or by ";"',
        remedy: '"delimiter" option',
      },
      {
        fault: 'a first line that may be a title',
        content: 'name\nDoe, Jane\nRoe, Rick',
        line: 1,
        problem: 'this line may be a title, or the header of a table with one column',
        remedy: '"delimiter" option',
      },
      {
        fault: 'too many columns',
        content: `a\n${','.repeat(30_000)}b`,
        line: undefined,
        problem: 'this table is over the limit of 1,000 columns',
        remedy: 'Split it',
      },
    ],
    'refuses %fault',
    (fault, content, line, problem, remedy) => {
      const error = loadError(() => specifyEach(csv(content), () => {}));
      expect([firstLine(error), error.location.line]).to.deep.equal([problem, line]);
      expect(error.message).to.include(remedy);
    },
  );

  it('reads any written grid back the same, at its lines', async () => {
    const cell = textOf([',', ';', '\t', '|', '"', '\n', ' ', 'a', '1', 'é', '#'], 4);
    const grid = fc.array(
      fc.tuple(cell, cell).filter((row) => row.join('').trim() !== ''),
      { minLength: 1, maxLength: 4 },
    );
    await holds(
      fc.asyncProperty(grid, fc.constantFrom(',', ';', '\t'), async (rows, delimiter) => {
        const write = (text) =>
          /["\n]/.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
        const records = [['left', 'right'], ...rows].map(
          (row) => `${row.map(write).join(delimiter)}\n`,
        );
        const seen = [];
        const results = await run(() =>
          specifyEach(csv(records.join('')), (left, right) =>
            expect.fail(seen.push([left, right])),
          ),
        );
        expect(seen).to.deep.equal(rows);
        const lines = rows.map(
          (_, at) =>
            records
              .slice(0, at + 1)
              .join('')
              .split('\n').length,
        );
        expect(
          results.map(({ error }) => Number(/a\.csv:(\d+):/.exec(error.stack)[1])),
        ).to.deep.equal(lines);
      }),
      100,
    );
  });
});
