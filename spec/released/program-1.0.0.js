// A program written against 1.0.0. It prints each test's title, state and arguments, and
// 1.0.0.json is what it printed under that release. Add to it, but never change what is here.

const fs = require('node:fs');
const { inspect } = require('node:util');
const library = require('specify-each');
const { fields, outline, parseTable, specifyEach, table, TableError, tableFile, truthTest } =
  library;

const seen = [];
let given;
const show = (value) => inspect(value, { depth: null, breakLength: Infinity, compact: true });
const note = (...values) => void (given = show(values));

afterEach(function () {
  seen.push([this.currentTest.fullTitle(), this.currentTest.state, given].join(' · '));
  given = undefined;
});
after(() => fs.writeFileSync('seen.json', JSON.stringify(seen, null, 2) + '\n'));

describe('text', () => {
  const TEXTS = [
    '#| a | b |\n | 1 | 2 |\n # note\n | #0af | x\\|y | # @tag why\n |  |  |',
    'a | b\n--|--\n1 | 2\n- | -',
    '| a | b |\n| --- | :-: |\n| 1 | 2 |\n|---|---|\n| 3 | 4 |',
    '+---+---+\n| a | b |\n+---+---+\n| 1 | 2 |\n+---+---+',
    ' a | b \r\n---+---\r\n 1 | 2\r\n',
    '\ufeff| {1, 2} | ? |\n| throws Error | 日本 |',
    '| `[1, nil]` | `:ready` |\n| `2n ** 64n` | `"a|b"` |\n| `new Map([[1, /x/g]])` | `-0` |',
    '#| n: number | m: bigint | f: boolean |\n| 1_000 | 0xff | YES |\n| -1e3 | 7n | false |',
    '#| d: date | s: string? |\n| 4 March 2025 | |\n| 25/12/2025 10:30 | x |',
    '#| j: json | e: expr | n: number? |\n| {"a":[1]} | Math.max(1, 2) | |',
  ];
  TEXTS.forEach((text, at) => describe(`${at}`, () => specifyEach(text, note)));

  specifyEach('| a: number | b |\n| 1 | 2 |', (a, b) => note(a, b));
  specifyEach('| a | b |', { header: false }, (a, b) => note(a, b));
  specifyEach('x | y\n1 | `2`', { header: true, literals: false }, (a) => note(a));
  specifyEach('#| some prose | more |\n| 1 | 2 |', (a, b, done) => done(note(a, b)));
  specifyEach('#| task | done |\n| 1 | yes |', (task, done) => note(task, done));
  specifyEach('| `k + 1` |', { scope: { k: 1 }, timeout: '2s', retries: 1 }, function (n) {
    note(n, this.timeout(), this.test.retries());
  });
  specifyEach.named('a | b\n1 | x y', { types: { a: 'number', b: (b) => b.split(' ') } }, note);
  specifyEach(table`^\d\|$ | ${[1]} | n ${2} | \`3\` | # ${'@slow'}`, note);
  specifyEach('| a | # @skip later\n| b | # @fails known\n| c | # a note', (word) => {
    if (word === 'b') throw new Error(word);
  });
  specifyEach.skip('| a |', note);
});

describe('titles', () => {
  const ROW = '#| first | last |\n| Foo | Bar |\n| Foo | Bar |';
  const desc = (row, n) => `${n} ${row.last}`;
  for (const title of ['%<first> %last %{last} %# 100%%', 'plain', null, { desc }]) {
    specifyEach(ROW, title, note);
  }
  specifyEach([{ user: { name: 'Ada' } }], '%<user.name>', note);
  outline(':first :{last}s :#', ROW, ({ first, last }) => note(first, last));
});

describe('code', () => {
  const CELLS = [1, '{a}', null, undefined, new Set([1]), new Date(0)];
  specifyEach([CELLS], note);
  specifyEach(new Set(CELLS), note);
  specifyEach([{ a: 1, b: 2 }, { b: 3 }], (a, b) => note(a, b));
  specifyEach.named([{ a: 1 }, { b: 3 }], ({ a, c = 4 }) => note(a, c));
  specifyEach.named([['a', 'b'], CELLS.slice(0, 2)], note);
  specifyEach.named([1, 'x'], ({ col1 }) => note(col1));
  outline(fields('a').values(1).values(2), { desc: 'group :a' }, (row) => {
    it('has a test', () => note(row));
  });
});

describe('files', () => {
  const FILES = [
    ['a.table', '#| a: number | b |\n| 1 | `2` |\n'],
    ['a.txt', 'a | b\n--|--\n1 | 2\n'],
    [
      'a.md',
      '# A\n\n|x|\n|-|\n|0|\n\n## B\n\n| a | b |\n|:-|-:|\n| 1 | 2 |\n\nEnd.',
      { section: 'B' },
    ],
    ['plain.csv', 'a,b\r\n007,"x, ""y""\r\nz"\r\n\r\n#1,`2`\r\n'],
    ['padded.csv', 'a, b\n1, 2\n3, "4"\n'],
    ['titled.csv', 'Prices,,\n,,\na,b,\nx,5" pipe,\n'],
    ['sep.csv', '\ufeffsep=;\na;b: number\nx;1,5\n'],
    ['bare.csv', '1|2\n', { delimiter: '|', header: false }],
    ['a.tsv', Buffer.from('\ufeffa\tb\n é\t日本\n', 'utf16le')],
    ['west.dat', Buffer.from('a\ncaf\xe9\n', 'latin1'), { format: 'csv', encoding: 'latin1' }],
    ['a.json', '[{"b":1.50,"2":12345678901234567890,"a":{"x":[null]}},\n{"a":"\\u00e9"}]'],
    ['lists.json', '[[1, true], ["a", -0]]'],
    ['a.jsonl', '{"a":1e2}\n\n{"a":"x"}\n'],
    [
      'a.yaml',
      '- &x {a: 007, b: 0x1F}\n- <<: *x\n  a: no\n- a: |\n    one\n  b: [~, .inf, True]\n',
    ],
    ['documents.yml', '---\na: 1.0\n---\na: !!str 2\n---\n'],
    ['one.yaml', 'a: [1, 2]\nb: 2025-03-04\n'],
  ];
  for (const [name, content, options] of FILES) {
    fs.writeFileSync(name, content);
    const types = name === 'titled.csv' ? { a: 'string', b: 'string' } : undefined;
    describe(name, () => specifyEach(tableFile(name, options), { types }, note));
  }
  specifyEach.named(tableFile('plain.csv'), { types: { A: 'string' } }, ({ B }) => note(B));
  specifyEach.named(tableFile('a.json'), (row) => note({ ...row }, structuredClone(row)));
});

describe('truths', () => {
  class BigBox {
    size = 0;
    put(item) {
      this.size++;
      return item;
    }
    self() {
      return this;
    }
  }
  fs.mkdirSync('truths/big_box', { recursive: true });
  fs.writeFileSync('truths/big_box/put_truths.yaml', 'input: [1]\noutput: [1]\nsize: 2\n---\nx: 1');
  truthTest(BigBox, 'put');
  truthTest(BigBox, 'self', { data: '\n  input: 1\n  output: { size: 0 }\n' });
  truthTest(BigBox, 'put', {
    data: '{ input: 1, output: 2 }',
    tester: async () => new BigBox(),
    map: (truth) => ({ ...truth, input: truth.input + 1 }),
  });
});

it('parses', () => note(parseTable('# sums\n#| a | b |\n| `1` | x | # one')));

it('throws a TableError', () => {
  try {
    parseTable('a | b\nc');
  } catch (error) {
    note(error instanceof TableError, error.code, error.location);
  }
});
