import { expect } from 'chai';
import { parseTable } from '../src';
import { parseText } from '../src/table/text/parse';
import { errorOf, expectError, firstLine } from './support/errors';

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

  it('1,000,000 rows, the header aside', () => {
    const rows = 'a\n'.repeat(1_000_001);
    expect(parseText(rows, { literals: true, header: true }).rows).to.have.length(1_000_000);
    for (const text of [rows, rows + rows]) {
      expect(firstLine(refused(text))).to.equal('this table is over the limit of 1,000,000 rows');
    }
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
