import { expect } from 'chai';
import { parseTable, specifyEach } from '../../src';
import limits = require('../../src/base/limits');
import { errorOf, expectError, firstLine } from '../support/errors';

const refused = (text) => errorOf(() => parseTable(text));

describe('table text is limited to', () => {
  it('1,000 columns', () => {
    expect(parseTable('|a'.repeat(1000)).rows[0].cells).to.have.length(1000);
    expect(parseTable(`${'|a'.repeat(1000)}| # ${'|'.repeat(2000)}x`).rows[0].cells).to.have.length(
      1000,
    );
    expect(refused(`${'|a'.repeat(1000)}\n|a`).code).to.equal('ROW_WIDTH');
    expect(parseTable(`${'|a'.repeat(1000)}\n${'|--'.repeat(999)}|x`).rows).to.have.length(2);
    for (const text of ['|a'.repeat(1001), `a | b\n${'|a'.repeat(5000)}`]) {
      expect(firstLine(refused(text))).to.equal('this table is over the limit of 1,000 columns');
    }
  });

  describe('a number of rows, here 5,', () => {
    const real = limits.MAX_ROWS;
    beforeEach(() => Object.assign(limits, { MAX_ROWS: 5 }));
    afterEach(() => Object.assign(limits, { MAX_ROWS: real }));

    specifyEach(
      [
        ['', '| a |\n', '', 6],
        ['#| n |\n', '| a |\n', '#| b |\n |--|\n  # c', 7],
        ['| n |\n|---|\n', '| a |\n', '(5 rows)', 8],
        ['| n |\n|---|\n', '| a |\n', '', 8],
      ],
      'between %{start} and %{end}',
      (start, row, end, line) => {
        expect(parseTable(start + row.repeat(5) + end).rows).to.have.length(5);
        const { code, location } = refused(start + row.repeat(6) + end);
        expect([code, location.line]).to.deep.equal(['LIMIT', line]);
      },
    );

    specifyEach([6, 9], 'and reading stops soon after it: %rows of dashes', (rows) => {
      const { code, location } = refused('-\n'.repeat(rows));
      expect([code, location.line]).to.deep.equal(['LIMIT', Math.min(rows, 7)]);
    });
  });

  it('64 MiB, in bytes', () => {
    for (const text of ['a'.repeat(2 ** 26 + 1), '漢'.repeat(2 ** 26 / 3 + 1)]) {
      expectError(
        refused(text),
        'LIMIT',
        'this table is over the limit of 64 MiB',
        'Split it into smaller tables.',
      );
    }
    expect(parseTable('a'.repeat(2 ** 26)).rows).to.have.length(1);
  });
});
