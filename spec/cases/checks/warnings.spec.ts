// Each slip gets one warning, and correct code that resembles it gets none.

import { expect } from 'chai';
import { specifyEach } from '../../../src';
import { outcomeOf, withStrict } from '../../support/outcome';

async function warningsFor(code) {
  const { warnings, errors } = await outcomeOf(code);
  expect(errors.filter(({ name }) => name === 'TableError')).to.deep.equal([]);
  return warnings;
}

/** `slips` and `correct` have code under the reason why it is a slip, or why it is none. */
function describeWarning(problem, slips, correct) {
  describe(`the warning "${problem}"`, () => {
    specifyEach(Object.entries(slips), 'is given for %reason', async (reason, code) => {
      const warnings = await warningsFor(code);
      expect(warnings).to.have.length(1);
      expect(warnings[0]).to.include(problem);
    });
    specifyEach(Object.entries(correct), 'is not given for %reason', async (reason, code) => {
      expect(await warningsFor(code)).to.deep.equal([]);
    });
  });
}

const withSlug = (cell, callback, options = '{}') =>
  `each('#| title | slug |\\n| a | ${cell} |\\n| b | ${cell} |', ${options}, ${callback})`;

describeWarning(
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
    'a label': withSlug('?', '(title) => {}', "{ label: 'slug' }"),
  },
);

const reading = (body) => `named('input\\na\\nb', (row) => { ${body} })`;

describeWarning(
  'the callback reads "inptu"',
  {
    'a near miss': reading('assert.throws(() => up(row.inptu))'),
    'a key in brackets': reading("void row['inptu']"),
    'a destructured key': reading('const { inptu } = row'),
    'a method of the missing value': reading('assert.throws(() => !row.inptu.trim())'),
    'a read after an inner row has ended': reading('const f = (row) => row\nvoid row.inptu'),
    'the body of a group': "outline('input\\na', (row) => it('a', () => void row.inptu))",
  },
  {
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
    'a key that a compiler has hidden': "named('input\\na', (_a) => void [_a.input, _a.offset])",
  },
);

const firstRow = (cells) => `each(file('a.csv', '${cells}\\nAB-2,x'), (code, ok) => {})`;

describeWarning(
  'this row was taken for the header',
  {
    true: firstRow('AB-1,true'),
    FALSE: firstRow('AB-1,FALSE'),
    'a ?': firstRow('AB-1,?'),
    'a throw with a class': firstRow('AB-1,throws TypeError'),
    'a text file': "named(file('a.table', 'AB-1 | true\\nAB-2 | true'), f)",
  },
  {
    'a header that a parameter confirms': firstRow('code,true'),
    'a column named throws': firstRow('AB-1,throws'),
    'a header that a rule confirms': "each(file('a.md', '| true |\\n|---|\\n| a |'), f)",
  },
);

describeWarning(
  'this row repeats the header',
  {
    'table text':
      "each('| a | n: number |\\n|---|---|\\n| x | 1 |\\n| a | n: number | # @skip', f)",
    CSV: "each(file('a.csv', 'a,b\\nx,y\\na,b\\na,b'), f)",
    arrays: "named([['a', 'b'], ['a', 'b']], f)",
  },
  {
    'a row that repeats one heading': "each('#| a | b |\\n| a | c |', f)",
    'an object whose value is its key': "each([{ a: 'a' }], f)",
  },
);

describeWarning(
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

describeWarning(
  'is not read, so its rows never run',
  {
    'a second table in a section': sectionA(`${MD}\\nMore:\\n\\n${MD}`),
    'a table in each subsection': sectionA(`## B\\n${MD}## C\\n${MD}`),
    'a second table in a file': `each(file('a.md', '${MD}\\n${MD}'), f)`,
    'a second list in JSON': `each(file('a.json', '{"valid": [{"a": 1}], "invalid": [["b"]]}'), f)`,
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

describeWarning(
  'this cell accepts any throw',
  {
    'a misspelt name': expecting('throws Error', '(text) => prase(text)'),
    'an unbound method with a private field': expecting('throws Error', 'new Parser().isStrict'),
    'an unbound method that calls a private one': expecting('throws', 'new Parser().check'),
    'an unbound method that calls a public one': expecting('throws Error', 'new Parser().parse'),
    'a class without new': expecting('throws Error', 'class { constructor(text) {} }'),
    'a built-in class without new': expecting('throws', 'Map'),
    'a failed assertion': expecting('throws Error', "(text) => assert.equal(text, 'x')"),
    'a read of undefined under a bare throws': expecting('throws', '(text) => text.a.b'),
  },
  {
    'a read of undefined under throws Error': expecting('throws Error', '(text) => text.a.b'),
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

describe('SPECIFY_STRICT', () => {
  const LATIN_1 = "file('a.csv', Buffer.from('a\\ncaf\\xe9', 'latin1'))";

  specifyEach(
    [
      ['a row that is marked @fails', "each('| a | # @fails', (a) => false)", 1],
      ['a row that is tried again', "each('| a |', { retries: 2 }, async (a) => false)", 1],
      ['a group under @fails', "outline('a\\n| 1 | # @fails', () => each('a', (a) => false))", 1],
      ['a row that expects any throw', `yields('| throws |', () => ${LATIN_1})`, 1],
      ['each row that gives the warning', "each('a\\nb', (a) => false)", 2],
    ],
    'fails %what',
    async (what, code, failures) => {
      const { errors } = await withStrict('1', () => outcomeOf(code));
      expect(errors.map((error) => error.code)).to.deep.equal(Array(failures).fill('WARNING'));
    },
  );

  specifyEach(['', '0', '0 '], 'is off if it is %{value}', async (value) => {
    const { warnings, states } = await withStrict(value, () =>
      outcomeOf("each('a', (a) => false)"),
    );
    expect([warnings.length, states]).to.deep.equal([1, ['passed']]);
  });
});
