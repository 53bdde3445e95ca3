import { expect } from 'chai';
import { specifyEach } from '../../src';
import { outcomeOf, withStrict } from '../support/outcome';

const SLUGS = "'#| title | slug |\\n| a | WRONG |\\n| b | B |'";
const MD = '| a |\\n|---|\\n| 1 |\\n';
const PARSER =
  'class Parser { #strict = true; #check() {} parse(text) { return this.#strict; } check(text) { this.#check(); } }';

/** The first line of each warning, as far as the comma. */
async function warningsFor(code) {
  const { warnings, errors } = await outcomeOf(code);
  expect(errors.filter(({ name }) => name === 'TableError')).to.deep.equal([]);
  return warnings.map((text) => /warning: ([^,\n]*)/.exec(text)[1]).join(' / ');
}

const UNTAKEN = 'the callback never takes the column "slug"';
const AS_HEADER = 'this row was taken for the header';
const TYPO = 'this cell accepts any throw';

describe('a slip in a test', () => {
  // prettier-ignore
  specifyEach.yields([
    ...['up', 'async (title) => up(title)', '() => null', '(title) => [title]', '(title) => ({ title })', '(title) => false', 'Number'].map((test) => [`each(${SLUGS}, ${test})`, UNTAKEN]),
    ...['?', 'throws', 'throws TypeError'].map((cell) => [`each('#| title | slug |\\n| a | ${cell} |\\n| b | ? |', up)`, UNTAKEN]),
    ["each('#| title | slug |\\n| a | ? |', (title, done) => done())", UNTAKEN],
    ["each('#| title | slug | why |\\n| a | b | c |', { label: 'why' }, up)", UNTAKEN],
    ["named('input\\na\\nb', (row) => assert.throws(() => up(row.inptu)))", 'the callback reads "inptu"'],
    ["outline('input\\na', (row) => it('a', () => void `${row['inptu']}`))", 'the callback reads "inptu"'],
    ["named(file('a.csv', 'Input\\na'), (row) => { const { input, more } = row; })", 'the callback reads "more"'],
    ...['true', 'FALSE', '?', 'throws TypeError'].map((cell) => [`each(file('a.csv', 'AB-1,${cell}\\nAB-2,x'), (code, ok) => {})`, AS_HEADER]),
    ["named(file('a.table', 'AB-1 | true\\nAB-2 | true'), f)", AS_HEADER],
    ["each('| a | n: number |\\n|---|---|\\n| x | 1 |\\n| a | n: number | # @skip\\n|---|---|', f)", 'this row repeats the header'],
    ["each(file('a.csv', 'a,b\\nx,y\\na,b\\na,b'), f)", 'this row repeats the header'],
    ["named([['a', 'b'], ['a', 'b']], f)", 'this row repeats the header'],
    ["yields('| text | expected |\\n| a | A |', up)", "this row has the names of the function's parameters"],
    ...['# @skip later', '#@only', '  # @fails: known'].map((line) => [`each('| a |\\n${line}\\n| b |\\n${line}', f)`, 'this mark is on a line of its own']),
    [`each(file('a.md', '# A\\n${MD}\\nMore:\\n\\n${MD}', { section: 'A' }), f)`, 'this second table with the same header is not read'],
    [`each(file('a.md', '# A\\n## B\\n${MD}## C\\n${MD}', { section: 'A' }), f)`, 'this second table with the same header is not read'],
    [`each(file('a.md', '${MD}\\n${MD}'), f)`, 'this second table with the same header is not read'],
    [`each(file('a.json', '{"valid": [{"a": 1}], "invalid": [["b", "WRONG"]]}'), f)`, 'this list under "invalid" is not read'],
    ["named(file('a.yaml', 'valid:\\n- a: 1\\ninvalid:\\n- [b]'), ({ a }) => {})", 'this list under "invalid" is not read'],
    ["yields('| a | throws Error |\\n| b | throws Error |', (text) => prase(text))", TYPO],
    ...['throws', 'throws Error'].flatMap((cell) => ['new Parser().parse', 'new Parser().check', 'class { constructor(text) {} }', 'Map'].map((fn) => [`${PARSER} yields('| a | ${cell} |', ${fn})`, TYPO])),
  ], 'gets one warning: %col1', warningsFor);

  // prettier-ignore
  specifyEach.yields([
    `each(${SLUGS}, (title) => assert(title))`,
    `each(${SLUGS}, (title) => new (class Assertion {})())`,
    `each(${SLUGS}, (title, slug) => title); each(${SLUGS}, (...cells) => 1); each(${SLUGS}, function () { return arguments.length; })`,
    "each('#| title | why |\\n| a | ? |', { label: 'why' }, (title) => {})",
    "named('a\\n1', (row) => { row.b = 1; row.c ??= 2; const { d = 1 } = row; void [row.b, row.c, row.hasOwnProperty('e')]; })",
    "named('a\\n1', (row) => { row = { ...row, b: 1 }; void row.b; })",
    "named(file('a.csv', 'Input\\na'), (row) => void row.input)",
    "each(file('a.csv', 'given,true\\na,b'), (given, yes) => {}); each(file('a.md', '| true |\\n|---|\\n| a |'), f); each(file('a.csv', 'a,throws\\nb,c'), f)",
    "each('#| a | b |\\n| a | c |', f); each([{ a: 'a' }], f); yields('#| text | b |\\n| text | TEXT |', up)",
    "each('# @skipper and @skip\\n| a |', f)",
    `each(file('a.md', '# A\\n${MD}## B\\n${MD}', { section: 'A' }), f); each(file('a.md', '${MD}\\n| b |\\n|---|\\n| 1 |'), f)`,
    `each(file('a.json', '{"tags": ["a"], "t": [{"a": 1}]}'), f); each(file('a.json', '{"t": [{"a": 1}], "u": [[1]]}', { key: 't' }), f)`,
    "yields('| `null` | throws Error |', (text) => text.length); yields('| a | throws ReferenceError |', (text) => prase(text))",
  ].map((code) => [code, '']), 'is not seen in %col1', warningsFor);
});

describe('SPECIFY_STRICT', () => {
  // prettier-ignore
  specifyEach([
    ['a row that is marked @fails', "each('| a | # @fails', (a) => false)", 1],
    ['a row that is tried again', "each('| a |', { retries: 2 }, async (a) => false)", 1],
    ['a group that is marked @fails', "outline('a\\n| 1 | # @fails', () => each('a', (a) => false))", 1],
    ['a row that expects any throw', "yields('| throws |', () => file('a.csv', Buffer.from('a\\ncaf\\xe9', 'latin1')))", 1],
    ['each row that gives the warning', "each('a\\nb', (a) => false)", 2],
  ], 'fails %what', async (what, code, failures) => {
    const { errors } = await withStrict('1', () => outcomeOf(code));
    expect(errors.map((error) => error.code)).to.deep.equal(Array(failures).fill('WARNING'));
  });

  specifyEach(['', '0', '0 '], 'is off if it is %{value}', async (value) => {
    const { warnings, states } = await withStrict(value, () =>
      outcomeOf("each('a', (a) => false)"),
    );
    expect([warnings.length, states]).to.deep.equal([1, ['passed']]);
  });
});
