// What a faulty or doubtful file is told, in full, and the decisions that lead there.

import { specifyEach } from '../../src';
import { fileWith } from '../support/files';
import { readingOf } from '../support/reading';

function read(format, content, options?) {
  return readingOf(fileWith(`a.${format}`, content), content, options ?? {});
}

/** The first error, with «» around what is underlined. */
function told(format, content, options?) {
  const parts = read(format, content, options)[0].split(' ⏎ ');
  const at = parts.findIndex((part) => /^ +\^+$/.test(part));
  if (at === -1) return parts.map((part) => part.trim());
  const [from, to, line] = [parts[at].indexOf('^'), parts[at].length, parts[at - 1]];
  const marked = `${line.slice(0, from)}«${line.slice(from, to)}»${line.slice(to)}`;
  return parts.toSpliced(at - 1, 2, marked).map((part) => part.trim());
}

/** What a file gave, with the line of each part, as in "row at 6, row at 9". */
function outline(format, content, options?) {
  const inWords = (said) => {
    if (/^\d/.test(said)) return `row at ${parseInt(said)}`;
    const kind = said.slice(0, said.indexOf(':'));
    const line = /FILE:(\d+)/.exec(said)?.[1];
    return line ? `${kind} at ${line}` : kind;
  };
  return read(format, content, options).map(inWords).join(', ');
}

const ABOVE = 'Correct it here or just above.';
const RENAME = 'Remove or rename one of them.';
const AS_COMMENT =
  "If it is a comment, pass { comment: '#', header: false }, with header: true if a header follows.";
const MD = '| a | b |\n|---|---|\n| x | 1 |\n';

describe('a file is told its fault, the place and the remedy', () => {
  specifyEach.yields(
    [
      {
        case: 'a missing comma',
        format: 'json',
        content: '[\n  [1, 2 3],\n  [4]\n]',
        options: {},
        told: [
          'BAD_SYNTAX: this is not valid JSON: comma expected',
          'FILE:2',
          '[1, 2 «3»],',
          ABOVE,
        ],
      },
      {
        case: 'a bare word',
        format: 'json',
        content: '[1,\n 2, nope]',
        options: {},
        told: ['BAD_SYNTAX: this is not valid JSON: invalid symbol', 'FILE:2', '2, «nope»]', ABOVE],
      },
      {
        case: 'a trailing comma',
        format: 'json',
        content: '[1, 2 ,\n]',
        options: {},
        told: [
          'BAD_SYNTAX: this is not valid JSON: this comma has nothing after it',
          'FILE:1',
          '[1, 2 «,»',
          'Remove the trailing comma.',
        ],
      },
      {
        case: 'a missing value',
        format: 'json',
        content: '[{"a": }]',
        options: {},
        told: [
          'BAD_SYNTAX: this is not valid JSON: value expected',
          'FILE:1',
          '[{"a": «}»]',
          ABOVE,
        ],
      },
      {
        case: 'a list that is never closed',
        format: 'json',
        content: '[1,\n\n\n',
        options: {},
        told: ['BAD_SYNTAX: this is not valid JSON: value expected', 'FILE:1', '[1,«»', ABOVE],
      },
      {
        case: 'JSON Lines as JSON',
        format: 'json',
        content: '  {"a": 1}  \n  {"a": 2}',
        options: {},
        told: [
          'BAD_SYNTAX: this is not valid JSON: end of file expected',
          'FILE:2',
          '«{»"a": 2}',
          "For one row on each line, set { format: 'jsonl' }.",
        ],
      },
      {
        case: 'a missing comma between objects',
        format: 'json',
        content: '[{"a": 1}\n{"a": 2}]',
        options: {},
        told: [
          'BAD_SYNTAX: this is not valid JSON: comma expected',
          'FILE:2',
          '«{»"a": 2}]',
          ABOVE,
        ],
      },
      {
        case: 'a duplicate key in JSON Lines',
        format: 'jsonl',
        content: '{}\n{"ab": 1, "ab": 2}',
        options: {},
        told: [
          'DUPLICATE_NAME: the key "ab" is here twice',
          'FILE:2',
          '{"ab": 1, «"ab"»: 2}',
          RENAME,
        ],
      },
      {
        case: 'a value over two lines of JSON Lines',
        format: 'jsonl',
        content: '{}\n[1,\n2]',
        options: {},
        told: [
          'BAD_SYNTAX: this is not valid JSON: value expected',
          'FILE:2',
          '[1,«»',
          "Make each line one whole value. For a file that is one list, set { format: 'json' }.",
        ],
      },
      {
        case: 'a number that overflows',
        format: 'json',
        content: '[0, 1e999]',
        options: {},
        told: [
          'BAD_CELL: this would lose digits as a number',
          'FILE:1',
          '[0, «1e999»]',
          'Write it as a whole number, which gives a bigint, or put it in quotes.',
        ],
      },
      {
        case: 'JSON that is one number',
        format: 'json',
        content: '7',
        options: {},
        told: [
          'BAD_FILE: this JSON is not a list of rows',
          'FILE:1',
          '«7»',
          'Put the rows in [ ].',
        ],
      },
      {
        case: 'JSON that is an empty object',
        format: 'json',
        content: '{}',
        options: {},
        told: [
          'BAD_FILE: this JSON is not a list of rows',
          'FILE:1',
          '«{»}',
          'Say where the rows are with the "key" option. There are no keys there.',
        ],
      },
      {
        case: 'JSON with two lists',
        format: 'json',
        content: '{"a": [{}], "b": [{}]}',
        options: {},
        told: [
          'BAD_FILE: this JSON is not a list of rows, and holds 2 lists of objects',
          'FILE:1',
          '«{»"a": [{}], "b": [{}]}',
          'Say where the rows are with the "key" option. The keys are "a", "b".',
        ],
      },
      {
        case: 'a misspelt key',
        format: 'json',
        content: '{"tests": []}',
        options: { key: 'test' },
        told: [
          'BAD_FILE: the "key" option names "test", but there is no such key',
          'FILE',
          'Did you mean "tests"? The keys are "tests".',
        ],
      },
      {
        case: 'a path that leads too far',
        format: 'json',
        content: '{"a": 1}',
        options: { key: ['a', 'b'] },
        told: [
          'BAD_FILE: the "key" option names "b", but there is no such key',
          'FILE',
          'There are no keys there.',
        ],
      },
      {
        case: 'a path that stops short',
        format: 'json',
        content: '{"a": {"b": []}}',
        options: { key: 'a' },
        told: [
          'BAD_FILE: the "key" option leads to { b: [] }, which is not a list of rows',
          'FILE',
          `Give the whole path, as in ['suite', 'tests']. The keys are "b".`,
        ],
      },
      {
        case: 'an empty list',
        format: 'json',
        content: '[]',
        options: {},
        told: ['NO_ROWS: this table has no data rows', 'FILE', 'Add a row to the file.'],
      },
      {
        case: 'an empty file',
        format: 'json',
        content: ' \n',
        options: {},
        told: ['NO_ROWS: this file is empty', 'FILE', 'Add a row to it.'],
      },
      {
        case: 'a second list',
        format: 'json',
        content: '{"a": [{"x": 1}],\n "b": [1, [2]]\n}',
        options: {},
        told: [
          'AMBIGUOUS: this list under "b" is not read, so its rows never run',
          'FILE:2',
          '"b": [1, [2]]',
          'Read each list that has tests with the "key" option.',
        ],
      },
      {
        case: 'a tab in YAML',
        format: 'yaml',
        content: 'a:\n  b: 1\n  \tc: 2',
        options: {},
        told: [
          'BAD_SYNTAX: this is not valid YAML: this line is indented with a tab',
          'FILE:3',
          '« »c: 2',
          'Indent with spaces.',
        ],
      },
      {
        case: 'a duplicate key in YAML',
        format: 'yaml',
        content: '- x: 1\n  abc: 1\n  abc: 2',
        options: {},
        told: ['DUPLICATE_NAME: the key "abc" is here twice', 'FILE:3', '«abc»: 2', RENAME],
      },
      {
        case: 'an alias with no anchor',
        format: 'yaml',
        content: '- 1\n- [*star, 2]',
        options: {},
        told: [
          'BAD_SYNTAX: this is not valid YAML: no anchor "star" stands above this alias',
          'FILE:2',
          '- [«*star», 2]',
          'Put text that starts with * in quotes.',
        ],
      },
      {
        case: 'an alias inside its anchor',
        format: 'yaml',
        content: '- &a [*a]',
        options: {},
        told: [
          'UNSUPPORTED: a table cannot use an alias inside its own anchor',
          'FILE:1',
          '- &a [«*a»]',
          'Write it as plain text, lists and mappings.',
        ],
      },
      {
        case: 'a custom tag',
        format: 'yaml',
        content: '- !int 1',
        options: {},
        told: [
          'UNSUPPORTED: a table cannot use the tag !int here',
          'FILE:1',
          '- «!int» 1',
          'Remove the tag, or put text that starts with ! in quotes.',
        ],
      },
      {
        case: 'a merge of a list of numbers',
        format: 'yaml',
        content: '- {<<: [1]}',
        options: {},
        told: [
          'BAD_SYNTAX: this is not valid YAML: only mappings can be merged',
          'FILE:1',
          '- {«<<»: [1]}',
          ABOVE,
        ],
      },
      {
        case: 'a place after closing brackets',
        format: 'yaml',
        content: '- a: [\n    1\n  ]\n- b: [\n    2\n  ]\n- c: !x y',
        options: {},
        told: [
          'UNSUPPORTED: a table cannot use the tag !x here',
          'FILE:7',
          '- c: «!x» y',
          'Remove the tag, or put text that starts with ! in quotes.',
        ],
      },
      {
        case: 'a month that does not exist',
        format: 'yaml',
        content: '- !!timestamp 2025-13-1',
        options: {},
        told: [
          'BAD_CELL: "2025-13-1" is not a day or time that exists',
          'FILE:1',
          '- !!timestamp «2025-13-1»',
          'Correct it, or remove the tag to get text.',
        ],
      },
      {
        case: 'a list as one of several documents',
        format: 'yaml',
        content: 'a: 1\n---\n  - b: 1\n  - b: 2',
        options: {},
        told: [
          'AMBIGUOUS: this file has several documents, so all of this list would be one row',
          'FILE:3',
          '- b: 1',
          '- b: 2',
          'Remove the --- lines between the rows, or confirm the reading with { key: [] }.',
        ],
      },
      {
        case: 'a merged list',
        format: 'yaml',
        content: 'd: &d {t: [{a: 1}]}\n<<: *d',
        options: {},
        told: [
          'AMBIGUOUS: the list "t" is merged in from another key, so it may be the rows or a part of one row',
          'FILE:1',
          'd: &d {t: [{a: 1}]}',
          'Say which with the "key" option: { key: "t" }, or { key: [] } for one row. The keys are "d", "t".',
        ],
      },
      {
        case: 'a heading twice',
        format: 'md',
        content: '# A\n# A\n',
        options: { section: 'A' },
        told: [
          'AMBIGUOUS: the heading "A" is here and at line 1',
          'FILE:2',
          '«#» A',
          'Give each a name of its own.',
        ],
      },
      {
        case: 'a missing heading',
        format: 'md',
        content: MD,
        options: { section: 'A' },
        told: [
          'BAD_FILE: this file has no heading "A"',
          'FILE',
          'Remove the "section" option, or add the heading.',
        ],
      },
      {
        case: 'a mistyped rule',
        format: 'md',
        content: `a | b\n= | =\n\n${MD}`,
        options: {},
        told: [
          'AMBIGUOUS: this line is not a valid rule, so the table at line 4 would be read instead',
          'FILE:2',
          '= | =',
          'Write a rule with pipes and dashes only, as in |---|---|.',
        ],
      },
      {
        case: 'a row that starts with a hash',
        format: 'md',
        content: `${MD}# y | 2`,
        options: {},
        told: [
          'AMBIGUOUS: this line may be a comment, or a row',
          'FILE:4',
          '# y | 2',
          'Start a row with a pipe, or put a comment in <!-- -->.',
        ],
      },
      {
        case: "a row after the table's end",
        format: 'md',
        content: `${MD}\n> >  | y | 2 |  `,
        options: {},
        told: [
          'AMBIGUOUS: this line looks like a row, but the table ended at line 3',
          'FILE:5',
          '| y | 2 |',
          'Remove what stands between them. If it is no row, put it in a code span or a comment.',
        ],
      },
      {
        case: 'a second table',
        format: 'md',
        content: `${MD}\n${MD}`,
        options: {},
        told: [
          'AMBIGUOUS: this second table with the same header is not read, so its rows never run',
          'FILE:5',
          '| a | b |',
          'Join the two tables, or give each its own heading and read each with the "section" option.',
        ],
      },
      {
        case: 'a title above the header',
        format: 'csv',
        content: 'Prices\n\na,b\nx,1',
        options: {},
        told: [
          'AMBIGUOUS: this line may be the header, and what stands above it a title',
          'FILE:3',
          'Prices',
          'a,b',
          'Confirm that with { skipLines: 2 }. If the first line is the header, set { skipLines: 0 }, and if there is none, { header: false }.',
        ],
      },
      {
        case: 'comments above the header',
        format: 'csv',
        content: '# one\n# two\na,b\nx,1',
        options: {},
        told: [
          'AMBIGUOUS: this line may be the header, and what stands above it a title',
          'FILE:3',
          '# one',
          'a,b',
          AS_COMMENT,
        ],
      },
      {
        case: 'a comment and a title',
        format: 'csv',
        content: '# one\nTwo\na,b\nx,1',
        options: {},
        told: [
          'AMBIGUOUS: this line may be the header, and what stands above it a title',
          'FILE:3',
          '# one',
          'a,b',
          'Confirm that with { skipLines: 2 }. If the first line is the header, set { skipLines: 0 }, and if there is none, { header: false }.',
        ],
      },
      {
        case: 'a line of spaces',
        format: 'csv',
        content: 'a\nx\n  \ny',
        options: {},
        told: [
          'AMBIGUOUS: this line of spaces may be empty, or a row',
          'FILE:3',
          '',
          'For a row, put the spaces in quotes. Otherwise remove them.',
        ],
      },
      {
        case: 'text after a closing quote',
        format: 'csv',
        content: 'a,b\nx,"1""2" 3',
        options: {},
        told: [
          'BAD_SYNTAX: this cell is only partly in quotes',
          'FILE:2',
          'x,«"»1""2" 3',
          'Put the whole cell in quotes, and write a quote inside it twice: "5"" pipe".',
        ],
      },
      {
        case: 'a quote that is never closed',
        format: 'csv',
        content: 'a,b\nx,"1""2',
        options: {},
        told: [
          'BAD_SYNTAX: this quote is never closed',
          'FILE:2',
          'x,«"»1""2',
          'Put the whole cell in quotes, and write a quote inside it twice: "5"" pipe".',
        ],
      },
      {
        case: 'a misspelt type',
        format: 'csv',
        content: 'a,b: nmber\nx,1',
        options: {},
        told: [
          'UNKNOWN_TYPE: column "b" has the unknown type "nmber"',
          'FILE:1',
          'a,«b: nmber»',
          'Did you mean "number"? The types are string, number, bigint, boolean, date, json, expr; add ? or = to allow an empty cell.',
        ],
      },
      {
        case: 'TSV with semicolons',
        format: 'tsv',
        content: 'a;b\nx;1',
        options: {},
        told: [
          'AMBIGUOUS: no tabs separate the cells of this TSV file, but ";" may',
          'FILE:1',
          'a;b',
          `Set the "delimiter" option: ';' to confirm that, or '\\t' for one column.`,
        ],
      },
    ],
    { label: 'case' },
    told,
  );
});

describe('the header of a CSV file under a narrower line', () => {
  specifyEach.yields(
    [
      {
        case: 'if the test uses a name from above',
        content: 'T\nab\nab,cd\nx,1',
        takes: 'ab',
        reading: 'ROW_WIDTH at 3',
      },
      {
        case: 'if it uses two of its names',
        content: 'T\nab,cd\nx,1',
        takes: 'ab, cd',
        reading: 'row at 3',
      },
      {
        case: 'if it uses one, and no other',
        content: 'T\nab,cd\nx,1',
        takes: 'ab',
        reading: 'row at 3',
      },
      {
        case: 'if it uses one among others',
        content: 'T\nab,cd\nx,y',
        takes: 'ab, other',
        reading: 'row at 3',
      },
      {
        case: 'if it uses one, beside a number',
        content: 'T\nab,1\nx,y',
        takes: 'ab, other',
        reading: 'row at 3',
      },
      {
        case: 'if it uses none, but takes two cells',
        content: 'T\nab,cd\nx,y',
        takes: 'one, other',
        reading: 'AMBIGUOUS at 2',
      },
      {
        case: 'if it takes one cell',
        content: 'T\nab,cd\nx,y',
        takes: 'one',
        reading: 'AMBIGUOUS at 1',
      },
      { case: 'if it takes none', content: 'T\nab,cd\nx,y', takes: '', reading: 'AMBIGUOUS at 1' },
      {
        case: 'if the line has a number',
        content: 'T\nab,1\nx,2',
        takes: '',
        reading: 'ROW_WIDTH at 2',
      },
      {
        case: 'if the line has a name twice',
        content: 'T\nab, ab\nx,2',
        takes: '',
        reading: 'ROW_WIDTH at 2',
      },
      {
        case: 'if the line ends in empty cells',
        content: 'T,,,\nab,cd,,\nx,1,,',
        takes: '',
        reading: 'AMBIGUOUS at 2',
      },
      {
        case: 'if a title line has two cells',
        content: 'T,U\nV\nab,cd,ef\nx,1,2',
        takes: '',
        reading: 'ROW_WIDTH at 2',
      },
      {
        case: 'if such a title stands apart',
        content: 'T,U\n\nab,cd,ef\nx,1,\ny,2,3',
        takes: '',
        reading: 'AMBIGUOUS at 3',
      },
      {
        case: 'if its last cell is a note',
        content: 'T,U,\n,,\nab,cd,ef\nx,1,',
        takes: '',
        reading: 'row at 3, row at 4',
      },
    ],
    { label: 'case' },
    (content, takes) => outline('csv', content, { takes }),
  );
});

describe('the rows or the error of', () => {
  const SECOND = MD.replace('x', 'y');
  specifyEach.yields(
    [
      {
        case: 'an indented comment with quotes',
        format: 'csv',
        content: 'a,b\n  # say "hi"\nx,y',
        options: { comment: '#' },
        reading: 'row at 3',
      },
      {
        case: 'an indented comment with a broken quote',
        format: 'csv',
        content: 'a,b\n  # say, "hi\nx,y',
        options: { comment: '#' },
        reading: 'row at 3',
      },
      {
        case: 'comments with quotes',
        format: 'csv',
        content: 'a,b\n# say "hi"\n# say, "hi\nx,y',
        options: { comment: '#' },
        reading: 'row at 4',
      },
      {
        case: 'two pairs of quotes in a cell',
        format: 'csv',
        content: 'a, b\nx, ""\t""',
        options: { delimiter: ', ' },
        reading: 'BAD_SYNTAX at 2',
      },
      {
        case: 'the same header under a later heading',
        format: 'md',
        content: `${MD}\n# B\n${SECOND}`,
        options: {},
        reading: 'row at 3',
      },
      {
        case: 'the same header in a subsection',
        format: 'md',
        content: `# A\n${MD}\n## B\n${SECOND}`,
        options: { section: 'A' },
        reading: 'row at 4',
      },
      {
        case: 'the same header in two subsections',
        format: 'md',
        content: `# A\ntext\n## B\n${MD}\n## C\n${SECOND}`,
        options: { section: 'A' },
        reading: 'AMBIGUOUS at 9',
      },
      {
        case: 'the same header after the section',
        format: 'md',
        content: `# A\n## B\n${MD}\n# C\n${SECOND}`,
        options: { section: 'A' },
        reading: 'row at 5',
      },
      {
        case: 'the same header after another table',
        format: 'md',
        content: `${MD}\ntext\n\n| c | d |\n|-|-|\n|1|2|\n\n${SECOND}`,
        options: {},
        reading: 'AMBIGUOUS at 11',
      },
      {
        case: 'a heading with markup',
        format: 'md',
        content: `# *The*   \`list\`\n${MD}`,
        options: { section: '## the list ' },
        reading: 'row at 4',
      },
      {
        case: 'prose under a later heading',
        format: 'md',
        content: `${MD}\n# B\n\ny | 2`,
        options: {},
        reading: 'row at 3',
      },
      {
        case: 'a row under a later heading',
        format: 'md',
        content: `${MD}\n# B\n\n  | y | 2`,
        options: {},
        reading: 'AMBIGUOUS at 7',
      },
      {
        case: 'a row in the text that touches the table',
        format: 'md',
        content: `${MD}# B\ntext\ny | 2`,
        options: {},
        reading: 'AMBIGUOUS at 6',
      },
      {
        case: 'prose after a comment',
        format: 'md',
        content: `${MD}\n<!-- c --> y | 2`,
        options: {},
        reading: 'row at 3',
      },
      {
        case: 'a row inside pre',
        format: 'md',
        content: `${MD}\n<pre>y | 2</pre>`,
        options: {},
        reading: 'row at 3',
      },
      {
        case: 'a line with code in it',
        format: 'md',
        content: `${MD}\n\`y\` | 2 | 3`,
        options: {},
        reading: 'row at 3',
      },
      {
        case: 'a row that starts with a hash',
        format: 'md',
        content: `${MD}#y | 2`,
        options: {},
        reading: 'AMBIGUOUS at 4',
      },
      {
        case: 'comments after rows',
        format: 'md',
        content: `${MD}| y | 2 | <!-- c -->\n| z | 3 |<!-- c | d -->`,
        options: {},
        reading: 'row at 3, row at 4, row at 5',
      },
      {
        case: 'a short rule among the rows',
        format: 'md',
        content: `${MD}|-|-|\n| y | 2 |`,
        options: {},
        reading: 'AMBIGUOUS at 4',
      },
      {
        case: 'a row on the line of a comment',
        format: 'md',
        content: `${MD}<!-- c -->  y | 2`,
        options: {},
        reading: 'AMBIGUOUS at 4',
      },
      {
        case: 'a comment that is never closed',
        format: 'md',
        content: `${MD}<!-- never closed\n| y | 2 |`,
        options: {},
        reading: 'row at 3',
      },
      {
        case: 'a fence that is never closed',
        format: 'md',
        content: `${MD}\`\`\`\n| y | 2 |`,
        options: {},
        reading: 'row at 3',
      },
      {
        case: 'a table inside a comment',
        format: 'md',
        content: `text\n<!--\n${SECOND}-->\n\n${MD}`,
        options: {},
        reading: 'row at 10',
      },
      {
        case: 'a table under a quotation',
        format: 'md',
        content: `> text\n${MD}`,
        options: {},
        reading: 'row at 4',
      },
      {
        case: 'a table under text',
        format: 'md',
        content: `text\n${MD}`,
        options: {},
        reading: 'row at 4',
      },
      {
        case: 'front matter with a pipe',
        format: 'md',
        content: `---\nt: a | b\n---\n${MD}`,
        options: {},
        reading: 'row at 6',
      },
      {
        case: 'other values beside the list',
        format: 'json',
        content: '{"a": [{"x": 1}], "b": [1], "c": {}}',
        options: {},
        reading: 'row at 1',
      },
      {
        case: 'a second list, where key has chosen',
        format: 'json',
        content: '{"a": [{"x": 1}], "b": [[1]]}',
        options: { key: 'a' },
        reading: 'row at 1',
      },
      {
        case: 'rows that hold lists',
        format: 'json',
        content: '[[[1]],\n[[2]]]',
        options: {},
        reading: 'row at 1, row at 2',
      },
      {
        case: 'a second list in YAML',
        format: 'yaml',
        content: 'a: [{x: 1}]\nb: [[1]]',
        options: { takes: '{ x }' },
        reading: 'AMBIGUOUS at 2',
      },
      {
        case: 'names from both levels',
        format: 'yaml',
        content: 'a: [{x: 1}]',
        options: { takes: '{ a, x }', filter: () => true },
        reading: 'AMBIGUOUS at 1',
      },
      {
        case: 'a declared prefix for core tags',
        format: 'yaml',
        content: '%TAG !e! tag:example.com,2000:\n%TAG !y! tag:yaml.org,2002:\n---\n- !y!int 1',
        options: {},
        reading: 'row at 4',
      },
      {
        case: "a list's tag on text",
        format: 'yaml',
        content: '- !!seq x',
        options: {},
        reading: 'UNSUPPORTED at 1',
      },
      {
        case: 'a merge tag on text',
        format: 'yaml',
        content: '- !!merge x',
        options: {},
        reading: 'UNSUPPORTED at 1',
      },
      {
        case: 'a set',
        format: 'yaml',
        content: '- !!set',
        options: {},
        reading: 'UNSUPPORTED at 1',
      },
      {
        case: 'a timestamp with text before it',
        format: 'yaml',
        content: '- !!timestamp x 2025-1-1',
        options: {},
        reading: 'UNSUPPORTED at 1',
      },
      {
        case: 'a timestamp with text after it',
        format: 'yaml',
        content: '- !!timestamp 2025-1-1x',
        options: {},
        reading: 'UNSUPPORTED at 1',
      },
      {
        case: 'a timestamp that does not exist',
        format: 'yaml',
        content: '- !!timestamp 2025-13-10 1:00:00',
        options: {},
        reading: 'BAD_CELL at 1',
      },
      {
        case: 'a block below a comment',
        format: 'yaml',
        content: '- a\n-\n  # b\n  |\n  c',
        options: {},
        reading: 'row at 1, row at 4',
      },
      {
        case: 'a first cell of two lines',
        format: 'csv',
        content: 'a,b,c\n"x\ny",1,2',
        options: {},
        reading: 'row at 2',
      },
      {
        case: 'a cell of three lines',
        format: 'csv',
        content: 'a,b\n1,"x\nmid,dle\ny"',
        options: {},
        reading: 'row at 2',
      },
      {
        case: 'a cell whose first line is too narrow',
        format: 'csv',
        content: 'a,b,c\n1,"x\ny,z",2',
        options: {},
        reading: 'row at 2',
      },
      {
        case: 'a cell whose last line is too wide',
        format: 'csv',
        content: 'a,b\n1,"x\ny,z,w"',
        options: {},
        reading: 'row at 2',
      },
      {
        case: 'a row that is all in quotes',
        format: 'csv',
        content: 'a,b\n"p,q","x\ny,z"',
        options: {},
        reading: 'row at 2',
      },
      {
        case: 'a line of spaces beside a padded quote',
        format: 'csv',
        content: 'a,b\n"x" ,1\n  \ny,2',
        options: {},
        reading: 'row at 2, row at 4',
      },
      {
        case: 'a row of spaces',
        format: 'csv',
        content: 'a,b\nx,1\n , \ny,2',
        options: {},
        reading: 'row at 2, row at 3, row at 4',
      },
      {
        case: 'a title, where there is no header',
        format: 'csv',
        content: 'T\na,b\nx,1',
        options: { header: false },
        reading: 'ROW_WIDTH at 2',
      },
      {
        case: 'a header with a number that the test names',
        format: 'csv',
        content: 'T\n1,ab\nx,1',
        options: { takes: '{ ab }' },
        reading: 'row at 3',
      },
      {
        case: 'a broken quote after skipped lines',
        format: 'csv',
        content: 'x\n\n  a;"b',
        options: { skipLines: 1 },
        reading: 'BAD_SYNTAX at 3',
      },
    ],
    { label: 'case' },
    outline,
  );
});
