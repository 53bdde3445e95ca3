// Each remedy that names an edit or an option, followed to the letter. In the code, ‹a→b› is the
// edit. Before it, the remedy is given. After it, the table runs all its rows with no complaint.

import { expect } from 'chai';
import { outcomeOf, withStrict } from '../support/outcome';

// These helpers write the code of a spec. In their rows, " / " stands for a line end. The short names in
// that code, such as `each`, `file` and `up`, come from support/outcome.ts.

/** Two callbacks that check that the cell b is the cell a in upper case. */
const AB = '(a, b) => assert.equal(up(a), b)';
const ROW = '({ a, b }) => assert.equal(up(a), b)';
const text = (rows, options = '') =>
  `each('${rows.replaceAll(' / ', '\\n')}', { ${options} }, ${AB})`;
const inFile = (name, rows, options = '', test = AB) =>
  `${test === AB ? 'each' : 'named'}(file('${name}', '${rows.replaceAll(' / ', '\\n')}', { ${options} }), ${test})`;
const cell = (type, written, value, options = '') =>
  `each('#| a: ${type} |\\n| ${written} |', { ${options} }, (a) => assert.deepEqual(a, ${value}))`;
const truths = (data, more = '') =>
  `truthTest(class { echo(x) { return x; } }, 'echo', { data: '${data}', ${more} })`;
const MD = '| a | b | / |---|---|';

/** Each list has the words of a remedy, the code with its edit, and the number of rows that then run. */
const WARNINGS = [
  ['Write @only', "each('| a | # ‹@onl→@only›', f)", 1],
  ['Move it to the start of the comment', "each('| a | # ‹see @only→@only see›', f)", 1],
  ['or put it in quotes', 'each(\'| a | # see ‹@only→"@only"›\', f)', 1],
  ['Name the column, as in %<what>', "outline('orders ‹→%›<what>', 'what\\ntea', f)", 1],
  ['Name the column, as in %<a>', "each('| x |', '‹%s→%<a>›', (a) => {})", 1],
  ['For the text itself, write %%', "each('| x |', '%‹→%›s', (a) => {})", 1],
  ['make "desc" a function', "each('| x |', { desc: ‹→() => ›'$a' }, (a) => {})", 1],
  [
    'Remove it, with any rule under it',
    "each('| a | b |\\n|---|---|\\n| x | X |‹\\n| a | b |\\n|---|---|→›\\n| y | Y |', f)",
    2,
  ],
  [
    'rename a column in the header',
    "each(file('a.csv', '‹a→first›,b\\na,b', { header: true }), f)",
    1,
  ],
  ['Move the comment to the end of its row', "each('‹# @only\\n| a |→| a | # @only›', f)", 1],
];

/** Version 1 accepted each of these, most with a warning. */
const FORMER_WARNINGS = [
  [
    'move the rule above it',
    "each('#| a | b |\\n‹| a | A |\\n|---|---|→|---|---|\\n| a | A |›\\n| y | Y |', " + AB + ')',
    2,
  ],
  [
    'If it is the header, pass { header: true }',
    text('#| x | y | / | a | b | / |---|---| / | y | Y |', '‹→header: true›'),
    1,
  ],
  ['Make them equally wide', text('#| a | b‹ | c→› | / | x | X |'), 1],
  ['Or set the "header" option', text('#| a | b | c | / | x | X |', '‹→header: false›'), 1],
  ['Put # before it or a rule under it', "each('‹→#›| n: number |\\n| 1 |', f)", 1],
  [
    'If it is data, pass { header: false }',
    "each('| n: number |\\n| 1 |', { ‹→header: false› }, f)",
    2,
  ],
  ['For one column, put pipes around each row', "each('‹a\\tb→| a\\tb |›', f)", 1],
  [
    'leave it out with filter()',
    'each([{ a: 1 }, 2, 3]‹→.filter((item) => item.a)›, (a, ...b) => {}); named([{ a: 1 }, 2, 3]‹→.filter((item) => item.a)›, f)',
    2,
  ],
  [
    'Confirm that with { skipLines: 2 }',
    "each(file('a.csv', 'Title\\n\\na,b\\nx,X', { ‹→skipLines: 2› }), f)",
    1,
  ],
  [
    "pass { comment: '#', header: false }",
    inFile('a.tsv', '# kind\\ttext / x\\tX / y\\tY', "‹→comment: '#', header: false›"),
    2,
  ],
  [
    'with header: true if a header follows',
    inFile('a.tsv', '# why\\tso / a\\tb / x\\tX', "‹→comment: '#', header: true›"),
    1,
  ],
  ["',' to confirm that", inFile('a.tsv', 'a,b / x,X', "‹→delimiter: ','›"), 1],
  [
    "or '\\t' for one column",
    "each(file('a.tsv', 'a,b\\nx,X', { header: true, ‹→delimiter: '\\t'› }), (a) => assert.equal(a, 'x,X'))",
    1,
  ],
  [
    'For a row, put the spaces in quotes',
    "each(file('a.csv', 'a\\nx\\n‹ →\" \"›\\ny'), (a) => {})",
    3,
  ],
  ['Otherwise remove them', "each(file('a.csv', 'a\\nx\\n‹ →›\\ny'), (a) => {})", 2],
  [
    'Write a rule with pipes and dashes only',
    inFile(
      'a.md',
      `| a | b | / |‹===|===→---|---›| / | x | X | / | y | Y | /  / # Other / ${MD} / | z | Z |`,
    ),
    2,
  ],
  [
    'Start a row with a pipe, or put a comment',
    inFile('a.md', `${MD} / | x | X | / ‹→| ›# y | # Y ‹→|›`),
    2,
  ],
  ['put a comment in <!-- -->', inFile('a.md', `${MD} / | x | X | / ‹→<!-- ›# y | z‹→ -->›`), 1],
  ['Remove what stands between them', inFile('a.md', `${MD} / | x | X |‹\\n→› / | y | Y |`), 2],
  ['{ key: "t" }', "each(file('a.yaml', 't:\\n- x\\n- y', { ‹→key: \"t\"› }), f)", 2],
  ['{ key: [] } for one row', "each(file('a.yaml', 't:\\n- x\\n- y', { ‹→key: []› }), f)", 1],
  ['Remove the --- lines', "each(file('a.yaml', '- a: 1\\n‹---\\n→›- a: 2'), f)", 2],
  [
    'confirm the reading with { key: [] }',
    "each(file('a.yaml', '- a: 1\\n---\\n- a: 2', { ‹→key: []› }), f)",
    2,
  ],
  ['or name the parameter after its cell', 'each([{ a: 1, b: 2 }], (‹x→a›) => {})', 1],
  [
    'Use specifyEach.named to get the row as an object, or',
    '‹each→named›([{ a: 1, b: 2 }], (x) => {})',
    1,
  ],
  [
    'Put the parameters in the order of the columns',
    "each('#| a | b |\\n| 1 | 2 |', (‹b, a→a, b›) => {})",
    1,
  ],
  ['Write the type as "number"', "each('#| n: ‹int→number› |\\n| 1 |', f)", 1],
  [
    'add ": string" to it',
    "named('#| n: int‹→: string› |\\n| 1 |', (row) => assert.equal(row['n: int'], '1'))",
    1,
  ],
  [
    'Add a parameter, or remove the column',
    "yields('#| a | b | c |\\n| x | y | X |', (a‹→, b›) => up(a))",
    1,
  ],
  [
    'name it in the "result" option',
    "yields([{ a: 'x', b: 'X', note: 'why' }], { ‹→result: 'b'› }, up)",
    1,
  ],
  [
    'add it to the "outputs" option',
    "yields('#| a | b | c |\\n| x | X | y |', { outputs: ['b'‹→, 'c'›] }, (a) => ({ b: 'X', c: 'y' }))",
    1,
  ],
  [
    'give the column a function in the "types" option',
    "each('#| rate‹: decimal→› |\\n| 1 |', { ‹→types: { rate: BigInt }› }, f)",
    1,
  ],
  [
    'as in "throws AssertionError"',
    "yields('| a | throws‹→ AssertionError› |', (a) => assert.equal(a, 'b'))",
    1,
  ],
  [
    "pass { format: 'csv' }",
    "yields(file('a.txt', 'text; b\\nx; X', { ‹→format: 'csv'› }), up)",
    1,
  ],
  [
    'pass its name as the "label" option',
    "yields('#| a | why | c |\\n| x | y | X |', { ‹→label: 'why'› }, up)",
    1,
  ],
  ['Assert the condition', "each('| a |', (a) => ‹a === 'b'→assert(a !== 'b')›)", 1],
  ['Make it an async function', "each('| a |', ‹function*→async function› (a) {})", 1],
  ['Write such an item as a literal', "each('| {‹[1,2]→`[1,2]`›, 3} |', { sets: 'all' }, f)", 2],
  ['put a backslash before its commas', "each('| {1‹→\\\\›,000, 3} |', { sets: 'all' }, f)", 2],
  ['Give each case the key "input"', truths('{ ‹given: 1, then→input: 1, output›: 1 }'), 1],
  [
    'give the class a getter',
    'class A { #n = 1; m() {} ‹→get n() { return this.#n; }› } yields([[new A()]], () => new A())',
    1,
  ],
  [
    'name the error that is meant',
    "yields('| `null` | throws‹→ TypeError› |', (a) => a.length)",
    1,
  ],
  ['Correct the test', "yields('| { | throws Error |', (a) => ‹prase→JSON.parse›(a))", 1],
  ['use specifyEach.yields', "‹each→yields›('#| a | b |\\n| x | X |\\n| y | Y |', up)", 2],
  [
    'give it a parameter for each column',
    "each('#| a | b |\\n| x | ? |', (a‹→, b›) => assert(a))",
    1,
  ],
  ['The nearest is "input"', "named('input\\nx', (row) => void row.‹inptu→input›)", 1],
  [
    'destructure it with a default',
    "named('show\\nx', (row) => { const { show, slow‹→ = false› } = row; })",
    1,
  ],
  [
    'false for data',
    "named(file('a.table', 'AB-1 | true\\nAB-2 | true', { ‹→header: false› }), f)",
    2,
  ],
  ['true, or false for data', "yields('| text | TEXT |\\n| x | X |', { ‹→header: true› }, up)", 1],
  ['or false for data', "yields('| text | TEXT |\\n| x | X |', { ‹→header: false› }, up)", 2],
  ['Join the two tables', inFile('a.md', `${MD} / | x | X |‹\\n\\n${MD}→› / | y | Y |`), 2],
  [
    'read each with the "section" option',
    `for (const section of [‹'A'→'A', 'B'›]) ${inFile('a.md', `# A / ${MD} / | x | X | / ‹→# B› / ${MD} / | y | Y |`, 'section')}`,
    2,
  ],
  [
    'Read each list that has tests',
    `for (const key of [‹undefined→'valid', 'invalid'›]) each(file('a.json', '{"valid": [{"a": 1}], "invalid": [["b"]]}', { key }), f)`,
    2,
  ],
  ['{ header: true }, or', inFile('a.csv', 'word,upper / x,X', '‹→header: true›'), 1],
  ['{ header: false } for data', inFile('a.csv', 'x,X / y,Y', '‹→header: false›'), 2],
  ['set { skipLines: 0 }', "each(file('a.csv', 'name,\\na,b\\nx,X', { ‹→skipLines: 0› }), f)", 2],
  [
    'if there is none, { header: false }',
    "each(file('a.csv', 'x,\\na,b\\ny,Y', { ‹→header: false› }), f)",
    3,
  ],
  [
    'put it in a code span or a comment',
    inFile('a.md', `${MD} / | x | X | /  / ‹→\`›| y | z |‹→\`›`),
    1,
  ],
  [
    'true for a number',
    "each(file('a.md', '| a |\\n|---|\\n| `1.10` |'), { ‹→literals: true› }, (a) => assert.equal(a, 1.1))",
    1,
  ],
  [
    'false for the text with its backticks',
    "each(file('a.md', '| a |\\n|---|\\n| `1.10` |'), { ‹→literals: false› }, (a) => assert.equal(a, '`1.10`'))",
    1,
  ],
  [
    'For the text alone, remove them',
    "each(file('a.md', '| a |\\n|---|\\n| ‹`1.10`→1.10› |'), (a) => assert.equal(a, '1.10'))",
    1,
  ],
  [
    'Write all of its numbers in one way',
    "each('#| n: number |\\n| ‹1.250→1.250,00› |\\n| 1.250,75 |', (n) => assert(n >= 1250))",
    2,
  ],
  [
    'in one way, or read the column with a function',
    `each(file('a.tsv', 'n: number\\n1.250\\n1.250,75'), { ‹→types: { n: (n) => parseInt(n.replace('.', '')) }› }, (n) => assert.equal(n, 1250))`,
    2,
  ],
  [
    'List a note in the "unchecked" option',
    "yields('#| a | why | c |\\n| x | y | X |', { ‹→unchecked: ['why']› }, up)",
    1,
  ],
  [
    'name it in the option "label" or',
    "each('#| a | b |\\n| x | ? |', { ‹→label: 'b'› }, (a) => {})",
    1,
  ],
  ['"label" or "unchecked"', "named('a | b\\nx | ?', { ‹→unchecked: ['b']› }, ({ a }) => {})", 1],
  [
    'have it take that key',
    "named('a | b\\nx | X', ({ a‹→, b› }) => ‹up(a)→assert.equal(up(a), b)›)",
    1,
  ],
  [
    'means nothing, put its body in braces',
    "each('#| a | note |\\n| x | y |', (a) => ‹up(a)→{ up(a); }›)",
    1,
  ],
  [
    'yields. If what it returns means nothing',
    "each('| a |', (a) => ‹a === 'b'→{ a === 'b'; }›)",
    1,
  ],
  [
    'give the parameter another name',
    "each('#| a | b |\\n| 1 | 2 |', (‹b→first›, second) => {})",
    1,
  ],
  [
    'expect any(A)',
    "class A { #n = 1; m() {} } yields('| `‹new A()→any(A)›` |', { scope: { A } }, () => new A())",
    1,
  ],
  [
    'as in "throws Error"',
    "yields('| a | throws‹→ Error› |', (a) => process.mainModule.require('./absent'))",
    1,
  ],
  [
    'Call that key "input"',
    truths('[{ input: 1, output: 1 }, { ‹inptu→input›: 2, output: 2 }]'),
    2,
  ],
  ['Name one, or remove the braces', "yields('| { | throws SyntaxError‹ {}→› |', JSON.parse)", 1],
  [
    '"key" option',
    `for (const key of [‹undefined→'t', ['u', 'v']›]) each(file('a.json', '{"t": [{"a": 1}], "u": {"v": [{"a": 2}]}}', { key }), f)`,
    2,
  ],
  [
    "{ encoding: 'windows-1252' }",
    "each(file('a.csv', Buffer.from('a\\n\\x80 caf\\xe9', 'latin1'), { ‹→encoding: 'windows-1252'› }), (a) => assert.equal(a, '€ café'))",
    1,
  ],
  [
    "{ encoding: 'utf-16le' }",
    "each(file('a.csv', Buffer.from('\\ufeffa\\ncafé', 'utf16le'), { ‹→encoding: 'utf-16le'› }), (a) => assert.equal(a, 'café'))",
    1,
  ],
  [
    'Save it as UTF-8',
    "each(file('a.csv', Buffer.from('a\\ncafé', '‹utf16le→utf8›')), (a) => assert.equal(a, 'café'))",
    1,
  ],
  [
    'Put the whole cell in quotes',
    `each(file('a.csv', 'a,b\\n‹"" →›"",2'), (a, b) => assert.equal(a, ''))`,
    1,
  ],
];

const TEXT_ERRORS = [
  ['Start a comment with #, or', text('‹//→#› why / | x | X |'), 1],
  ['or start a row with a pipe', text('‹→| ›// | //'), 1],
  ['Start a row with a pipe, or start', text('x | X / ‹→| ›#y | #Y'), 2],
  ['start a comment with "# " and a word', text('x | X / #‹→ not ›y | Y'), 1],
  ['before the # for a comment', text('x | X ‹→| ›# why'), 1],
  ['or at the end for text', text('x # 1 | X # 1‹→ |›'), 1],
  ['Write a rule as |---|', text('#| a | b | / ‹| - | - |→|---|---|› / | x | X |'), 1],
  ['Write data with spaces', text('|x|X| / |y|Y| / ‹|-|-|→| - | - |›'), 3],
  [
    'For a rule, pass { header: true }',
    text('#| p | q | / | a | b | / | --- | --- | / | x | X |', '‹→header: true›'),
    1,
  ],
  [
    'For data, move this row down',
    text('#| a | b | / | x | X | / ‹| --- | --- |\\n| y | Y |→| y | Y |\\n| --- | --- |›'),
    3,
  ],
  ['Put pipes around a row', "each('| a |\\n‹b→| b |›', f)", 2],
  ['To keep a pipe in a cell, write \\\\|', text('| x | X | / | y‹→\\\\›|z | Y‹→\\\\›|Z |'), 2],
  ['or \\| under the table tag', `each(table\`| x | X |\n| y‹→\\›|z | Y‹→\\›|Z |\`, ${AB})`, 2],
  ['Give each column a cell', text('| x | X | / | ‹→| ›|'), 2],
  ['put # before "@only"', text('| x | X | / | y | Y | ‹→# ›@only'), 1],
  [
    'this row has 3 cells, but the header has 2',
    `named('#| a | b |\\n| x | X |‹ z |→›', { allowEmpty: true }, ${ROW})`,
    1,
  ],
  ['Replace each │ with a pipe', text('‹┌───┬───┐\\n│ x │ X │\\n└───┴───┘→| x | X |›'), 1],
  [
    'join the lines of each row',
    text(
      '+---+---+ / | a | b | / ‹+===+===+\\n| x | X |\\n| y | Y |→+---+---+\\n| x y | X Y |› / +---+---+',
    ),
    1,
  ],
  ['Write the header with single pipes', text('‹||a||b||→#|a|b|› / |x|X|'), 1],
  ['Use pipes, or read a file', text('x‹\\t→|›X'), 1],
  ["{ format: 'tsv' }", inFile('a.txt', 'a\\tb / x\\tX', "‹→format: 'tsv'›"), 1],
  [
    'If the header was meant as one, pass { header: false }',
    "named('x', { ‹→header: false› }, f)",
    1,
  ],
  ['Add a row.', text('#| a | b |‹→\\n| x | X |›'), 1],
  [
    'Make the whole cell a ${value}',
    'each(table`| ‹\\`[${1}]\\`→${[1]}› |`, (a) => assert.deepEqual(a, [1]))',
    1,
  ],
  ['Write table`…`', "each(table‹('| a |')→`| a |`›, f)", 1],
  ['Give each a name of its own, in the header', "named('a | ‹a→b›\\nx | y', ({ a }) => {})", 1],
  ['Did you mean "number"', cell('‹numbr→number›', '1', '1'), 1],
  ['Write it like 42', cell('number', '‹1 000→1_000›', '1000'), 1],
  ['Write 1500, 1_500 or 1.5', cell('number', '‹1,5→1.5›', '1.5'), 1],
  [
    'Make the column a bigint or a string',
    cell('‹number→bigint›', '9007199254740993', '9007199254740993n'),
    1,
  ],
  ['Write 0, or make the column a string', cell('number', '‹1e-999→0›', '0'), 1],
  ['Write true, false, yes or no', cell('boolean', '‹on→yes›', 'true'), 1],
  [
    'Write it as year-month-day',
    cell('date', '‹03/04/2025→2025-03-04›', "new Date('2025-03-04')"),
    1,
  ],
  ['Put keys and text in double quotes', cell('json', '{‹a→"a"›: 1}', '{ a: 1 }'), 1],
  ['or make the column an expr.', cell('‹json→expr›', '{a: 1}', '{ a: 1 }'), 1],
  [
    'make the column an expr and write a bigint',
    cell('‹json→expr›', '[9007199254740993‹→n›]', '[9007199254740993n]'),
    1,
  ],
  ['make the type "number?" to get null', cell('number‹→?›', '', 'null'), 1],
  ['"number=" to get undefined', cell('number‹→=›', '', 'undefined'), 1],
  [
    'write "width: number=" in the header',
    "named('width‹?: number→: number=›\\n| |', ({ width = 80 }) => assert.equal(width, 80))",
    1,
  ],
  ['"number=" allows undefined', cell('number‹→=›', '`undefined`', 'undefined'), 1],
  ['"number?" allows null', cell('number‹→?›', '`null`', 'null'), 1],
  ['"expr" allows any value', cell('‹number→expr›', '`[]`', '[]'), 1],
  [
    'Write the cell as text',
    "each('#| a |\\n| ‹`[1]`→[1]› |', { types: { a: JSON.parse } }, f)",
    1,
  ],
  ['Did you mean "low"', "each('#| a |\\n| ‹lwo→low› |', { types: { a: ['low'] } }, f)", 1],
  [
    'Give it a synchronous schema',
    "each('| a |', { types: { col1: { '~standard': { validate: ‹async →›(value) => ({ value }) } } } }, f)",
    1,
  ],
  ["For text, use quotes: 'x'", cell('expr', "‹x→\\'x\\'›", "'x'"), 1],
  ['add it to the "scope" option', cell('expr', 'x', '1', '‹→scope: { x: 1 }›'), 1],
  ['or put text in quotes', cell('expr', "‹a b→\\'a b\\'›", "'a b'"), 1],
  [
    '{ literals: false } makes backticks ordinary text',
    "each('| `a b` |', { ‹→literals: false› }, f)",
    1,
  ],
  [
    'Write it in code, and pass it through the "scope" option',
    cell('expr', '‹() => 1→f›', 'f', '‹→scope: { f }›'),
    1,
  ],
  [
    'Build the value in code',
    cell(
      'expr',
      "‹\\'a\\'.repeat(2e7)→big›",
      "'a'.repeat(2e7)",
      "‹→scope: { big: 'a'.repeat(2e7) }›",
    ),
    1,
  ],
  [
    'write "throws SyntaxError"',
    "yields('#| a | b: json |\\n| { | throw‹→s› SyntaxError |', JSON.parse)",
    1,
  ],
  [
    'Write the type as "json"',
    'yields(\'#| a | parts: ‹string[]→json› |\\n| x | ["x"] |\', (a) => [a])',
    1,
  ],
  ['Write "n: number" in the header', "yields('#| a | n‹→: number› |\\n| x | 1 |', (a) => 1)", 1],
  [
    "Pass { types: { col2: 'number' } }",
    "yields('| x | 1 |', { ‹→types: { col2: 'number' }› }, (a) => 1)",
    1,
  ],
  [
    'write this one as a literal',
    "yields('#| a | n |\\n| x | ‹1→`1`› |\\n| y | y z |', (a) => (a === 'x' ? 1 : 'y z'))",
    2,
  ],
  [
    'read it with a function in the "types" option',
    "yields(file('a.csv', 'a,n\\nx,1\\ny,y z', { header: true }), { ‹→types: { n: (n) => Number(n) || n }› }, (a) => (a === 'x' ? 1 : 'y z'))",
    2,
  ],
  [
    'To expect this text, write it as a literal',
    "yields('| ‹throws a ball→`\"throws a ball\"`› |', () => 'throws a ball')",
    1,
  ],
  [
    'Move it to the column "a"',
    "yields('#| a | b |\\n‹| | throws |→| throws | |›', { outputs: ['a', 'b'] }, () => JSON.parse('{'))",
    1,
  ],
  [
    'Leave this cell empty',
    "yields('#| a | b |\\n| throws | ‹1→› |', { outputs: ['a', 'b'] }, () => JSON.parse('{'))",
    1,
  ],
  [
    'Give each row every output',
    "yields([{ a: 1, b: 2 }, { a: 1‹→, b: 2› }], { outputs: ['a', 'b'] }, () => ({ a: 1, b: 2 }))",
    2,
  ],
  ['Give each row its result', 'yields([{ a: 1, b: 1 }, { a: 1‹→, b: 1› }], (a) => a)', 2],
  [
    'If that is another column, name it in the "result" option',
    "yields([{ a: 1, b: 1 }, { a: 1, b: 1, note: 'x' }], { ‹→result: 'b'› }, (a, ...b) => a)",
    2,
  ],
  ["pass { format: 'csv' } to tableFile", inFile('a.txt', 'a; b / x; X', "‹→format: 'csv'›"), 1],
  ['If ";" separates the cells', inFile('a.txt', 'a; b / x|y; X|Y', "‹→format: 'csv'›"), 1],
  ['If "," separates the cells', inFile('a.txt', 'a,b / x,X', "‹→format: 'csv'›", ROW), 1],
  ["Write '?' for a result", "each(file('a.yaml', `- a: x\\n  b: ‹?→'?'›`), (a, b) => {})", 1],
  ["Write '?' for a result that", "each(file('a.yaml', `- [a, ‹?→'?'›]`), (a, b) => {})", 1],
  [
    'parse the file yourself, and pass its rows',
    "each(‹file('a.toml', 'a = 1')→[{ a: 1 }]›, f)",
    1,
  ],
  [
    'Write a row for each result',
    "yields('‹| {x, y} | {X, Y} |→| x | X |\\n| y | Y |›', { sets: 'all' }, up)",
    2,
  ],
  ['Add a value', "each('| {‹→a›} |', { sets: 'all' }, f)", 1],
  [
    'give the column the type json or expr',
    "each('#| a‹→: json› |\\n| {} |', { sets: 'all' }, f)",
    1,
  ],
  ['For a comma in an item', "each('| {a‹→\\\\›, a} |', { sets: 'all' }, f)", 1],
  ["pass { sets: 'pairs' }", "each('| {a, b} '.repeat(20) + '|', { sets: '‹all→pairs›' }, f)", 8],
  ['Remove the mark', "each('| a |‹ # @fails→›', f)", 1],
];

const CALL_ERRORS = [
  ['Did you mean "header"', "each('a', { ‹headr→header›: false }, f)", 1],
  ['Make it true or false', "each('a', { header: ‹0→false› }, f)", 1],
  ['To put the title first, use outline', "‹each→outline›('title', '| a |\\n| 1 |', f)", 1],
  ['Pass a title function as an option', "each('a', ‹→{ desc: ›() => 'x'‹→ }›, f)", 1],
  ['Keep one of them', "outline('a', [1], { ‹desc: 'b'→› }, f)", 1],
  ['Remove it, or use specifyEach.yields', '‹each→yields›([[1, 1]], { tolerance: 1 }, Number)', 1],
  [
    'Add a column for the result',
    "yields('#| why |‹→ n |›\\n| x |‹→ y |›', { label: 'why' }, () => 'y')",
    1,
  ],
  ['Name it once', "yields('#| a |\\n| x |', { outputs: ['a'‹, 'a'→›] }, () => ({ a: 'x' }))", 1],
  ['Add a column or remove a parameter', "each('a', (a‹, b→›) => {})", 1],
  ['An extra last one, named done', "each('a', (a, ‹next→done›) => ‹next→done›())", 1],
  ['Take every cell', "each('x | y', (a‹→, b›) => {})", 1],
  ['use specifyEach.yields if the last one is the result', "‹each→yields›('x | X', up)", 1],
  [
    'Use specifyEach.named to get the row as an object.',
    `‹each→named›('#| a | b |\\n| x | X |', ${ROW})`,
    1,
  ],
  ['Write ({ a, b }) or (row)', "named('a | b\\nx | X', (‹a, b→{ a, b }›) => {})", 1],
  ['Remove it, or give it a parameter', "each('#| | b |\\n| 1 | 2 |', (‹b→a, b›) => {})", 1],
  ['Did you mean "input"', "named('input\\nx', ({ ‹inptu→input› }) => {})", 1],
  ['Did you mean "name"', "each([[{ name: 'x' }]], '%<a.‹nmae→name›>', (a) => {})", 1],
  ['Return a string', "each('a', { desc: () => ‹1→'1'› }, f)", 1],
  ['Call it() in the body', "outline('a\\n1', () => { ‹→it('a', f);› })", 1],
  ['give the outline a title', "outline(‹→'title', ›'a\\n1', f)", 1],
  ['use outline with no title', "‹named→outline›('a\\n1', () => { inner.it('a', f); })", 1],
  [
    'Make one call for each, as in',
    'const tables = [table`| a |`, table`| b |`]; ‹each(tables, f)→for (const rows of tables) each(rows, f)›',
    2,
  ],
  ['make it a cell: [[[]]]', 'each(‹[[]]→[[[]]]›, f)', 1],
  ["Write fields('a', 'b')", "each(fields(‹['a']→'a'›).values(1), f)", 1],
  ['Give each column one cell.', "each(fields('a', 'b').values(1‹→, 2›), f)", 1],
  [
    "Return the result of Mocha's it()",
    "each.with((title, body) => { ‹→return ›it(title, body); })('a', f)",
    1,
  ],
  [
    "Pass the runner's own test function",
    "each.with(‹(title, body) => it(title, body)→it›)('| a | # @only', f)",
    1,
  ],
  ['Add a YAML document', truths('‹→{ input: 1, output: 1 }›'), 1],
  ['Write keys and values', truths('‹- 1→input: 1\\noutput: 1›'), 1],
  ['Add an output', truths('{ input: 1‹→, output: 1› }'), 1],
  ['Return an object with an input', truths('1', 'map: (n) => ‹n→({ input: n, output: n })›'), 1],
  [
    'Return the instance to test',
    truths('{ input: 1, output: 1 }', 'tester: () => ‹1→({ echo: Number })›'),
    1,
  ],
];

const FOLDER = "const folder = folderWith({ 'a.json': '[1]', 'b.json': '[2]' });";
const EACH_FILE = 'for (const name of readdirSync(folder)) each(tableFile(join(folder, name)), f)';
const FILE_ERRORS = [
  [
    'this is a folder, but tableFile reads one file at a time',
    `${FOLDER} ‹tableFile(folder)→${EACH_FILE}›`,
    2,
  ],
  ['Make one call for each file', `${FOLDER} ‹tableFile(join(folder, '*.json'))→${EACH_FILE}›`, 2],
  ['set the "format" option. Otherwise', inFile('a.dat', 'a,b / x,X', "‹→format: 'csv'›"), 1],
  ['Remove it, or set the "format" option', inFile('a.csv', 'a,b / x,X', "‹key: 'a'→›"), 1],
  ['Add a row to it', inFile('a.table', '‹→x | X›'), 1],
  [
    'Use a name that TextDecoder knows',
    inFile('a.csv', 'a,b / x,X', "encoding: '‹ansi→utf-8›'"),
    1,
  ],
  [
    'name its encoding with the "encoding" option',
    "each(file('a.csv', Buffer.from('610a82b182f182c982bf82cd90a28a45', 'hex'), { ‹→encoding: 'shift_jis'› }), (a) => assert.equal(a, 'こんにちは世界'))",
    1,
  ],
  ['write a quote inside it twice', inFile('a.csv', 'a,b / ‹"x" y,"X" Y→"""x"" y","""X"" Y"›'), 1],
  [
    'put quotes around a cell that has ","',
    inFile('a.csv', 'a,b / x,X / ‹y,z,Y,Z→"y,z","Y,Z"›'),
    2,
  ],
  [
    'Say which with the "delimiter" option',
    inFile('a.csv', 'a,c;b,d / x,y;X,Y', "header: true, ‹→delimiter: ';'›"),
    1,
  ],
  ['Say which with the "header" option', inFile('a.csv', '1,1 / 2,2', '‹→header: false›'), 2],
  [
    'For a title, set "skipLines"',
    "each(file('a.csv', 'Title\\na,b\\nx,X', { ‹→skipLines: 1› }), f)",
    1,
  ],
  [
    'For one column, put the cells in quotes',
    'each(file(\'a.csv\', \'name\\n‹a,b\\nx,y→"a,b"\\n"x,y"›\', { header: true }), f)',
    2,
  ],
  [
    'to a character that they lack',
    "each(file('a.csv', 'name\\na,b\\nx,y', { header: true, ‹→delimiter: ';'› }), f)",
    2,
  ],
  [
    "pass { comment: '#', header: false }",
    "each(file('a.csv', '# one\\n# two\\nx,X\\ny,Y', { ‹→comment: '#', header: false› }), f)",
    2,
  ],
  [
    'Write 1.5000 or 1500',
    "each(file('a.csv', 'a;n: number\\nx;1.500‹→0›'), (a, n) => assert.equal(n, 1.5))",
    1,
  ],
  [
    'read the column with a function',
    "each(file('a.csv', 'a;n: number\\nx;1.500'), { ‹→types: { n: Number }› }, (a, n) => assert.equal(n, 1.5))",
    1,
  ],
  [
    'A Markdown table has a line like |---|---|',
    inFile('a.md', '| a | b |‹→\\n|---|---|› / | x | X |'),
    1,
  ],
  ['Remove the "section" option', inFile('a.md', `${MD} / | x | X |`, "‹section: 'A'→›"), 1],
  [
    'Did you mean "Cases"',
    inFile('a.md', `# Cases / ${MD} / | x | X |`, "section: '‹Caess→Cases›'"),
    1,
  ],
  [
    'Give each a name of its own.',
    inFile('a.md', `# A / ${MD} / | x | X | / # ‹A→B›`, "section: 'A'"),
    1,
  ],
  ['Remove the trailing comma', inFile('a.json', '[["x", "X"]‹,→›]'), 1],
  ['Put the rows in [ ]', "each(file('a.json', '‹1→[1]›'), f)", 1],
  [
    "set { format: 'jsonl' }",
    "each(file('a.json', '{\"a\": 1}\\n{\"a\": 2}', { ‹→format: 'jsonl'› }), f)",
    2,
  ],
  ["set { format: 'json' }", "each(file('a.jsonl', '[1,\\n2]', { ‹→format: 'json'› }), f)", 2],
  [
    'Say where the rows are with the "key" option',
    inFile('a.json', '{"t": [["x", "X"]]}', "‹→key: 't'›"),
    1,
  ],
  [
    'Give the whole path',
    inFile('a.json', '{"s": {"t": [["x", "X"]]}}', "key: ‹'s'→['s', 't']›"),
    1,
  ],
  ['Remove or rename one of them', inFile('a.json', '[{"a": "x", "‹a→b›": "X"}]'), 1],
  [
    'Write it as a whole number',
    "each(file('a.json', '[9007199254740993‹.0→›]'), (n) => assert.equal(n, 9007199254740993n))",
    1,
  ],
  [
    'leave it out with the "filter" option',
    inFile('a.json', '[{"a": "x", "b": "X"}, "why"]', '‹→filter: (item) => item.a›', ROW),
    1,
  ],
  ['Indent with spaces', inFile('a.yaml', '- a: x / ‹\\t→  ›b: X'), 1],
  ['put text that starts with ! in quotes', inFile('a.yaml', '- [‹!x , !X →"!x", "!X"›]'), 1],
  ['Put text that starts with * in quotes', inFile('a.yaml', '- [‹*x , *X →"*x", "*X"›]'), 1],
  ['remove the tag to get text', "each(file('a.yaml', '- ‹!!timestamp →›2025-13-01'), f)", 1],
];

/** In these tests `it` is the inner Mocha's only while the code loads, so it is kept for later. */
const versionOf = (code, at) =>
  `const inner = { it }; ${code.replace(/‹([^→]*)→([^›]*)›/g, (...parts) => parts[at])}`;

function testRemedy(remedy, code, rows, isWarning) {
  it(remedy, async () => {
    const before = await outcomeOf(versionOf(code, 1));
    const said = isWarning ? before.warnings : before.errors.map(({ message }) => message);
    expect(said.join('\n')).to.include(remedy);
    await withStrict('1', async () => {
      if (isWarning) {
        const { errors, warnings } = await outcomeOf(versionOf(code, 1));
        expect([errors[0]?.code, warnings]).to.deep.equal(['WARNING', []]);
        expect(said[0]).to.equal(
          `specify-each: warning: ${errors[0].message}\n`.replace(
            /case-\w+/,
            /case-\w+/.exec(said[0])?.[0],
          ),
        );
      }
      const { errors, states } = await outcomeOf(versionOf(code, 2));
      expect([errors.map(({ message }) => message), states]).to.deep.equal([
        [],
        Array(rows).fill('passed'),
      ]);
    });
  });
}

describe('a warning fails under SPECIFY_STRICT, and is settled by its remedy:', () => {
  for (const [remedy, code, rows] of WARNINGS) testRemedy(remedy, code, rows, true);
});

describe('an error is cured by its remedy:', () => {
  for (const [remedy, code, rows] of [
    ...FORMER_WARNINGS,
    ...TEXT_ERRORS,
    ...CALL_ERRORS,
    ...FILE_ERRORS,
  ])
    testRemedy(remedy, code, rows, false);
});
