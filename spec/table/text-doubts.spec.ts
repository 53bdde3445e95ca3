import { expect } from 'chai';
import { specifyEach, tableFile } from '../../src';
import { loadError, refusalsOf } from '../support/errors';
import { fileWith } from '../support/files';

const declare = (text, test, options?) => () =>
  specifyEach(tableFile(fileWith('a.table', text)), options, test);
const any = () => {};

/** The first line of a message, the line that it names, and its last line. */
function gist(message) {
  const lines = message.trim().split('\n');
  return [lines[0], Number(/a\.table:(\d+)/.exec(message)[1]), lines.at(-1).trim()];
}

const doubtsOf = async (...call: Parameters<typeof declare>) =>
  (await refusalsOf(declare(...call))).map(gist);

const WIDTH =
  'Make them equally wide: a pipe in a cell needs a backslash. Or set the "header" option.';
const unequal = (cells, so, line) => [
  `the commented row has ${cells} and this row has 2, so ${so}`,
  line,
  WIDTH,
];
const twoHeaders = (line) => [
  'this row has a rule under it, so it may be the header, but so may the comment above',
  line,
  'If it is data, move the rule above it. If it is the header, pass { header: true }.',
];
const typed = (line) => [
  'this row has types, as a header does, but would run as a test',
  line,
  'Put # before it or a rule under it. If it is data, pass { header: false }.',
];
const TABS = [
  'these cells seem to be separated by tabs, but only pipes separate cells',
  1,
  "Use pipes, or read a file with { format: 'tsv' }. For one column, put pipes around each row.",
];

describe('table text is refused', () => {
  specifyEach(
    [
      ['#| a | b | c |\n| 1 | 2 |', any, unequal('3 cells', 'the table would have no header', 2)],
      [
        '# prose\n|---|\n#| a |\n#| a | b | c |\n| 1 | 2 |',
        any,
        unequal('1 cell', 'the table would have no header', 5),
      ],
      [
        '#| `a|b` | c | d |\n| 1 | 2 |',
        any,
        unequal('3 cells', 'the table would have no header', 2),
      ],
      [
        '#| a | b | c |\n| 1 | 2 |\n|---|\n| 3 | 4 |',
        any,
        unequal('3 cells', 'this row would be the header', 2),
      ],
      ['#| x | y |\n| a | b |\n|---|\n| 3 | 4 |', (a, b) => {}, twoHeaders(2)],
      ['#| x | y |\n#| z |\n| a | b |\n|---|\n| 3 | 4 |', (a, b) => {}, twoHeaders(3)],
      ['| a: number | b |\n| 1 | 2 |', any, typed(1)],
      ['# alone\n| `1` | a: date |', any, typed(2)],
      ['a\tb\n\t1\t2\t', any, TABS],
      ['a\tb', (a) => {}, TABS],
    ],
    'for %text',
    async (text, test, doubt) => {
      expect(await doubtsOf(text, test)).to.deep.equal([doubt]);
    },
  );

  it('that shows the commented row above the other', async () => {
    const [message] = await refusalsOf(declare('#| a |\n| 1 | 2 |', any));
    expect(message).to.match(/#\| a \|\n.*\| 1 \| 2 \|/);
  });
});

describe('table text is not refused', () => {
  specifyEach(
    [
      ['#| a | b | c |\n| a | b |\n|---|\n| 1 | 2 |', (a, b) => {}],
      ['#| a | b | c |\n| 1 | 2 |', any, { header: false }],
      ['#| a | b |\n#| 0 |\n| 1 | 2 |', any],
      ['| 1 | 2 |\n#| 3 |\n| 4 | 5 |', any],
      ['| a: number | b |\n| 1 | 2 |', any, { header: false }],
      ['| a: number | b |\n|---|\n| 1 | 2 |', any],
      ['#| a | b |\n| a: number | b |', any],
      ['| a: number | b |\n| c | d: date |', any],
      ['| a: noon | b |', any],
      ['a\nb', any],
      ['a\tb\nc', any],
      ['| a\tb |\n| c\td |', any],
      ['a\tb | c', any],
    ],
    'for %text',
    async (text, test, options) => {
      expect(await doubtsOf(text, test, options)).to.deep.equal([]);
    },
  );
});

describe('table text is refused', () => {
  const drawn = (format, line, remedy) => [`this table is written ${format}`, line, remedy];
  const BOX = 'Replace each │ with a pipe, and remove the lines between the rows.';
  const RST =
    'A row is one line here, so join the lines of each row. Then write this rule with - in place of =.';
  const JIRA = 'Write the header with single pipes, and put # before it.';

  specifyEach(
    [
      ['#| x | y |\n| a | b |\n|---|\n| 3 | 4 |', any, 'AMBIGUOUS', twoHeaders(2)],
      ['a\tb', (a, b) => {}, 'BAD_SYNTAX', TABS],
      [
        '\n ╭───┬───╮ \n │ a │ b │',
        any,
        'BAD_SYNTAX',
        drawn('with box-drawing characters', 2, BOX),
      ],
      [
        ' | a | b |\n  +===+===+ \n | x | 1 |',
        any,
        'BAD_SYNTAX',
        drawn('in reStructuredText', 2, RST),
      ],
      ['| a | b |\n+===+===+\n| x | 1 |', any, 'BAD_SYNTAX', drawn('in reStructuredText', 2, RST)],
      [' ||name||age|| \n |+1|2|', any, 'BAD_SYNTAX', drawn("in Jira's markup", 1, JIRA)],
    ],
    'for %text',
    (text, test, code, expected) => {
      const error = loadError(declare(text, test));
      expect([error.code, gist(error.message)]).to.deep.equal([code, expected]);
    },
  );

  specifyEach(
    ['a | b\nx+===+', 'a | b\n+===+x', 'x||a||\n| 1 |', '||a||x\n| 1 |'],
    'for its width alone, in %text',
    (text) => expect(loadError(declare(text, any)).code).to.equal('ROW_WIDTH'),
  );
});
