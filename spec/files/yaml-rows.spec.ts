import { expect } from 'chai';
import { specifyEach, tableFile } from '../../src';
import { attempt } from '../../src/errors';
import { checkRowCount } from '../../src/files/formats/yaml-rows';
import { errorOf, firstLine } from '../support/errors';
import { fileWith } from '../support/files';

describe('the count of YAML rows before parsing', () => {
  specifyEach(
    String.raw`
      #| start: json  | repeated: json | times: number | refused: boolean |
       | ""           | "- 1\n"        | 1_000_001     | no               | # a header and the most rows
       | "# a\n---\n" | "  -\n"        | 1_000_002     | yes              |
       | ""           | "---\na: 1\n"  | 1_000_002     | yes              |
       | "1\n"        | "---\n"        | 1_000_002     | no               | # empty documents
       | "a:\n"       | "- 1\n"        | 1_000_002     | no               | # one row with a long list
       | "- a:\n"     | "  - 1\n"      | 1_000_002     | no               |
       | "- 1\n---\n" | "- 1\n"        | 1_000_002     | no               |
    `,
    (start, repeated, times, refused) => {
      const error = attempt(() => checkRowCount(start + repeated.repeat(times)));
      expect(error?.code).to.equal(refused ? 'LIMIT' : undefined);
    },
  );

  it('is made for a file', () => {
    const file = fileWith('a.yaml', '- 1\n'.repeat(1_000_002));
    expect(firstLine(errorOf(() => tableFile(file)))).to.include('limit of 1,000,000 rows');
  });
});
