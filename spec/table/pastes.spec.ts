import { expect } from 'chai';
import { parseTable, specifyEach } from '../../src';
import { errorOf } from '../support/errors';

const PSQL = ' a | b | c\n---+---+---\n';

describe('a paste', () => {
  specifyEach(
    [
      [`${PSQL}   | 2 | 3\n 1 | 2 |\n   | 2 |\n   |   |`, ',2,3;1,2,;,2,;,,'],
      [' a | b\n---+---\n   |  \n 1 | 2', ',;1,2'],
      [`${PSQL} 1 | 2 | 3\r\n (1 row) \r\n\r\n`, '1,2,3'],
      [`${PSQL} 1 | 2 | 3\r(1 row)`, '1,2,3'],
      [
        `\n\n${PSQL}${' 1 | 2 | 3\n'.repeat(12)}(12 rows)${' '.repeat(99)}`,
        Array(12).fill('1,2,3').join(';'),
      ],
      ['| a |\n|---|\n| 1 |\n10 rows in set, 12 warnings (0,01 sec)', '1'],
      ['| a |\n|---|\n| 1 |\n2 rows in set, 1 warning', '1'],
      [' a\n---\n(1 row)\n---\n(1 row)', '(1 row);---'],
      ['a\n+-+\nb', 'a;+-+;b'],
      ['a\n+--+\nb\n(1 row)', 'b'],
      ['a\n(1 row)', 'a;(1 row)'],
      ['a\n---\nsee (1 row)', 'see (1 row)'],
      ['a\n---\n(1 row) more', '(1 row) more'],
      ['x┌──┐', 'x┌──┐'],
      ['┌──┐x', '┌──┐x'],
      ['a\n┌──┐', 'a;┌──┐'],
    ],
    'of %text has the rows %rows',
    (text, rows) => {
      const cells = parseTable(text).rows.map((row) => row.cells.map((cell) => cell.text));
      expect(cells.join(';')).to.equal(rows);
    },
  );

  it('gives an empty cell at an edge a column there', () => {
    const [{ cells }] = parseTable(`${PSQL}   | 2 |`).rows;
    expect(cells.map(({ column }) => column)).to.deep.equal([4, 6, 9]);
  });

  specifyEach(
    [
      ' a | b\n---|---\n   | 2',
      ' a | b\n+--+---\n   | 2',
      ' a | b\n---+---+\n   | 2',
      '| a | b |\n---+---\n   | 2',
      ' a | b\n 1 | 2\n---+---\n   | 2',
      '---+---\n a | b\n   | 2',
    ],
    "has no empty cells at its edges unless its rule is psql's: %text",
    (text) => expect(errorOf(() => parseTable(text)).code).to.equal('ROW_WIDTH'),
  );
});
