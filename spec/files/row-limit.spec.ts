import { expect } from 'chai';
import { specifyEach, tableFile } from '../../src';
import { parseText } from '../../src/table/text/parse';
import { firstLine, loadError } from '../support/errors';
import { fileWith } from '../support/files';

describe('the limit of rows', () => {
  it('lets 1,000,000 rows of text through, the header aside', () => {
    const rows = 'a\n'.repeat(1_000_001);
    expect(parseText(rows, { literals: true, header: true }).rows).to.have.length(1_000_000);
  });

  specifyEach(
    [
      ['yaml', '', '- 1\n', ''],
      ['json', '[', '1, ', '1]'],
      ['jsonl', '', '{}\n', ''],
      ['csv', 'a\n', 'x\n', ''],
      ['md', '|a|\n|-|\n', '|x|\n', ''],
      ['table', '', '|x|\n', ''],
    ],
    'refuses one row too many in %format',
    (format, start, row, end) => {
      const file = fileWith(`a.${format}`, start + row.repeat(1_000_001) + end);
      const error = loadError(() => specifyEach(tableFile(file), () => {}));
      expect(firstLine(error)).to.include('limit of 1,000,000 rows');
    },
  );
});

specifyEach([' ', '@a '], 'reads a CSV cell that has millions of %{text}', (text) => {
  const path = fileWith('a.csv', `a;b\n"x";y\n${text.repeat(4e6)}z;1`);
  expect(() => tableFile(path)).to.not.throw();
});
