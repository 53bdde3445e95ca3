// What a call is refused for, or warned of, and in which words.

import { expect } from 'chai';
import fc from 'fast-check';
import { runInThisContext } from 'node:vm';
import * as library from '../../../src';
import { attempt } from '../../../src/base/errors';
import { warningsOf } from '../../support/errors';
import { fileWith } from '../../support/files';
import { run } from '../../support/mocha';
import { holds } from '../../support/property';

const { specifyEach } = library;

/**
 * What comes of some code, which no compiler has touched: the problem and the remedy of each error
 * and warning, and then each value that it passes to `see`.
 */
async function outcomeOf(code) {
  const said = [];
  const words = (text) => {
    const [problem, ...others] = text.trim().replace('specify-each: ', '').split('\n');
    return [problem, others.at(-1)?.trim()].filter(Boolean).join(' / ');
  };
  const names = {
    ...library,
    each: specifyEach,
    named: specifyEach.named,
    f: () => {},
    see: (value) => void said.push(JSON.stringify(value)),
    csv: library.tableFile(fileWith('a.csv', 'Input,Expected\n1,2')),
  };
  const declare = runInThisContext(`({ ${Object.keys(names)} }) => { ${code} }`);
  const warnings = await warningsOf(async () => {
    let refusal;
    const results = await run(() => (refusal = attempt(() => declare(names))));
    for (const error of [refusal, ...results.map(({ error }) => error)])
      if (error) said.unshift(`${error.code ?? error.name} ${words(error.message)}`);
  });
  return [...warnings.map(words), ...said].join('\n');
}

const EACH = 'The order is (table, test) or (table, desc, test).';
const OUTLINE = 'The order is (title, table, options?, test) or (table, options?, body).';
const SWAPPED = `BAD_ARGUMENT the table is the second argument, but must be the first / ${EACH} To put the title first, use outline.`;
const TITLE_LAST = `BAD_ARGUMENT the title must come before the table / ${OUTLINE}`;
const option = (name, value, wanted) => [
  `each('a', { ${name}: ${value} }, f)`,
  `BAD_ARGUMENT the option "${name}" cannot be ${value} / Make it ${wanted}.`,
];
const TIME = "a number of milliseconds, or a time such as '2s'";
const ROW = (verb) =>
  `PARAMETERS the callback ${verb} a row, but specifyEach passes cells by position / Use specifyEach.named to get the row as an object.`;
const tooMany = (cells, columns) =>
  `PARAMETERS the callback takes ${cells}, but the table has ${columns} / Add a column or remove a parameter. An extra last one, named done, is the test's callback.`;
const oneObject = (count, more) =>
  `PARAMETERS the callback has ${count} parameters, but gets its row as one object / Write ({ a, b }) or (row). ${more}`;
const SECOND = "A second one, named done, is the test's callback.";
const unknown = (name, hint = '') =>
  `the callback reads "${name}", but there is no such column / ${hint}The columns are "Input", "Expected".`;
const tag = (word, mark) => [
  `each('| a | # ${word}', f)`,
  `warning: "${word}" is a tag, and not the mark ${mark} / Write ${mark}, or choose a tag that is less like it.`,
];
const truths = (data, more = '') =>
  `truthTest(class { size = 1; echo(x) { return x; } }, 'echo', { data: ${JSON.stringify(data)}, ${more} })`;

const CALLS = {
  arguments: [
    option('desc', '1', 'a template, null or a function'),
    ...['1', '[]'].map((value) => option('scope', value, 'an object of names and values')),
    ...['[]', "{ a: 'date', b: 1 }"].map((value) =>
      option(
        'types',
        value,
        'an object from column names to type names, lists of texts, functions or schemas',
      ),
    ),
    ...['-1', 'true', '"x1s"', '"1sx"', '"s"', '"1.s"'].map((value) =>
      option('timeout', value, TIME),
    ),
    option('sets', '1', "'all' or 'pairs'"),
    [
      "for (const timeout of [0, '1000', '.55s', '10.25  m', '1h', '900ms']) each('a', { timeout, desc: null }, f)",
      '',
    ],
    [
      "each('a', { desc: () => 'a', scope: f }, f); each('a', undefined, f); each('a', null, f)",
      '',
    ],
    [
      'each(Promise.resolve([]), f)',
      'BAD_ARGUMENT this table is asynchronous, but its rows are needed as the file loads / Await the rows first, at the top of an ES module.',
    ],
    [
      'each(undefined, f)',
      'BAD_ARGUMENT undefined is not a table / Fill the table as the spec file loads. A before hook comes too late.',
    ],
    [
      'each(null, f)',
      `BAD_ARGUMENT null is not a table / A table is a string, an iterable of rows, or comes from table, fields or tableFile. ${EACH}`,
    ],
    ...['f', "'a', 'b'"].map((args) => [
      `each(${args})`,
      `BAD_ARGUMENT this call needs a table and a callback / ${EACH}`,
    ]),
    ["each(f, 'a')", `BAD_ARGUMENT the callback is not the last argument / ${EACH}`],
    ["each('a', 'b', {}, f)", `BAD_ARGUMENT this call has 4 arguments / ${EACH}`],
    [
      "each('a', f, f)",
      'BAD_ARGUMENT the second argument is a function / Pass a title function as an option: { desc: (row, n) => … }.',
    ],
    ...['" | a"', '"a | "', '"#| a"', '"#  | a"', '"a\\nb"', '[1]'].map((table) => [
      `each('title', ${table}, f)`,
      SWAPPED,
    ]),
    ["each('a', 'b | c', f); each('a', '#x| c', f); each('| a |', '| b |', f)", ''],
    ["outline('a\\n1', undefined, ({ a }) => it(a, () => see(a)))", '"1"'],
    [
      "outline('a', undefined, f)",
      'BAD_ARGUMENT undefined is not a table / Fill the table as the spec file loads. A before hook comes too late.',
    ],
    ["outline('a', { header: false }, ({ col1 }) => it('b', () => see(col1)))", '"a"'],
    [
      "outline('a', (row) => it('b'))",
      'NO_ROWS this table has no data rows / Add a row. If the header was meant as one, pass { header: false }.',
    ],
    [
      "outline('a', {}, {}, f)",
      `BAD_ARGUMENT {} is not a table / A table is a string, an iterable of rows, or comes from table, fields or tableFile. ${OUTLINE}`,
    ],
    ['outline([1], [1], f)', TITLE_LAST],
    ["outline('| a |\\n| 1 |', 'title', f)", TITLE_LAST],
    ["outline(':a', 'a', { header: false }, function () { see(this.test.title); })", '":a (1)"'],
    [
      "outline('a', [1], { desc: 'b' }, f)",
      'BAD_ARGUMENT this outline has both a title and a "desc" option / Keep one of them.',
    ],
    [
      "named('a\\n1', ':a', function () { see(this.test.title); }); each([['?']], function (col1) { see(this.test.title); })",
      '":a (1)"\n"yields \\"?\\""',
    ],
  ],
  parameters: [
    ["each('a', (a, done_1) => done_1(see(a)))", '"a"'],
    ["each('a', (a, do_1ne) => {})", tooMany('2 cells', '1 column')],
    ["each('a | b', (a, done) => see(done))", '"b"'],
    ...['done (see(typeof done))', 'setTimeout( done)'].map((body) => [
      `each('a | b', (a, done) => ${body})`,
      'PARAMETERS the callback takes 1 cell, but the table has 2 columns / Take every cell, or use specifyEach.yields if the last one is the result. To keep a pipe in a cell, write \\\\| in a plain template literal.',
    ]),
    ["each('a | b | c', (done) => done(see(typeof done)))", '"function"'],
    ["each('#| a | Done |\\n| 1 | 2 |', (a, done) => see(done))", '"2"'],
    ["each('#| a | b |\\n| 1 | 2 |', (a, done) => done(see(typeof done)))", '"function"'],
    ["each('#| a | |\\n| 1 | 2 |', (a, done) => done(see(typeof done)))", '"function"'],
    ["each('#| a |\\n| 1 |', '%done', (a, done) => done(see(a)))", '"1"'],
    ['each([{ a: 1 }], ({ b, a }) => {})', ROW('destructures')],
    [
      "each([{ a: { b: 1 } }], ({ b }) => see(b)); each([[{ col1: 2 }]], ({ col1 }) => see(col1)); each('#| length |\\n| abc |', ({ length }) => see(length))",
      '1\n2\n3',
    ],
    ['each([{ a: 1, b: 2 }], (_a) => _a)', ROW('seems to take')],
    ['each([{ a: 1 }], (_a) => see(_a))', '1'],
    ["each('#| a | b |\\n| 1 | 2 |', (row) => row.b)", ROW('seems to take')],
    ['each([{ a: {}, b: 2 }], (row) => row.b)', ROW('seems to take')],
    [
      "each('#| a | b |\\n| 1 | 2 |', (a) => see(a.b ?? 0)); each('#| a | b |\\n| 1 | 2 |', ([row]) => see(row.b ?? 0))",
      '0\n0',
    ],
    [
      "each('#| a | length |\\n| 1 | 2 |', (text) => see(text.length)); each([[{}]], (it) => see(it.col1 ?? 0))",
      '1\n0',
    ],
    [
      "each('#| a: json | b |\\n| {\"b\":1} | 2 |', (it) => see(it.b)); each('#| a | b |\\n| `{b:1}` | 2 |', (it) => see(it.b))",
      '1\n1',
    ],
    [
      'each([{ a: { b: 1 }, b: 2 }], (it) => see(it.b))',
      'PARAMETERS the parameter "it" gets the cell "a", and not the row / Use specifyEach.named to get the row as an object, or name the parameter after its cell.',
    ],
    [
      'each([{ a: 1 }], (x) => {}); each([{ a: 1, b: 2 }], (x, y) => {}); each([{ a: 1, b: 2 }], (x, ...y) => {}); each([{ a: [1], b: 2 }], ([x]) => {}); each([{ Ab: 1, b: 2 }], (aB) => {})',
      '',
    ],
    ["each('#| a | b |\\n| 1 | 2 |', (x) => {})", ''],
    [
      "each('#| url | port |\\n| a | 1 |', (u) => { const menu = {}; see([u, menu.port]); })",
      '["a",null]',
    ],
    [
      "each('#| url | port |\\n| a | 1 |', (param) => see(param)); each('#| url | port |\\n| a | 1 |', (param) => see(param.trim()))",
      '"a"\n"a"',
    ],
    [
      "each('#| n: number | port |\\n| 1 | 1 |', (param) => { let { n, port } = param; })",
      ROW('seems to take'),
    ],
    ["each('#| a | b |\\n| 1 | 2 |', (row) => `${row['b']}`)", ROW('seems to take')],
    ["each('| a | yes |', (task, done) => { /* done (or not) */ see(done); })", '"yes"'],
    ["named('a\\n1', (row, other) => {})", oneObject(2, SECOND)],
    ["named('a\\n1', (row, other, done) => {})", oneObject(3, SECOND)],
    ["outline('a\\n1', (row, done) => {})", oneObject(2, 'A test inside it may take done.')],
    ["named('a\\n1', (done) => done(see(typeof done)))", '"function"'],
  ],
  'named rows': [
    [
      "named(csv, (row) => see([row.input, row.Expected, 'INPUT' in row, 'x' in row, row['x' + 1], row[Symbol.iterator], Object.keys(row)]))",
      '["1","2",true,false,null,null,["Input","Expected"]]',
    ],
    [
      "named('#| a |\\n| 1 |', (row) => see([row['A' + ''], structuredClone(row)])); named('#| a |\\n| 1 |', (row) => see(row['A' + ''] ?? 0))",
      '[null,{"a":"1"}]\n0',
    ],
    [
      "named(csv, (row) => see([structuredClone(row), row.input, row.expected, 'see' in row]))",
      '[{"Input":"1","Expected":"2"},"1","2",false]',
    ],
    [
      'const check = (row) => see([row.input, row.eXpected]); named(csv, (row) => { /* serialize */ check(row); }); named(csv, (row) => check(structuredClone(row) && row))',
      '["1","2"]\n["1","2"]',
    ],
    [
      'named(csv, ({ input, EXPECTED = 0, more = 3 }) => see([input, EXPECTED, more]))',
      '["1","2",3]',
    ],
    ['named([{ a: undefined }, { b: null }], (row) => see(Object.keys(row)))', '["a"]\n["b"]'],
    [
      "named([{ a: 1 }, {}], { types: { a: 'number?' } }, (row) => see(row))",
      '{"a":1}\n{"a":null}',
    ],
    [
      'named(csv, (_a) => see([_a.input, _a.expected, _a.then, _a.$$typeof, _a.toString.name, _a[Symbol.iterator]]))',
      '["1","2",null,null,"toString",null]',
    ],
    ['named(csv, (_a) => _a.nope)', `UNKNOWN_COLUMN ${unknown('nope')}`],
    [
      'named(csv, async (_a) => (await null, _a.input + _a.expectd))',
      `UNKNOWN_COLUMN ${unknown('expectd', 'Did you mean "Expected"? ')}`,
    ],
    ['named(csv, (_a) => see([_a.input, _a.inputs ?? 1, _a.names || 2].length))', '3'],
    ["outline(csv, (_a) => it('a' + _a.nope))", `UNKNOWN_COLUMN ${unknown('nope')}`],
    [
      "named('#| a |\\n| 1 |', (_a) => _a.A)",
      'UNKNOWN_COLUMN the callback reads "A", but there is no such column / Did you mean "a"? The columns are "a".',
    ],
    [
      "named(tableFile('" +
        fileWith('b.csv', 'Title\nab,cd\n1,2') +
        "'), (row) => see(row.ab + row.cd))",
      '"12"',
    ],
  ],
  doubts: [
    [
      "each('#| a | b |\\n| 1 | 2 |', (b, c) => {})",
      'PARAMETERS the parameter "b" gets column 1, but is the name of column 2 / Put the parameters in the order of the columns, or use specifyEach.named. If the order is meant, give the parameter another name.',
    ],
    [
      "each([{ '': 1, b: 2 }], (b, c) => {})",
      'PARAMETERS the parameter "b" gets column 1, but is the name of column 2 / Put the parameters in the order of the columns, or use specifyEach.named. If the order is meant, give the parameter another name.',
    ],
    [
      "each('#| | b |\\n| 1 | 2 |', (b, c) => {})",
      'PARAMETERS the parameter "b" gets column 1, but is the name of column 2 / Column 1 has no name. Remove it, or give it a parameter. Two pipes in a row make an empty column.',
    ],
    ["each('#| a | a |\\n| 1 | 2 |', (a, b) => {}); each([{ 'n: int': 1 }], f)", ''],
    [
      "each('#| n: int |\\n| 1 |', f)",
      'UNKNOWN_TYPE "n: int" names no type, so all of it would be the column\'s name and its cells would stay text / Write the type as "number". To keep the name, add ": string" to it.',
    ],
    tag('@skipped', '@skip'),
    tag('@failing', '@fails'),
    tag('@xfail', '@fails'),
    ["each('| a | # @skippedx @xfails2 @x@skipped @x@xfail see @skipper @only-if', f)", ''],
    [
      "each('| a | # see @fails', f)",
      'warning: @fails comes after other words, so it is no mark / Move it to the start of the comment, or put it in quotes.',
    ],
    [
      "each('| a | # @slow,why @fails', f); each('| a | # @ab: c', function () { see(this.test.title); })",
      'warning: @fails comes after other words, so it is no mark / Move it to the start of the comment, or put it in quotes.\n"yields \\"a\\" @ab"',
    ],
  ],
  groups: [
    ["outline('#| a | b: expr |\\n| 1 | 2 | # @skip', () => it(see('body') ?? 'a'))", ''],
    ["outline('#| a | b |\\n| 1 | `2` | # @skip', () => it(see('body') ?? 'a'))", ''],
    [
      "outline(table`#| a: number | b |\n| 1 | ${2} | # @skip`, () => it(see('body') ?? 'a'))",
      '"body"',
    ],
    [
      "describe('', function () { outline('| a |\\n| `1` | # @skip\\n| `(` | # @skip', f); outline('| a: date |\\n| x |', f); after(() => this.eachTest((test) => see(test.title))); })",
      'BAD_CELL in column "a", "x" is not a date / Write it as year-month-day, like 2025-03-04 or 2025-03-04T10:30:00Z.\n"is skipped"\n"is skipped"\n"has a value for each cell"',
    ],
    [
      "before(function () { Object.defineProperty(this, 'own', { value: 1 }); }); each('| `own` |', see); each('| `test` |', f); each('| `skip` |', f)",
      ['skip', 'test']
        .map(
          (name) =>
            `UNKNOWN_NAME in column "col1", "${name}" is not a known name / For text, use quotes: '${name}'. For a value, add it to the "scope" option.`,
        )
        .join('\n') + '\n1',
    ],
  ],
  truths: [
    [
      truths(''),
      'NO_ROWS there are no cases here / Add a YAML document with an input and an output.',
    ],
    [
      truths('\n    input:\n      - 1\n    output: [1]\n    ---\n    input: 2\n    output: 2\n  '),
      '',
    ],
    [
      truths('- 1'),
      'BAD_CELL this case is not a mapping / Write keys and values, such as "input: 1" and "output: 2".',
    ],
    [
      truths('input: 1', 'map: f'),
      'BAD_CELL "map" gave undefined for this case / Return an object with an input and what to check.',
    ],
    [
      truths('input: 1'),
      'BAD_CELL this case has nothing to check / Add an output, or a property with the value that it should have.',
    ],
    [
      truths(
        '{ Input: 1, OUTPUT: 1, size: 1 }',
        'tester() { see(1); return { echo: Number, size: 1 }; }',
      ),
      '1\n1',
    ],
    [
      truths(
        '{ Input: 1, Output: 2, output: 1, myInput: 3, Inputs: 4 }',
        'tester: () => ({ echo: Number, Output: 2, myInput: 3, Inputs: 4 })',
      ),
      '',
    ],
    [truths('{ input: 1, Output: 2 }', 'tester: () => ({ echo: Number, Output: 2 })'), ''],
    [truths('[{ size: 1 }, { output: 1 }]'), ''],
    [truths('[{ size: 1 }, { input: 1, size: 1 }]'), ''],
    [
      truths('size: 1'),
      'BAD_CELL no case here has an input, so nothing is checked / Give each case the key "input", and put the cases at the top, under no other key.',
    ],
    [
      truths('{ input: 1, output: 1 }', 'tester: () => 1'),
      'BAD_ARGUMENT "tester" gave 1 / Return the instance to test.',
    ],
    [
      truths('{ input: 1, output: 1 }', 'tester: () => ({ echo: 1 })'),
      'TypeError "echo" is not a method',
    ],
    [
      truths('{ input: 1, outpt: 1 }'),
      'Error the instance has no property, getter or method "outpt". Did you mean "output"?',
    ],
  ],
  yields: [
    [
      "each.yields('| throws /(/ |', f)",
      'BAD_CELL "throws /(/" is not a way to expect a throw: Invalid regular expression: /(/: Unterminated group / Write throws, throws TypeError, throws TypeError: message, throws /pattern/, throws TypeError /pattern/ or throws TypeError { code: 1 }. To expect this text, write it as a literal.',
    ],
    [
      "each.yields([['throws '], ['throws  Éé.$-1:'], ['throws   /^$/']], () => { throw { name: 'Éé.$-1', message: '' }; }); each.yields([['it throws']], () => 'it throws')",
      '',
    ],
    [
      "each.yields('| ? |', () => { throw Object.assign(Object.create(null), { name: 1, message: 'a' }); })",
      "Error this row throws { name: 1, message: 'a' }, and its cell is still ?",
    ],
    [
      "each.yields('| throws /1/ |', () => { throw { name: 'A', message: 1 }; })",
      "Error this row throws { name: 'A', message: 1 }, but its cell says throws /1/",
    ],
    [
      "each.yields('#| a | b | out: number |\\n| 1 | 2 | 3 |', (a, b) => null)",
      'ERR_ASSERTION the result is null, but the cell is 3',
    ],
    [
      "each.yields('| {a} | {b} |', { sets: 'all' }, String)",
      'BAD_CELL the last column is the result, so it cannot hold a set / Write a row for each result. For one value, write a literal, or give the column the type json or expr.',
    ],
    [
      "each('| {a, a} |', { sets: 'all' }, f)",
      'BAD_CELL this set has "a" twice / Remove one. For a comma in an item, write \\\\, in a plain template literal.',
    ],
    ["each([[new Set([1, '1', 0])]], { sets: 'all' }, see)", '1\n"1"\n0'],
  ],
};

for (const [topic, calls] of Object.entries(CALLS)) {
  describe(`calls, for their ${topic}`, () => {
    // A plain loop, so that a fault in the cases cannot hide its own failure.
    for (const [code, expected] of calls)
      it(code.replace(/\/\S+\.csv/, 'file'), async () =>
        expect(await outcomeOf(code)).to.equal(expected),
      );
  });
}

describe('what is added to a callback', () => {
  /** Each call has `@` where statements may be added. */
  const SUBJECTS = [
    'named(csv, (row) => { @ see(((r) => [r.iNpUt, r.expected, Object.getPrototypeOf(r) === Object.prototype])(row)); })',
    'named(csv, (row) => { @ see(structuredClone(row)); })',
    'named(csv, (_a) => { @ see(_a.nope); })',
    'named(csv, (_a) => { @ })',
    `named(tableFile('${fileWith('c.csv', 'Title\nab,cd\n1,2')}'), (row) => { @ see(Object.keys(row)); })`,
    "each('| a | yes |', (task, done) => { @ see(done); })",
    "each('#| url | port |\\n| a | 1 |', (row) => { @ see(row); })",
    "each('#| url | port |\\n| a | 1 |', (_a) => { @ })",
    "each('#| url | port |\\n| a | 1 |', (param) => { @ see(param); })",
    "each.yields('#| a | b | c |\\n| 1 | 2 | 1 |', function (a) { @ return a; })",
  ];
  const WORDS = [
    'serialize(row)',
    'structuredClone(row)',
    'workerData',
    'done()',
    'then(done)',
    'row.port',
    'row.ab + row.cd',
    'row.nope',
    '_a.port',
    'param.port',
    'arguments',
    '[native code]',
    ') => {',
    '}',
  ];
  const words = fc.constantFrom(...WORDS);
  const addition = fc.oneof(
    words.map((text) => `/* ${text} */`),
    words.map((text) => `// ${text}\n`),
    words.map((text) => `void '${text}';`),
    words.map((text) => `void \`${text} \${1} ${text}\`;`),
    words.map((text) => `void /${text.replace(/[()[\]+]/g, '\\$&')}/;`),
    fc.constantFrom(
      '{ const serialize = 1, workerData = serialize; }',
      '{ const arrow = {}, x = { row: {}, _a: 1, arguments: 1 }; void [arrow.port, x.row.port, x._a, x.arguments]; }',
      'void { done() {}, serialize() {} }.done();',
      '[{}].forEach((row) => row.port);',
      '[{}].forEach(function ({ _a = {}, row = {} }) { return [_a.port, row.ab, row.cd, arguments]; });',
      '[Number].map(done => done(1));',
      'for (const row of [{}]) void row.nope;',
      '{ const { row, done } = { row: {}, done: Number }; done(row.port); }',
      'try { throw {}; } catch (row) { void row.port; }',
    ),
  );

  const plainOutcomes = {};

  it('changes no verdict, value or warning, if it is a comment, a text or another variable', () =>
    holds(
      fc.asyncProperty(
        fc.constantFrom(...SUBJECTS),
        fc.array(addition, { minLength: 1, maxLength: 3 }),
        async (code, additions) => {
          const withText = (text) => code.replace('@', () => text);
          plainOutcomes[code] ??= await outcomeOf(withText(''));
          expect(await outcomeOf(withText(additions.join(' ')))).to.equal(plainOutcomes[code]);
        },
      ),
      600,
    ));
});
