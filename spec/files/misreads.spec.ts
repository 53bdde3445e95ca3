// Files that a careless reader gets wrong, each with its right reading.

import { specifyEach, tableFile } from '../../src';
import { fileWith } from '../support/files';
import { cellsOf } from '../support/mocha';
import { readingOf } from '../support/reading';

const REAL = '| a | b |\n|---|---|\n| real | row |\n';
const SAMPLE = REAL.replace('real | row', 'sample | only').replace('a | b', 'c | d');
const ROW = 'a: "real" yields "row"';
const NUMBERS = (...names) => ({
  types: Object.fromEntries(names.map((name) => [name, 'number'])),
});
const MERGED = 'base: &b\n  tests:\n    - a: 1\n<<: *b\n';

/** Each warning and error as its first words and its line, and each row as its line and title. */
function read(format, content, options = {}) {
  return readingOf(fileWith(`a.${format}`, content), content, options).map((line) =>
    line
      .replace(/ from ".*?(?= as |$)/, '')
      .replace(/ ⏎ FILE(:\d+)?.*/, '$1')
      .replace(/TableError: .*is ambiguous.*/, 'ambiguous'),
  );
}

describe('a file that is easy to misread', () => {
  specifyEach.yields(
    [
      {
        case: 'a sample in indented code',
        format: 'md',
        content: `- An example:\n\n${SAMPLE.replace(/^(?=.)/gm, '      ')}\n${REAL}`,
        reading: [`9: ${ROW}`],
      },
      {
        case: 'a fence that a quotation does not close',
        format: 'md',
        content: `\`\`\`md\n> \`\`\`\n${SAMPLE}\`\`\`\n\n${REAL}`,
        reading: [`10: ${ROW}`],
      },
      {
        case: 'a rule with no pipes',
        format: 'md',
        content: `| a |\n:-:\n| real |\n\n${SAMPLE}`,
        reading: ['3: yields "real"'],
      },
      {
        case: 'a mistyped rule',
        format: 'md',
        content: `${SAMPLE.replace('|---|---|', '|---|-=-|')}\n${REAL}`,
        reading: [
          'AMBIGUOUS: this line is not a valid rule, so the table at line 5 would be read instead:2',
        ],
      },
      {
        case: 'dashes under a list are no heading',
        format: 'md',
        content: `## Cases\n\n- item\n---\n\n${REAL}`,
        options: { section: 'Cases' },
        reading: [`8: ${ROW}`],
      },
      {
        case: 'a comment after a row',
        format: 'md',
        content: REAL.replace('row |', 'row | <!-- note -->'),
        reading: [`3: ${ROW}`],
      },
      {
        case: 'a comment as a cell',
        format: 'md',
        content: REAL.replace('row |', '<!-- cell -->'),
        reading: ['3: a: "real" yields "<!-- cell -->"'],
      },
      {
        case: 'prose with a pipe after the table',
        format: 'md',
        content: `${REAL}\nWrite ls | wc to count them.`,
        reading: [`3: ${ROW}`],
      },
      {
        case: 'a lost row of a table that has no outer pipes',
        format: 'md',
        content: 'a | b\n--|--\nreal | row\n\nlost | row',
        reading: ['AMBIGUOUS: this line looks like a row, but the table ended at line 3:5'],
      },
      {
        case: 'a row that starts like a heading',
        format: 'md',
        content: `${REAL}# t | u`,
        reading: ['AMBIGUOUS: this line may be a comment, or a row:4'],
      },
      {
        case: 'prose with a pipe under a later heading',
        format: 'md',
        content: `${REAL}\n# Later\n\nUse a | b here.`,
        reading: [`3: ${ROW}`],
      },
      {
        case: 'a row under a later heading',
        format: 'md',
        content: `${REAL}\n# Later\n\n| lost | row |`,
        reading: ['AMBIGUOUS: this line looks like a row, but the table ended at line 3:7'],
      },
      {
        case: 'a table inside details',
        format: 'md',
        content: `<details>\n${REAL}</details>\n\n${SAMPLE}`,
        reading: [`4: ${ROW}`],
      },
      {
        case: 'a sample inside a script',
        format: 'md',
        content: `<script>\n\n${SAMPLE}</script>\n\n${REAL}`,
        reading: [`10: ${ROW}`],
      },
      {
        case: 'a table right under a list item',
        format: 'md',
        content: `- item\n${REAL}\n${SAMPLE}`,
        reading: [`4: ${ROW}`],
      },
      {
        case: 'a table right under a quotation',
        format: 'md',
        content: `> note\n${REAL}\n${SAMPLE}`,
        reading: [`4: ${ROW}`],
      },
      {
        case: 'a rule with too few cells',
        format: 'md',
        content: REAL.replace('|---|---|', '|---|'),
        reading: [`3: ${ROW}`],
      },
      {
        case: 'lines that only resemble rules',
        format: 'md',
        content: `a | b\n| : | : |\n\na | b\n- - x\n\na | b\nx - -\n\n${REAL}`,
        reading: [`12: ${ROW}`],
      },
      {
        case: 'a second table with a broken rule',
        format: 'md',
        content: `${REAL}\n| a | b |\n--=|---`,
        reading: ['AMBIGUOUS: this line looks like a row, but the table ended at line 3:5'],
      },
      {
        case: 'a row that belongs to a later table',
        format: 'md',
        content: `${REAL}\n${SAMPLE}\n| its | own |`,
        reading: [`3: ${ROW}`],
      },
      {
        case: 'a row under a heading that touches the table',
        format: 'md',
        content: `${REAL}# Later\nlost | row`,
        reading: ['AMBIGUOUS: this line looks like a row, but the table ended at line 3:5'],
      },
      {
        case: 'a row that starts like a second-level heading',
        format: 'md',
        content: `${REAL}##  t and u | v`,
        reading: ['AMBIGUOUS: this line may be a comment, or a row:4'],
      },
      {
        case: 'a hash inside a cell',
        format: 'md',
        content: `${REAL}| x # t | u |`,
        reading: [`3: ${ROW}`, '4: a: "x # t" yields "u"'],
      },
      {
        case: 'a literal with a pipe before a comment',
        format: 'md',
        content: REAL.replace('row |', "`'x|y'` |<!-- note -->"),
        reading: ['3: a: "real" yields "`\'x|y\'`"'],
      },
      {
        case: 'a row in a quotation, and one in code',
        format: 'md',
        content: `${REAL}\n> > | lost | row |\n\n<pre>\nin | code\n</pre>`,
        reading: ['AMBIGUOUS: this line looks like a row, but the table ended at line 3:5'],
      },
      {
        case: 'a comment that is never closed',
        format: 'md',
        content: `${REAL}\n<!-- never closed\nx | y`,
        reading: [`3: ${ROW}`],
      },
      {
        case: 'a row inside pre',
        format: 'md',
        content: `${REAL}\n<pre>\nin | code\n</pre>`,
        reading: [`3: ${ROW}`],
      },
      {
        case: 'a hash inside a heading',
        format: 'md',
        content: `## C# notes\n\n${SAMPLE}\n## Cnotes\n\n${REAL}`,
        options: { section: 'cnotes' },
        reading: [`11: ${ROW}`],
      },
      {
        case: 'a section with spaces around its name',
        format: 'md',
        content: `## Cases\n\n${REAL}`,
        options: { section: ' cases ' },
        reading: [`5: ${ROW}`],
      },
      {
        case: 'a rule with too many cells',
        format: 'md',
        content: `a | b\n --- | --- | ---  \nreal | row`,
        reading: [`3: ${ROW}`],
      },
      {
        case: 'a list item is no header',
        format: 'md',
        content: `- a | b\n|---|\n\n${REAL}`,
        reading: [
          'AMBIGUOUS: this line is not a valid rule, so the table at line 4 would be read instead:2',
        ],
      },
      {
        case: 'a header with a hash and a >',
        format: 'md',
        content: `item #1 > | b\n|---|\n| real | row |`,
        reading: ['3: item #1 >: "real" yields "row"'],
      },
      {
        case: 'a heading is no header',
        format: 'md',
        content: `### a | b\n|---|\n\n${REAL}`,
        reading: [`6: ${ROW}`],
      },
      {
        case: 'a sample in front matter',
        format: 'md',
        content: `---\ntitle: a\n----\n${SAMPLE}---\n\n${REAL}`,
        reading: [`11: ${ROW}`],
      },
      {
        case: 'a rule with an empty cell',
        format: 'md',
        content: `| a | b |\n|---||---|---|\n\n${REAL}`,
        reading: [
          'AMBIGUOUS: this line is not a valid rule, so the table at line 4 would be read instead:2',
        ],
      },
      {
        case: "a table under a link's label",
        format: 'md',
        content: `[link]:\n${REAL}`,
        reading: [`4: ${ROW}`],
      },
      {
        case: 'a sample in a comment',
        format: 'md',
        content: `text\n<!--\n${SAMPLE}-->\n\n${REAL}`,
        reading: [`10: ${ROW}`],
      },
      {
        case: 'the key 0 keeps its place',
        format: 'yaml',
        content: '- {b: x, 0: y}',
        reading: ['1: b: "x" yields "y"'],
      },
      {
        case: 'the key 9 keeps its place',
        format: 'yaml',
        content: '- {b: x, 9: y}',
        reading: ['1: b: "x" yields "y"'],
      },
      {
        case: 'an empty list is a cell',
        format: 'yaml',
        content: 'a: []',
        reading: ['1: yields []'],
      },
      {
        case: 'two lists that may be the rows',
        format: 'yaml',
        content: 'a: [{x: 1}]\nb: [{x: 2}]',
        options: { takes: '{ x }' },
        reading: ['AMBIGUOUS: this file may be one row, or its rows may be under "a" or "b":1'],
      },
      {
        case: 'a key that is also used further down',
        format: 'yaml',
        content: 'tests: [{x: 1}]\nother: {tests: 1}',
        options: { takes: '{ x }' },
        reading: ['1: yields 1'],
      },
      {
        case: 'a filter on a list of texts',
        format: 'yaml',
        content: 'words: [x]',
        options: { filter: () => true },
        reading: ['AMBIGUOUS: this file may be one row, or its rows may be under "words":1'],
      },
      {
        case: 'a closing brace inside a block',
        format: 'yaml',
        content: '- list: [\n    1\n  ]\n  text: |\n    }\n',
        reading: ['1: list: [ 1 ] yields "}\\n"'],
      },
      {
        case: 'a closing bracket in a block with an indentation indicator',
        format: 'yaml',
        content: '- text: >2\n      ]\n  list: [\n  ]\n- text: x',
        reading: ['1: text: "  ]\\n" yields []', '5: text: "x" yields undefined'],
      },
      {
        case: 'one in a block with a comment',
        format: 'yaml',
        content: '- list: [\n  ]\n  text: |  # a note\n    ]\n',
        reading: ['1: list: [] yields "]\\n"'],
      },
      {
        case: 'ones in a block with blank lines',
        format: 'yaml',
        content: '- list: [\n  ]\n  text: |\n\n    ]\n\n  \n    ]\n',
        reading: ['1: list: [] yields "\\n]\\n\\n\\n]\\n"'],
      },
      {
        case: 'a pipe in a text opens no block',
        format: 'yaml',
        content: '- a: x|y\n  list: [\n    1\n  ]',
        reading: ['1: a: "x|y" yields [ 1 ]'],
      },
      {
        case: 'a number keeps its zero',
        format: 'yaml',
        content: '- [a1, 01.5]',
        reading: ['1: col1: "a1" yields 01.5'],
      },
      {
        case: 'a merged list with a key',
        format: 'yaml',
        content: MERGED,
        options: { key: 'tests' },
        reading: ['3: yields 1'],
      },
      {
        case: 'a merged list with no key',
        format: 'yaml',
        content: MERGED,
        reading: [
          'AMBIGUOUS: the list "tests" is merged in from another key, so it may be the rows or a part of one row:1',
        ],
      },
      {
        case: 'a list of texts that no name settles',
        format: 'yaml',
        content: 'words:\n  - x\n  - y',
        options: { takes: 'word' },
        reading: ['AMBIGUOUS: this file may be one row, or its rows may be under "words":1'],
      },
      {
        case: 'a list of texts that a name settles',
        format: 'yaml',
        content: 'words:\n  - x\n  - y',
        options: { takes: 'words' },
        reading: ["1: yields [ 'x', 'y' ]"],
      },
      {
        case: 'a day that does not exist',
        format: 'yaml',
        content: '- a: 1\n- a: !!timestamp 2025-02-30',
        reading: ['BAD_CELL: "2025-02-30" is not a day or time that exists:2'],
      },
      {
        case: 'many merges of one anchor',
        format: 'yaml',
        content: '- &d {a: 1.0}\n' + '- {<<: *d}\n'.repeat(6000),
        options: {
          filter: (
            (n) => () =>
              ++n > 6000
          )(0),
        },
        reading: ['6001: yields 1.0'],
      },
      {
        case: '1.500 beside a decimal comma in TSV',
        format: 'tsv',
        content: 'price\tqty\n4,5\t1.500',
        options: NUMBERS('price', 'qty'),
        reading: ['2: price: 4,5 yields 1.500 as ambiguous'],
      },
      {
        case: '1.500 beside a date',
        format: 'csv',
        content: 'item;day;qty\nA;24.12;1.500',
        options: NUMBERS('qty'),
        reading: ['2: item: "A", day: "24.12" yields 1.500 as ambiguous'],
      },
      {
        case: '1,500 beside a decimal comma',
        format: 'csv',
        content: 'price;qty\n4,5;1,500',
        options: NUMBERS('price', 'qty'),
        reading: ['2: price: 4,5 yields 1,500 as [ 4.5, 1.5 ]'],
      },
      {
        case: 'an indented comment beside a padded quote',
        format: 'csv',
        content: 'a,b\n1, "x"\n  # note\n2,y\n3,z',
        options: { comment: '#' },
        reading: ['2: a: "1" yields "x"', '4: a: "2" yields "y"', '5: a: "3" yields "z"'],
      },
      {
        case: 'a header with a hash that the test names',
        format: 'csv',
        content: '# of items\nx',
        options: { takes: "{ '# of items': n }" },
        reading: ['2: yields "x"'],
      },
      {
        case: 'a header with a hash, where comments have another mark',
        format: 'csv',
        content: '# of items\nx',
        options: { comment: ';' },
        reading: ['2: yields "x"'],
      },
      {
        case: 'a hash inside a header',
        format: 'csv',
        content: 'item # of\nx',
        reading: ['2: yields "x"'],
      },
      {
        case: 'a hash with no words after it',
        format: 'csv',
        content: '#items\nx',
        reading: ['2: yields "x"'],
      },
      {
        case: 'a space after only some separators',
        format: 'csv',
        content: 'a, b, c\nx, y,z',
        reading: ['2: a: "x", b: " y" yields "z"'],
      },
      {
        case: 'an empty cell among padded ones',
        format: 'csv',
        content: 'a, b, c\nx,, y z',
        reading: ['2: a: "x", b: "" yields "y z"'],
      },
      {
        case: 'a header with a hash that skipLines confirms',
        format: 'csv',
        content: '# of items\nx',
        options: { skipLines: 0 },
        reading: ['2: yields "x"'],
      },
      {
        case: 'a line of spaces in one column',
        format: 'csv',
        content: 'text\na\n   \nb',
        reading: ['AMBIGUOUS: this line of spaces may be empty, or a row:3'],
      },
      {
        case: 'TSV with commas and no tabs',
        format: 'tsv',
        content: 'city, state\nParis, Texas',
        reading: ['AMBIGUOUS: no tabs separate the cells of this TSV file, but "," may:1'],
      },
      {
        case: 'the same, with the tab confirmed',
        format: 'tsv',
        content: 'city, state\nParis, Texas',
        options: { delimiter: '\t' },
        reading: ['2: yields "Paris, Texas"'],
      },
    ],
    { label: 'case', result: 'reading' },
    read,
  );
});

describe('1.500 beside other numbers', () => {
  specifyEach.yields(
    [
      { case: 'a comma in the other column', text: 'a;b\n4,5;1.500', reading: 'AMBIGUOUS' },
      {
        case: 'a padded comma in the other column',
        text: 'a;b\n 4,5 ;1.500',
        reading: 'AMBIGUOUS',
      },
      {
        case: 'each column shows another mark',
        text: 'a;b\n4,5;1.500\n1;2.25',
        reading: 'AMBIGUOUS',
      },
      { case: 'a comma in its own column', text: 'a;b\n1;1.500\n1;2,25', reading: 'BAD_CELL' },
      { case: 'no evidence', text: 'a;b\n1;1.500', reading: 'BAD_CELL' },
      {
        case: 'a point only in a column of text',
        text: 'a;b;c\n1;1.500;2.5',
        reading: 'AMBIGUOUS',
      },
      { case: 'a point in the other column', text: 'a;b\n4.5;1.500', reading: 1.5 },
      { case: 'a negative number with a point', text: 'a;b\n-12.25;1.500', reading: 1.5 },
      { case: 'grouped digits with a decimal comma', text: 'a;b\n1.234.567,5;1,500', reading: 1.5 },
      { case: 'a version is no evidence', text: 'a;b\n1;1.500\nv1.2;1', reading: 'BAD_CELL' },
      { case: 'tabs suggest a point', text: 'a\tb\n1\t1.500', reading: 1.5 },
      {
        case: 'tabs, but a comma in the other column',
        text: 'a\tb\n4,5\t1.500',
        reading: 'AMBIGUOUS',
      },
    ],
    { label: 'case' },
    async (text) => {
      const types = { a: 'number', b: 'number' };
      const [first] = await cellsOf(tableFile(fileWith('a.csv', text)), { types });
      return first.code ?? first[1];
    },
  );
});
