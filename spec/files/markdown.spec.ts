import { expect } from 'chai';
import { specifyEach, tableFile } from '../../src';
import { firstLine, loadError } from '../support/errors';
import { fileWith } from '../support/files';
import { cellsOf } from '../support/mocha';

const markdown = (content, options?) => tableFile(fileWith('a.md', content), options);
const one = (cell, indent = '') =>
  ['| a |', '| - |', `| ${cell} |`, ''].map((line) => indent + line).join('\n') + '\n';

describe('Markdown', () => {
  specifyEach(
    [
      ['after prose with pipes', `a | b\nc | d\n\n${one('yes')}`],
      ['straight after prose', `Text\n${one('yes')}`],
      [
        'after fenced code',
        `\`\`\`\`md\n\`\`\`\n${one('no')}\`\`\`\`\n~~~\n${one('no')}~~~\n${one('yes')}`,
      ],
      ['after indented code', `${one('no', '    ')}${one('yes')}`],
      ['after a comment', `<!--\n${one('no')}-->\n${one('yes')}`],
      ['after front matter', `---\ntitle: |\n${one('no', '  ')}---\n${one('yes')}`],
      ['in a list', `1. Step\n\n${one('yes', '    ')}`],
      ['in a quotation', one('yes', '> ')],
      ['before a heading', `${one('yes').trim()}\n## Next`],
    ],
    'finds the first table %where',
    async (where, content) => expect(await cellsOf(markdown(content))).to.deep.equal([['yes']]),
  );

  it('reads literals, types, marks and rows of dashes', async () => {
    const content = 'a | b: number\n:-- | --:\n- | `1`\n> x | 2\nx \\| y | 3';
    expect(await cellsOf(markdown(content))).to.deep.equal([
      ['-', 1],
      ['> x', 2],
      ['x | y', 3],
    ]);
    expect(await cellsOf(markdown('| a | b |\n| - | - |\n| - | - |'))).to.deep.equal([['-', '-']]);
  });

  const DOCUMENT = `# Top\n${one(1)}## Empty\n\`\`\`\n## Deep\n\`\`\`\n## The \`add\` rule ##\n### Deep\n${one(2)}Underlined\n---\n\n${one(3)}## Twice\n## Twice`;

  specifyEach(
    [
      ['Top', '1'],
      ['The `add` rule', '2'],
      ['the add rule', '2'],
      ['Deep', '2'],
      ['Underlined', '3'],
    ],
    'finds the section %section',
    async (section, cell) => {
      expect(await cellsOf(markdown(DOCUMENT, { section }))).to.deep.equal([[cell]]);
    },
  );

  specifyEach(
    [
      [DOCUMENT, 'Empty', 'this section has no table', 6],
      [DOCUMENT, 'Tpo', 'this file has no heading "Tpo"', undefined],
      [DOCUMENT, 'Twice', 'the heading "Twice" is here and at line 23', 24],
      ['Text', undefined, 'this file has no table', undefined],
      ['\n| a | b |\n|-|-|\n| 1 |', undefined, 'this row has 1 cell, but the header has 2', 4],
    ],
    'refuses: %problem',
    (content, section, problem, line) => {
      const error = loadError(() => specifyEach(markdown(content, { section }), () => {}));
      expect([firstLine(error), error.location.line]).to.deep.equal([problem, line]);
    },
  );
});
