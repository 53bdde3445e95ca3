// What a faulty or doubtful file is told, in full, and the decisions that lead there.

import { specifyEach } from '../../src';
import { fileWith } from '../support/files';
import { readingOf } from '../support/reading';

function read(format, content, options?) {
  return readingOf(fileWith(`a.${format}`, content), content, options ?? {});
}

/** The first error or warning, with «» around what is underlined. */
function told(format, content, options?) {
  const parts = read(format, content, options)[0].split(' ⏎ ');
  const at = parts.findIndex((part) => /^ +\^+$/.test(part));
  if (at === -1) return parts.map((part) => part.trim());
  const [from, to, line] = [parts[at].indexOf('^'), parts[at].length, parts[at - 1]];
  const marked = `${line.slice(0, from)}«${line.slice(from, to)}»${line.slice(to)}`;
  return parts.toSpliced(at - 1, 2, marked).map((part) => part.trim());
}

/** The lines of the rows, after `w` and the line of each warning. For an error, its code and line. */
function outline(format, content, options?) {
  const brief = (said) =>
    /^\d/.test(said)
      ? parseInt(said)
      : said.replace(/^warning/, 'w').replace(/:.*?(?:FILE:(\d+).*)?$/, '$1');
  return read(format, content, options).map(brief).join(' ');
}

const ABOVE = 'Correct it here or just above.';
const RENAME = 'Remove or rename one of them.';
const AS_COMMENT =
  "If it is a comment, pass { comment: '#', header: false }, with header: true if a header follows.";
const MD = '| a | b |\n|---|---|\n| x | 1 |\n';

describe('a file is told its fault, the place and the remedy', () => {
  // prettier-ignore
  specifyEach.yields([
    ['json', '[\n  [1, 2 3],\n  [4]\n]', {}, ['BAD_SYNTAX: this is not valid JSON: comma expected', 'FILE:2', '[1, 2 «3»],', ABOVE]],
    ['json', '[1,\n 2, nope]', {}, ['BAD_SYNTAX: this is not valid JSON: invalid symbol', 'FILE:2', '2, «nope»]', ABOVE]],
    ['json', '[1, 2 ,\n]', {}, ['BAD_SYNTAX: this is not valid JSON: this comma has nothing after it', 'FILE:1', '[1, 2 «,»', 'Remove the trailing comma.']],
    ['json', '[{"a": }]', {}, ['BAD_SYNTAX: this is not valid JSON: value expected', 'FILE:1', '[{"a": «}»]', ABOVE]],
    ['json', '[1,\n\n\n', {}, ['BAD_SYNTAX: this is not valid JSON: value expected', 'FILE:1', '[1,«»', ABOVE]],
    ['json', '  {"a": 1}  \n  {"a": 2}', {}, ['BAD_SYNTAX: this is not valid JSON: end of file expected', 'FILE:2', '«{»"a": 2}', "For one row on each line, set { format: 'jsonl' }."]],
    ['json', '[{"a": 1}\n{"a": 2}]', {}, ['BAD_SYNTAX: this is not valid JSON: comma expected', 'FILE:2', '«{»"a": 2}]', ABOVE]],
    ['jsonl', '{}\n{"ab": 1, "ab": 2}', {}, ['DUPLICATE_NAME: the key "ab" is here twice', 'FILE:2', '{"ab": 1, «"ab"»: 2}', RENAME]],
    ['jsonl', '{}\n[1,\n2]', {}, ['BAD_SYNTAX: this is not valid JSON: value expected', 'FILE:2', '[1,«»', "Make each line one whole value. For a file that is one list, set { format: 'json' }."]],
    ['json', '[0, 1e999]', {}, ['BAD_CELL: this would lose digits as a number', 'FILE:1', '[0, «1e999»]', 'Write it as a whole number, which gives a bigint, or put it in quotes.']],
    ['json', '7', {}, ['BAD_FILE: this JSON is not a list of rows', 'FILE:1', '«7»', 'Put the rows in [ ].']],
    ['json', '{}', {}, ['BAD_FILE: this JSON is not a list of rows', 'FILE:1', '«{»}', 'Say where the rows are with the "key" option. There are no keys there.']],
    ['json', '{"a": [{}], "b": [{}]}', {}, ['BAD_FILE: this JSON is not a list of rows, and holds 2 lists of objects', 'FILE:1', '«{»"a": [{}], "b": [{}]}', 'Say where the rows are with the "key" option. The keys are "a", "b".']],
    ['json', '{"tests": []}', { key: 'test' }, ['BAD_FILE: the "key" option names "test", but there is no such key', 'FILE', 'Did you mean "tests"? The keys are "tests".']],
    ['json', '{"a": 1}', { key: ['a', 'b'] }, ['BAD_FILE: the "key" option names "b", but there is no such key', 'FILE', 'There are no keys there.']],
    ['json', '{"a": {"b": []}}', { key: 'a' }, ['BAD_FILE: the "key" option leads to { b: [] }, which is not a list of rows', 'FILE', `Give the whole path, as in ['suite', 'tests']. The keys are "b".`]],
    ['json', '[]', {}, ['NO_ROWS: this table has no data rows', 'FILE', 'Add a row to the file.']],
    ['json', ' \n', {}, ['NO_ROWS: this file is empty', 'FILE', 'Add a row to it.']],
    ['json', '{"a": [{"x": 1}],\n "b": [1, [2]]\n}', {}, ['warning: this list under "b" is not read, so its rows never run', 'FILE:2', '"b": [1, [2]]', 'Read each list that has tests with the "key" option.']],
    ['yaml', 'a:\n  b: 1\n  \tc: 2', {}, ['BAD_SYNTAX: this is not valid YAML: this line is indented with a tab', 'FILE:3', '« »c: 2', 'Indent with spaces.']],
    ['yaml', '- x: 1\n  abc: 1\n  abc: 2', {}, ['DUPLICATE_NAME: the key "abc" is here twice', 'FILE:3', '«abc»: 2', RENAME]],
    ['yaml', '- 1\n- [*star, 2]', {}, ['BAD_SYNTAX: this is not valid YAML: no anchor "star" stands above this alias', 'FILE:2', '- [«*star», 2]', 'Put text that starts with * in quotes.']],
    ['yaml', '- &a [*a]', {}, ['UNSUPPORTED: a table cannot use an alias inside its own anchor', 'FILE:1', '- &a [«*a»]', 'Write it as plain text, lists and mappings.']],
    ['yaml', '- !int 1', {}, ['UNSUPPORTED: a table cannot use the tag !int here', 'FILE:1', '- «!int» 1', 'Remove the tag, or put text that starts with ! in quotes.']],
    ['yaml', '- {<<: [1]}', {}, ['BAD_SYNTAX: this is not valid YAML: only mappings can be merged', 'FILE:1', '- {«<<»: [1]}', ABOVE]],
    ['yaml', '- a: [\n    1\n  ]\n- b: [\n    2\n  ]\n- c: !x y', {}, ['UNSUPPORTED: a table cannot use the tag !x here', 'FILE:7', '- c: «!x» y', 'Remove the tag, or put text that starts with ! in quotes.']],
    ['yaml', '- !!timestamp 2025-13-1', {}, ['BAD_CELL: "2025-13-1" is not a day or time that exists', 'FILE:1', '- !!timestamp «2025-13-1»', 'Correct it, or remove the tag to get text.']],
    ['yaml', 'a: 1\n---\n  - b: 1\n  - b: 2', {}, ['warning: this file has several documents, so all of this list is one row', 'FILE:3', '- b: 1', '- b: 2', 'Remove the --- lines between the rows, or confirm the reading with { key: [] }.']],
    ['yaml', 'd: &d {t: [{a: 1}]}\n<<: *d', {}, ['AMBIGUOUS: the list "t" is merged in from another key, so it may be the rows or a part of one row', 'FILE:1', 'd: &d {t: [{a: 1}]}', 'Say which with the "key" option: { key: "t" }, or { key: [] } for one row. The keys are "d", "t".']],
    ['md', '# A\n# A\n', { section: 'A' }, ['AMBIGUOUS: the heading "A" is here and at line 1', 'FILE:2', '«#» A', 'Give each a name of its own.']],
    ['md', MD, { section: 'A' }, ['BAD_FILE: this file has no heading "A"', 'FILE', 'Remove the "section" option, or add the heading.']],
    ['md', `a | b\n= | =\n\n${MD}`, {}, ['warning: this line is not a valid rule, so the table at line 4 was read instead', 'FILE:2', '= | =', 'Write a rule with pipes and dashes only, as in |---|---|.']],
    ['md', `${MD}# y | 2`, {}, ['warning: this line was taken for a comment, but it may be a row', 'FILE:4', '# y | 2', 'Start a row with a pipe, or put a comment in <!-- -->.']],
    ['md', `${MD}\n> >  | y | 2 |  `, {}, ['warning: this line looks like a row, but the table ended at line 3', 'FILE:5', '| y | 2 |', 'Remove what stands between them. If it is no row, put it in a code span or a comment.']],
    ['md', `${MD}\n${MD}`, {}, ['warning: this second table with the same header is not read, so its rows never run', 'FILE:5', '| a | b |', 'Join the two tables, or give each its own heading and read each with the "section" option.']],
    ['csv', 'Prices\n\na,b\nx,1', {}, ['warning: this line was taken for the header, and what stands above it for a title', 'FILE:3', 'Prices', 'a,b', 'Confirm that with { skipLines: 2 }. If the first line is the header, set { skipLines: 0 }.']],
    ['csv', '# one\n# two\na,b\nx,1', {}, ['warning: this line was taken for the header, and what stands above it for a title', 'FILE:3', '# one', 'a,b', AS_COMMENT]],
    ['csv', '# one\nTwo\na,b\nx,1', {}, ['warning: this line was taken for the header, and what stands above it for a title', 'FILE:3', '# one', 'a,b', 'Confirm that with { skipLines: 2 }. If the first line is the header, set { skipLines: 0 }.']],
    ['csv', '# a note\nx', {}, ['warning: this line was taken for the header, but it looks like a comment', 'FILE:1', '# a note', `If it is the header, confirm that with { skipLines: 0 }. ${AS_COMMENT}`]],
    ['csv', 'a,b\nx,"1\ny,2"', {}, ['warning: a pair of quotes makes one row of these 2 lines, but each may be a row', 'FILE:2', 'x,"1', 'y,2"', 'If a quote is text, put its cell in quotes and write it twice. If this is one row, put all of its cells in quotes.']],
    ['csv', 'a\nx\n  \ny', {}, ['warning: this line of spaces was passed over, but it may be a row', 'FILE:3', '', 'For a row, put the spaces in quotes. Otherwise remove them.']],
    ['csv', 'a,b\nx,"1""2" 3', {}, ['BAD_SYNTAX: this cell is only partly in quotes', 'FILE:2', 'x,«"»1""2" 3', 'Put the whole cell in quotes, and write a quote inside it twice: "5"" pipe".']],
    ['csv', 'a,b\nx,"1""2', {}, ['BAD_SYNTAX: this quote is never closed', 'FILE:2', 'x,«"»1""2', 'Put the whole cell in quotes, and write a quote inside it twice: "5"" pipe".']],
    ['csv', 'a,b: nmber\nx,1', {}, ['UNKNOWN_TYPE: column "b" has the unknown type "nmber"', 'FILE:1', 'a,«b: nmber»', 'Did you mean "number"? The types are string, number, bigint, boolean, date, json, expr; add ? or = to allow an empty cell.']],
    ['tsv', 'a;b\nx;1', {}, ['warning: this TSV file was split at ";", since no tabs separate its cells', 'FILE:1', 'a;b', `Set the "delimiter" option: ';' to confirm that, or '\\t' for one column.`]],
  ], '%col1 %{col2}', told);
});

describe('the header of a CSV file under a narrower line', () => {
  // prettier-ignore
  specifyEach.yields([
    ['the test uses a name from above', 'T\nab\nab,cd\nx,1', 'ab', 'ROW_WIDTH3'],
    ['it uses two of its names', 'T\nab,cd\nx,1', 'ab, cd', '3'],
    ['it uses one, and no other', 'T\nab,cd\nx,1', 'ab', '3'],
    ['it uses one among others', 'T\nab,cd\nx,y', 'ab, other', 'w2 3'],
    ['it uses one, beside a number', 'T\nab,1\nx,y', 'ab, other', 'w2 3'],
    ['it uses none, but takes two cells', 'T\nab,cd\nx,y', 'one, other', 'w2 3'],
    ['it takes one cell', 'T\nab,cd\nx,y', 'one', 'AMBIGUOUS1'],
    ['it takes none', 'T\nab,cd\nx,y', '', 'AMBIGUOUS1'],
    ['the line has a number', 'T\nab,1\nx,2', '', 'ROW_WIDTH2'],
    ['the line has a name twice', 'T\nab, ab\nx,2', '', 'ROW_WIDTH2'],
    ['the line ends in empty cells', 'T,,,\nab,cd,,\nx,1,,', '', 'w2 3'],
    ['a title line has two cells', 'T,U\nV\nab,cd,ef\nx,1,2', '', 'ROW_WIDTH2'],
    ['such a title stands apart', 'T,U\n\nab,cd,ef\nx,1,\ny,2,3', '', 'w3 4 5'],
    ['its last cell is a note', 'T,U,\n,,\nab,cd,ef\nx,1,', '', '3 4'],
  ], 'if %col1', (_, content, takes) => outline('csv', content, { takes }));
});

describe('the rows and the warnings of', () => {
  const SECOND = MD.replace('x', 'y');
  // prettier-ignore
  specifyEach.yields([
    ['csv', 'a,b\n  # say "hi"\nx,y', { comment: '#' }, '3'],
    ['csv', 'a,b\n  # say, "hi\nx,y', { comment: '#' }, '3'],
    ['csv', 'a,b\n# say "hi"\n# say, "hi\nx,y', { comment: '#' }, '4'],
    ['csv', 'a, b\nx, ""\t""', { delimiter: ', ' }, 'w2 2'],
    ['md', `${MD}\n# B\n${SECOND}`, {}, '3'],
    ['md', `# A\n${MD}\n## B\n${SECOND}`, { section: 'A' }, '4'],
    ['md', `# A\ntext\n## B\n${MD}\n## C\n${SECOND}`, { section: 'A' }, 'w9 6'],
    ['md', `# A\n## B\n${MD}\n# C\n${SECOND}`, { section: 'A' }, '5'],
    ['md', `${MD}\ntext\n\n| c | d |\n|-|-|\n|1|2|\n\n${SECOND}`, {}, 'w11 3'],
    ['md', `# *The*   \`list\`\n${MD}`, { section: '## the list ' }, '4'],
    ['md', `${MD}\n# B\n\ny | 2`, {}, '3'],
    ['md', `${MD}\n# B\n\n  | y | 2`, {}, 'w7 3'],
    ['md', `${MD}# B\ntext\ny | 2`, {}, 'w6 3'],
    ['md', `${MD}\n<!-- c --> y | 2`, {}, 'w5 3'],
    ['md', `${MD}\n<pre>y | 2</pre>`, {}, '3'],
    ['md', `${MD}\n\`y\` | 2 | 3`, {}, '3'],
    ['md', `${MD}#y | 2`, {}, 'AMBIGUOUS4'],
    ['md', `${MD}| y | 2 | <!-- c -->\n| z | 3 |<!-- c | d -->`, {}, '3 4 5'],
    ['md', `${MD}|-|-|\n| y | 2 |`, {}, 'AMBIGUOUS4'],
    ['md', `${MD}<!-- c -->  y | 2`, {}, 'w4 3'],
    ['md', `${MD}<!-- never closed\n| y | 2 |`, {}, '3'],
    ['md', `${MD}\`\`\`\n| y | 2 |`, {}, '3'],
    ['md', `text\n<!--\n${SECOND}-->\n\n${MD}`, {}, '10'],
    ['md', `> text\n${MD}`, {}, '4'],
    ['md', `text\n${MD}`, {}, '4'],
    ['md', `---\nt: a | b\n---\n${MD}`, {}, '6'],
    ['json', '{"a": [{"x": 1}], "b": [1], "c": {}}', {}, '1'],
    ['json', '{"a": [{"x": 1}], "b": [[1]]}', { key: 'a' }, '1'],
    ['json', '[[[1]],\n[[2]]]', {}, '1 2'],
    ['yaml', 'a: [{x: 1}]\nb: [[1]]', { takes: '{ x }' }, 'w2 1'],
    ['yaml', 'a: [{x: 1}]', { takes: '{ a, x }', filter: () => true }, 'w1 UNKNOWN_COLUMN'],
    ['yaml', '%TAG !e! tag:example.com,2000:\n%TAG !y! tag:yaml.org,2002:\n---\n- !y!int 1', {}, '4'],
    ['yaml', '- !!seq x', {}, 'UNSUPPORTED1'],
    ['yaml', '- !!merge x', {}, 'UNSUPPORTED1'],
    ['yaml', '- !!set', {}, 'UNSUPPORTED1'],
    ['yaml', '- !!timestamp x 2025-1-1', {}, 'UNSUPPORTED1'],
    ['yaml', '- !!timestamp 2025-1-1x', {}, 'UNSUPPORTED1'],
    ['yaml', '- !!timestamp 2025-13-10 1:00:00', {}, 'BAD_CELL1'],
    ['yaml', '- a\n-\n  # b\n  |\n  c', {}, '1 4'],
    ['csv', 'a,b,c\n"x\ny",1,2', {}, '2'],
    ['csv', 'a,b\n1,"x\nmid,dle\ny"', {}, '2'],
    ['csv', 'a,b,c\n1,"x\ny,z",2', {}, '2'],
    ['csv', 'a,b\n1,"x\ny,z,w"', {}, '2'],
    ['csv', 'a,b\n"p,q","x\ny,z"', {}, '2'],
    ['csv', 'a,b\n"x" ,1\n  \ny,2', {}, '2 4'],
    ['csv', 'a,b\nx,1\n , \ny,2', {}, '2 3 4'],
    ['csv', 'T\na,b\nx,1', { header: false }, 'ROW_WIDTH2'],
    ['csv', 'T\n1,ab\nx,1', { takes: '{ ab }' }, '3'],
    ['csv', 'x\n\n  a;"b', { skipLines: 1 }, 'BAD_SYNTAX3'],
  ], '%col1 %{col2}', outline);
});
