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
  // prettier-ignore
  specifyEach.yields([
    ['md', `- An example:\n\n${SAMPLE.replace(/^(?=.)/gm, '      ')}\n${REAL}`, [`9: ${ROW}`]],
    ['md', `\`\`\`md\n> \`\`\`\n${SAMPLE}\`\`\`\n\n${REAL}`, [`10: ${ROW}`]],
    ['md', `| a |\n:-:\n| real |\n\n${SAMPLE}`, ['3: yields "real"']],
    ['md', `${SAMPLE.replace('|---|---|', '|---|-=-|')}\n${REAL}`, ['warning: this line is not a valid rule, so the table at line 5 was read instead:2', `7: ${ROW}`]],
    ['md', `## Cases\n\n- item\n---\n\n${REAL}`, { section: 'Cases' }, [`8: ${ROW}`]],
    ['md', REAL.replace('row |', 'row | <!-- note -->'), [`3: ${ROW}`]],
    ['md', REAL.replace('row |', '<!-- cell -->'), ['3: a: "real" yields "<!-- cell -->"']],
    ['md', `${REAL}# t | u`, ['warning: this line was taken for a comment, but it may be a row:4', `3: ${ROW}`]],
    ['md', `${REAL}\n# Later\n\nUse a | b here.`, [`3: ${ROW}`]],
    ['md', `${REAL}\n# Later\n\n| lost | row |`, ['warning: this line looks like a row, but the table ended at line 3:7', `3: ${ROW}`]],
    ['md', `<details>\n${REAL}</details>\n\n${SAMPLE}`, [`4: ${ROW}`]],
    ['md', `<script>\n\n${SAMPLE}</script>\n\n${REAL}`, [`10: ${ROW}`]],
    ['md', `- item\n${REAL}\n${SAMPLE}`, [`4: ${ROW}`]],
    ['md', `> note\n${REAL}\n${SAMPLE}`, [`4: ${ROW}`]],
    ['md', REAL.replace('|---|---|', '|---|'), [`3: ${ROW}`]],
    ['md', `a | b\n| : | : |\n\na | b\n- - x\n\na | b\nx - -\n\n${REAL}`, [`12: ${ROW}`]],
    ['md', `${REAL}\na | b\n--=|---`, ['warning: this line looks like a row, but the table ended at line 3:5', `3: ${ROW}`]],
    ['md', `${REAL}\n${SAMPLE}\n| its | own |`, [`3: ${ROW}`]],
    ['md', `${REAL}# Later\nlost | row`, ['warning: this line looks like a row, but the table ended at line 3:5', `3: ${ROW}`]],
    ['md', `${REAL}##  t and u | v`, ['warning: this line was taken for a comment, but it may be a row:4', `3: ${ROW}`]],
    ['md', `${REAL}| x # t | u |`, [`3: ${ROW}`, '4: a: "x # t" yields "u"']],
    ['md', REAL.replace('row |', "`'x|y'` |<!-- note -->"), ['3: a: "real" yields "`\'x|y\'`"']],
    ['md', `${REAL}\n> > lost | row\n\n<pre>\nin | code\n</pre>`, ['warning: this line looks like a row, but the table ended at line 3:5', `3: ${ROW}`]],
    ['md', `${REAL}\n<!-- never closed\nx | y`, [`3: ${ROW}`]],
    ['md', `${REAL}\n<pre>\nin | code\n</pre>`, [`3: ${ROW}`]],
    ['md', `## C# notes\n\n${SAMPLE}\n## Cnotes\n\n${REAL}`, { section: 'cnotes' }, [`11: ${ROW}`]],
    ['md', `## Cases\n\n${REAL}`, { section: ' cases ' }, [`5: ${ROW}`]],
    ['md', `a | b\n --- | --- | ---  \nreal | row`, [`3: ${ROW}`]],
    ['md', `- a | b\n|---|\n\n${REAL}`, ['warning: this line is not a valid rule, so the table at line 4 was read instead:2', `6: ${ROW}`]],
    ['md', `item #1 > | b\n|---|\n| real | row |`, ['3: item #1 >: "real" yields "row"']],
    ['md', `### a | b\n|---|\n\n${REAL}`, [`6: ${ROW}`]],
    ['md', `---\ntitle: a\n----\n${SAMPLE}---\n\n${REAL}`, [`11: ${ROW}`]],
    ['md', `| a | b |\n|---||---|---|\n\n${REAL}`, ['warning: this line is not a valid rule, so the table at line 4 was read instead:2', `6: ${ROW}`]],
    ['md', `[link]:\n${REAL}`, [`4: ${ROW}`]],
    ['md', `text\n<!--\n${SAMPLE}-->\n\n${REAL}`, [`10: ${ROW}`]],
    ['yaml', '- {b: x, 0: y}', ['1: b: "x" yields "y"']],
    ['yaml', '- {b: x, 9: y}', ['1: b: "x" yields "y"']],
    ['yaml', 'a: []', ['1: yields []']],
    ['yaml', 'a: [{x: 1}]\nb: [{x: 2}]', { takes: '{ x }' }, ['warning: this file was read as one row, but the rows may be under "a" or "b":1', 'UNKNOWN_COLUMN: the callback asks for "x", but there is no such column ⏎ The columns are "a", "b".']],
    ['yaml', 'tests: [{x: 1}]\nother: {tests: 1}', { takes: '{ x }' }, ['1: yields 1']],
    ['yaml', 'words: [x]', { filter: () => true }, ['warning: this file was read as one row, but the rows may be under "words":1', "1: yields [ 'x' ]"]],
    ['yaml', '- list: [\n    1\n  ]\n  text: |\n    }\n', ['1: list: [ 1 ] yields "}\\n"']],
    ['yaml', '- text: >2\n      ]\n  list: [\n  ]\n- text: x', ['1: text: "  ]\\n" yields []', '5: text: "x" yields undefined']],
    ['yaml', '- list: [\n  ]\n  text: |  # a note\n    ]\n', ['1: list: [] yields "]\\n"']],
    ['yaml', '- list: [\n  ]\n  text: |\n\n    ]\n\n  \n    ]\n', ['1: list: [] yields "\\n]\\n\\n\\n]\\n"']],
    ['yaml', '- a: x|y\n  list: [\n    1\n  ]', ['1: a: "x|y" yields [ 1 ]']],
    ['yaml', '- [a1, 01.5]', ['1: col1: "a1" yields 01.5']],
    ['yaml', MERGED, { key: 'tests' }, ['3: yields 1']],
    ['yaml', MERGED, ['AMBIGUOUS: the list "tests" is merged in from another key, so it may be the rows or a part of one row:1']],
    ['yaml', 'words:\n  - x\n  - y', { takes: 'word' }, ['warning: this file was read as one row, but the rows may be under "words":1', "1: yields [ 'x', 'y' ]"]],
    ['yaml', 'words:\n  - x\n  - y', { takes: 'words' }, ["1: yields [ 'x', 'y' ]"]],
    ['yaml', '- a: 1\n- a: !!timestamp 2025-02-30', ['BAD_CELL: "2025-02-30" is not a day or time that exists:2']],
    ['yaml', '- &d {a: 1.0}\n' + '- {<<: *d}\n'.repeat(6000), { filter: ((n) => () => ++n > 6000)(0) }, ['6001: yields 1.0']],
    ['tsv', 'price\tqty\n4,5\t1.500', NUMBERS('price', 'qty'), ['2: price: 4,5 yields 1.500 as ambiguous']],
    ['csv', 'item;day;qty\nA;24.12;1.500', NUMBERS('qty'), ['2: item: "A", day: "24.12" yields 1.500 as ambiguous']],
    ['csv', 'price;qty\n4,5;1,500', NUMBERS('price', 'qty'), ['2: price: 4,5 yields 1,500 as [ 4.5, 1.5 ]']],
    ['csv', 'a,b\n1, "x"\n  # note\n2,y\n3,z', { comment: '#' }, ['2: a: "1" yields "x"', '4: a: "2" yields "y"', '5: a: "3" yields "z"']],
    ['csv', '# exported today\nname\nAda', ['warning: this line was taken for the header, but it looks like a comment:1', '2: yields "name"', '3: yields "Ada"']],
    ['csv', '# of items\nx', { takes: "{ '# of items': n }" }, ['2: yields "x"']],
    ['csv', '# of items\nx', { comment: ';' }, ['2: yields "x"']],
    ['csv', 'item # of\nx', ['2: yields "x"']],
    ['csv', '#items\nx', ['2: yields "x"']],
    ['csv', 'a, b, c\nx, y,z', ['2: a: "x", b: " y" yields "z"']],
    ['csv', 'a, b, c\nx,, y z', ['2: a: "x", b: "" yields "y z"']],
    ['csv', '# of items\nx', { skipLines: 0 }, ['2: yields "x"']],
    ['csv', 'text\na\n   \nb', ['warning: this line of spaces was passed over, but it may be a row:3', '2: yields "a"', '4: yields "b"']],
    ['tsv', 'city, state\nParis, Texas', ['warning: this TSV file was split at ",", since no tabs separate its cells:1', '2: city: "Paris" yields "Texas"']],
    ['tsv', 'city, state\nParis, Texas', { delimiter: '\t' }, ['2: yields "Paris, Texas"']],
  ], '%#: %col1', read);
});

describe('1.500 beside other numbers', () => {
  // prettier-ignore
  specifyEach.yields([
    ['a;b\n4,5;1.500', 'AMBIGUOUS'],
    ['a;b\n 4,5 ;1.500', 'AMBIGUOUS'],
    ['a;b\n4,5;1.500\n1;2.25', 'AMBIGUOUS'],
    ['a;b\n1;1.500\n1;2,25', 'BAD_CELL'],
    ['a;b\n1;1.500', 'BAD_CELL'],
    ['a;b;c\n1;1.500;2.5', 'AMBIGUOUS'],
    ['a;b\n4.5;1.500', 1.5],
    ['a;b\n-12.25;1.500', 1.5],
    ['a;b\n1.234.567,5;1,500', 1.5],
    ['a;b\n1;1.500\nv1.2;1', 'BAD_CELL'],
    ['a\tb\n1\t1.500', 1.5],
    ['a\tb\n4,5\t1.500', 'AMBIGUOUS'],
  ], 'in case %#', async (text) => {
    const types = { a: 'number', b: 'number' };
    const [first] = await cellsOf(tableFile(fileWith('a.csv', text)), { types });
    return first.code ?? first[1];
  });
});
