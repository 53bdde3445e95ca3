// Each slip gets its error or its warning, and correct code that resembles it gets none.

import { expect } from 'chai';
import { specifyEach } from '../../../src';
import { outcomeOf, withStrict } from '../../support/outcome';

/** The messages of the warnings and of the library's own errors. */
async function complaintsOf(code) {
  const { warnings, errors } = await outcomeOf(code);
  const ours = errors.filter(({ name }) => name === 'TableError');
  return { warning: warnings, error: ours.map(({ message }) => message) };
}

/** `slips` and `correct` have code under the reason why it is a slip, or why it is none. */
function describeSlip(kind, problem, slips, correct) {
  describe(`the ${kind} "${problem}"`, () => {
    specifyEach(Object.entries(slips), 'is given for %reason', async (reason, code) => {
      const complaints = await complaintsOf(code);
      expect(complaints[kind][0]).to.include(problem);
      expect(complaints[kind === 'error' ? 'warning' : 'error']).to.deep.equal([]);
    });
    specifyEach(Object.entries(correct), 'is not given for %reason', async (reason, code) => {
      expect(await complaintsOf(code)).to.deep.equal({ warning: [], error: [] });
    });
  });
}

const describeError = describeSlip.bind(null, 'error');
const describeWarning = describeSlip.bind(null, 'warning');

const withSlug = (cell, callback, options = '{}') =>
  `each('#| title | slug |\\n| a | ${cell} |\\n| b | ${cell} |', ${options}, ${callback})`;

describeError(
  'the callback never takes the column "slug"',
  {
    'a text that is returned': withSlug('A', 'up'),
    'a text in a promise': withSlug('A', 'async (title) => up(title)'),
    'a null that is returned': withSlug('A', '() => null'),
    'a false that is returned': withSlug('A', '(title) => false'),
    'a list of data': withSlug('A', '(title) => [title]'),
    'an object of data': withSlug('A', '(title) => ({ title })'),
    'a built-in function': withSlug('A', 'Number'),
    'a ?, even with done': withSlug('?', '(title, done) => done()'),
    'a bare throws': withSlug('throws', 'up'),
    'a throw with a class': withSlug('throws TypeError: no', '(title) => {}'),
    'a throw with a pattern': withSlug('throws /no/', '(title) => {}'),
    'a throw with properties': withSlug('throws Error { code: 1 }', '(title) => {}'),
    'a ? before the last column': "each('#| title | slug | note |\\n| a | ? | x |', (title) => {})",
    'a row by name': "named('title | slug\\na | A', ({ title }) => up(title))",
    'a ? in a row by name': "named('title | slug\\na | ?', ({ title }) => {})",
    'an outline': "outline('t', 'title | slug\\na | A', async ({ title }) => up(title))",
    'a ? in a group': "outline('title | slug\\na | ?', ({ title }) => void it('t', f))",
  },
  {
    'a callback that returns nothing': withSlug('A', '(title) => assert(title)'),
    'an assertion that is returned': withSlug('A', '(title) => new (class Assertion {})()'),
    'Promise.all of nothing': withSlug('A', '(title) => Promise.all([assert(title)])'),
    'a list of assertions': withSlug('A', '(title) => [new (class Assertion { n = 1 })()]'),
    'a note that starts with throws': withSlug('throws away', '(title) => {}'),
    'a callback that takes it': withSlug('A', '(title, slug) => title'),
    'a rest parameter': withSlug('A', '(...cells) => 1'),
    'a use of arguments': withSlug('A', 'function () { return arguments.length; }'),
    'an unchecked column': withSlug('?', 'up', "{ unchecked: ['slug'] }"),
    'a body in braces': withSlug('A', '(title) => { up(title); }'),
    'a row that is not destructured': "named('title | slug\\na | ?', (row) => row.title)",
    'a pattern with a rest': "named('title | slug\\na | ?', ({ title, ...rest }) => title)",
    'a key in another case': "named(file('a.csv', 'Title,Slug\\na,?'), ({ title, slug }) => title)",
    'a label': withSlug('?', '(title) => {}', "{ label: 'slug' }"),
  },
);

const reading = (body) => `named('input\\na\\nb', (row) => { f(row.input); ${body} })`;
const neverReading = (body) => `named('input | n\\na | 1', (row) => { f(row.n); ${body} })`;

describeError(
  'the callback reads "inptu"',
  {
    'a near miss': reading('assert.throws(() => up(row.inptu))'),
    'a key in brackets': reading("void row['inptu']"),
    'a destructured key': reading('const { inptu } = row'),
    'a method of the missing value': reading('assert.throws(() => !row.inptu.trim())'),
    'a read after an inner row has ended': reading('const f = (row) => row\nvoid row.inptu'),
    'a negated key, if its column is never read': neverReading('assert(!row.inptu)'),
    'a condition, if its column is never read': neverReading('if (row.inptu) assert.fail()'),
    'the body of a group': "outline('input\\na', (row) => it('a', () => void row.inptu))",
  },
  {
    'a default, though its column is never read': neverReading('f(row.inptu ?? 1)'),
    'a negated key of a row that is passed on': neverReading('if (!row.inptu) f(row)'),
    'a key that is like no column': reading('void row.offset'),
    'a key with a default': reading('void (row.inputs ?? 0)'),
    'a key in brackets with a default': reading("void (row['inputs'] || 0)"),
    'an optional chain': reading('void row.inputs?.length'),
    'a key that is tested with in': reading("if ('inputs' in row) void row.inputs"),
    'a key that is tested with hasOwn': reading("if (Object.hasOwn(row, 'inputs')) f(row.inputs)"),
    'a key that is a condition': reading('if (row.inputs) f(row.inputs.length)'),
    'a key that is negated': reading('if (!row.inputs) return; f(row.inputs)'),
    'a key that is compared with undefined': reading('if (row.inputs !== undefined) f(row.inputs)'),
    'a key that is assigned': reading('row.inputs = 1; void row.inputs'),
    'a destructured default': reading('const { inputs = 1 } = row'),
    'a row that is replaced': reading('row = { inputs: 1 }; void row.inputs'),
    'an inner row on two lines': reading('[].filter((row) => row.z > 0 &&\nrow.inputs > 0)'),
    "a file's column in another case": "named(file('a.csv', 'Input\\na'), (row) => void row.input)",
    'a key that a compiler has hidden':
      "named('input\\na', (_a) => void [_a.input, _a.offset ?? 0])",
  },
);

const firstRow = (cells) =>
  `named(file('a.table', '${cells.replace(',', ' | ')}\\nAB-2 | x'), (row) => void row.code)`;

describeError(
  'this row would be taken for the header',
  {
    true: firstRow('AB-1,true'),
    FALSE: firstRow('AB-1,FALSE'),
    'a ?': firstRow('AB-1,?'),
    'a throw with a class': firstRow('AB-1,throws TypeError'),
    'a list in JSON': `named(file('a.json', '[["AB-1", "true"], ["AB-2", "true"]]'), f)`,
  },
  {
    'a header that a key confirms': firstRow('code,true'),
    'a column named throws': firstRow('AB-1,throws'),
    'a header that a rule confirms': "each(file('a.md', '| true |\\n|---|\\n| a |'), f)",
  },
);

describeWarning(
  'this row repeats the header',
  {
    'table text':
      "each('| a | n: number |\\n|---|---|\\n| x | 1 |\\n| a | n: number | # @skip', f)",
    CSV: "each(file('a.csv', 'a,b\\nx,y\\na,b\\na,b'), (a, b) => {})",
    arrays: "named([['a', 'b'], ['a', 'b']], f)",
  },
  {
    'a row that repeats one heading': "each('#| a | b |\\n| a | c |', f)",
    'an object whose value is its key': "each([{ a: 'a' }], f)",
  },
);

describeError(
  "this row has the names of the function's parameters",
  { 'a header that is not marked': "yields('| text | expected |\\n| a | A |', up)" },
  {
    'a table that has a header': "yields('#| text | b |\\n| text | TEXT |', up)",
    'a name of one letter': "yields([['a', 'A'], ['b', 'B']], (a) => up(a))",
  },
);

describeWarning(
  'this mark is on a line of its own',
  {
    '@skip with a reason': "each('| a |\\n# @skip later\\n| b |', f)",
    '@only with no space': "each('| a |\\n#@only\\n| b |\\n#@only', f)",
    'an indented @fails': "each('| a |\\n  # @fails: known', f)",
  },
  { 'a comment that only mentions a mark': "each('# @skipper and @skip\\n| a |', f)" },
);

const MD = '| a |\\n|---|\\n| 1 |\\n';
const sectionA = (text) => `each(file('a.md', '# A\\n${text}', { section: 'A' }), f)`;

describeError(
  'is not read, so its rows never run',
  {
    'a second table in a section': sectionA(`${MD}\\nMore:\\n\\n${MD}`),
    'a table in each subsection': sectionA(`## B\\n${MD}## C\\n${MD}`),
    'a second table in a file': `each(file('a.md', '${MD}\\n${MD}'), f)`,
    'a second list in JSON': `each(file('a.json', '{"valid": [{"a": 1}], "invalid": [["b"]]}'), f)`,
    'a second list that is nested deeper': `each(file('a.json', '{"t": [{"a": 1}], "u": {"v": {"w": [{"a": 2}]}}}'), f)`,
    'a second list in YAML': "named(file('a.yaml', 'x:\\n- a: 1\\ny:\\n- [b]'), ({ a }) => {})",
  },
  {
    'a table under a later heading': sectionA(`${MD}## B\\n${MD}`),
    'a table with another header': `each(file('a.md', '${MD}\\n| b |\\n|---|\\n| 1 |'), f)`,
    'a list of texts': `each(file('a.json', '{"tags": ["a"], "t": [{"a": 1}]}'), f)`,
    'a list beside the key': `each(file('a.json', '{"t": [[1]], "u": [[1]]}', { key: 't' }), f)`,
  },
);

const PARSER = `class Parser {
  #strict = true;
  #check() {}
  isStrict(text) { return this.#strict; }
  check(text) { this.#check(); }
  parse(text) { return this.scan(text); }
  scan(text) {}
}`;
const expecting = (cell, fn) => `${PARSER} yields('| a | ${cell} |\\n| b | ${cell} |', ${fn})`;

describeError(
  'this cell accepts any throw',
  {
    'a misspelt name': expecting('throws Error', '(text) => prase(text)'),
    'an unbound method with a private field': expecting('throws Error', 'new Parser().isStrict'),
    'an unbound method that calls a private one': expecting('throws', 'new Parser().check'),
    'an unbound method that calls a public one': expecting('throws Error', 'new Parser().parse'),
    'a class without new': expecting('throws Error', 'class { constructor(text) {} }'),
    'a built-in class without new': expecting('throws', 'Map'),
    'a failed assertion': expecting('throws Error', "(text) => assert.equal(text, 'x')"),
    'a module that is missing': expecting(
      'throws',
      "(text) => process.mainModule.require('./absent')",
    ),
    'a read of undefined under a bare throws': expecting('throws', '(text) => text.a.b'),
  },
  {
    'a read of undefined under throws Error': expecting('throws Error', '(text) => text.a.b'),
    'a missing module under its class': expecting(
      'throws Error',
      "(text) => process.mainModule.require('./absent')",
    ),
    'a cell that names the error': expecting('throws ReferenceError', '(text) => prase(text)'),
  },
);

describeWarning(
  'in this title is no placeholder',
  { "Gherkin's placeholder": "outline('orders <what>', 'what\\ntea', f)" },
  {
    'a tag beside a real placeholder': "outline('<input> for :input', 'input\\na', f)",
    'a tag of one letter': "outline('bold is <b>', 'b\\n1', f)",
    'a tag that is no column': "outline('renders <div>', 'what\\ntea', f)",
  },
);

describeError(
  'this row may be the header or data',
  {
    'parameters of other names': "each(file('a.csv', 'apple,WRONG\\npear,PEAR'), (a, b) => {})",
    'a TSV file': "each(file('a.tsv', 'word\\tupper\\npear\\tPEAR'), f)",
    'a function of one letter': "yields(file('a.csv', 'a,A\\nb,B'), (a) => up(a))",
    'a comment above it': "each(file('a.csv', '# why\\na,b\\nx,y', { comment: '#' }), f)",
  },
  {
    'a row by name': "named(file('a.csv', 'word,upper\\npear,PEAR'), f)",
    'one parameter': "each(file('a.csv', 'Word,upper\\npear,PEAR'), (word, b) => {})",
    'the parameters of yields': "yields(file('a.csv', 'text,upper\\npear,PEAR'), up)",
    'a name in the title': "each(file('a.csv', 'word,upper\\npear,PEAR'), 'of %word', f)",
    'a name in types': "each(file('a.csv', 'n,m\\n1,2'), { types: { n: 'number' } }, f)",
    'an unchecked name': "each(file('a.csv', 'n,m\\n1,2'), { unchecked: ['m'] }, f)",
    skipLines: "each(file('a.csv', 'n,m\\n1,2', { skipLines: 0 }), f)",
    'the option of the test': "each(file('a.csv', 'n,m\\n1,2'), { header: false }, f)",
  },
);

const inMarkdown = (cell, options = '') =>
  `each(file('a.md', '| a |\\n|---|\\n| \`${cell}\` |'), { ${options} }, f)`;

describeError(
  'this cell may be text in the style of code',
  Object.fromEntries(
    ['2025-12-24', '555-1234', '1.10', '1.0', '1.2.3', '24/12/2025', '-01.5'].map((cell) => [
      cell,
      inMarkdown(cell),
    ]),
  ),
  {
    ...Object.fromEntries(
      ['1 + 1', '[1, 2]', '1.5', '-0.25', '-7', '5 - 3'].map((cell) => [cell, inMarkdown(cell)]),
    ),
    'literals: true': inMarkdown('1.10', 'literals: true'),
    'literals: false': inMarkdown('1.10', 'literals: false'),
  },
);

const numbersIn = (name, text) => `each(file('${name}', '${text}'), { types: { n: 'number' } }, f)`;

describeError(
  'the column "n" has two decimal marks',
  {
    'table text': "each('#| n: number |\\n| 1.250 |\\n| 1.250,75 |', f)",
    'points that group and that do not': "each('#| n: number |\\n| 1.250.000 |\\n| 1.250 |', f)",
    'both ways to group': "each('#| n: number |\\n| 1,250.75 |\\n| -1.250,75 |', f)",
    TSV: numbersIn('a.tsv', 'n\\tm\\n1.250\\tx\\n1.250,75\\ty'),
    'CSV with commas': numbersIn('a.csv', 'n,m\\n1.250,x\\n"1.250,75",y'),
    'CSV with semicolons': numbersIn('a.csv', 'n;m\\n1.5;x\\n2,5;y'),
    Markdown: numbersIn('a.md', '| n |\\n|---|\\n| 1.250 |\\n| 1.250,75 |'),
    'texts in JSON': numbersIn('a.json', '[{"n": "1.250"}, {"n": "1.250,75"}]'),
  },
  {
    'points alone': "each('#| n: number |\\n| 1.250 |\\n| 1,250.75 |', f)",
    'commas alone': "each('#| n: number |\\n| 1.250,75 |\\n| 12 |', f)",
    'two columns': "each('#| n: number | m: number |\\n| 1.5 | 1.250,75 |', f)",
    'a column of text': "each('#| n |\\n| 1.250 |\\n| 1.250,75 |', f)",
  },
);

describeError(
  'this case has "inptu", but no "input"',
  {
    'a case among right ones':
      "truthTest(Set, 'has', { data: '[{ input: 1, output: false }, { inptu: 1, output: true }]' })",
  },
  {
    'a case that is pending':
      "truthTest(Set, 'has', { data: '[{ input: 1, output: false }, { output: true }]' })",
  },
);

describe('a slip that fails its row', () => {
  specifyEach(
    [
      ['a row that is marked @fails', "each('| a | # @fails', (a) => false)", 1],
      ['a row that is tried again', "each('| a |', { retries: 2 }, async (a) => false)", 1],
      ['a group under @fails', "outline('a\\n| 1 | # @fails', () => each('a', (a) => false))", 1],
      ['a throw under @fails', "yields('| a | throws | # @fails', (a) => a.b.c)", 1],
      ['each row that has it', "each('a\\nb', (a) => false)", 2],
    ],
    'fails %what',
    async (what, code, failures) => {
      expect((await complaintsOf(code)).error).to.have.length(failures);
    },
  );
});

describe('SPECIFY_STRICT', () => {
  const MISSPELT = "each('| a | # @skp', f)";

  it('makes a warning an error', async () => {
    const { errors } = await withStrict('1', () => outcomeOf(MISSPELT));
    expect(errors.map((error) => error.code)).to.deep.equal(['WARNING']);
  });

  specifyEach(['', '0', '0 '], 'is off if it is %{value}', async (value) => {
    const { warnings, states } = await withStrict(value, () => outcomeOf(MISSPELT));
    expect([warnings.length, states]).to.deep.equal([1, ['passed']]);
  });
});
