// A program that uses what 1.1.0 added. It notes each test's title, state and arguments, and
// 1.1.0.json is what it noted under that release. Add to it, but never change what is here.

const fs = require('node:fs');
const { inspect } = require('node:util');
const { z } = require('zod');
const { outline, specifyEach, table, tableFile } = require('specify-each');

const seen = [];
let given;
const show = (value) => inspect(value, { depth: null, breakLength: Infinity, compact: true });
const note = (...values) => void (given = show(values));

afterEach(function () {
  seen.push([this.currentTest.fullTitle(), this.currentTest.state, given].join(' · '));
  given = undefined;
});
after(() => fs.writeFileSync('seen.json', JSON.stringify(seen, null, 2) + '\n'));

describe('yields', () => {
  class Point {
    constructor(x) {
      this.x = x;
    }
  }
  class Refusal extends RangeError {}
  const refuse = async (message) => Promise.reject(new Refusal(message));

  specifyEach.yields(
    `
    #| json     | value: expr              |
     | [1, 2]   | [1, 2]                   |
     | {"a": 1} | { a: 1 }                 |
     | 1        | 2                        |
     | 2        | ?                        |
     | {        | throws                   |
     | {        | throws SyntaxError       |
     | {        | throws TypeError         |
     | nope     | throws /not valid json/i |
     | "?"      | '?'                      |
     | 3        | 4                        | # @fails known
     | 4        | ?                        | # @skip later
    `,
    JSON.parse,
  );
  specifyEach.yields('| no | throws RangeError: no |\n| no | throws Refusal: yes |', refuse);
  specifyEach.yields('| 1 | 1 |', Number);
  specifyEach.yields(table`| ${1} | ${{ x: 1 }} |`, (x) => new Point(x));
  specifyEach.yields(table`| throws | ${'throws'} |`, String);
  specifyEach.yields(
    [
      [1, 2, 2],
      [1, 1],
      [0, 'throws'],
    ],
    Math.max,
  );
  specifyEach.yields([{ text: 'a', upper: 'A' }], '%text gives %upper', (text) =>
    text.toUpperCase(),
  );
  specifyEach.yields.skip('| a | b |', String);
});

describe('sets', () => {
  specifyEach('| {1, 2} | {a\\, b, `null`} | {x} and {y} |', { sets: 'all' }, note);
  specifyEach(`|${' {a, b, c} |'.repeat(5)}`, { sets: 'pairs', desc: 'five %#' }, note);
  specifyEach('| {1, 2} | {a, b, c, d} | {x, y, z} | # @wide', { sets: 'pairs' }, note);
  specifyEach('#| n: number | j: json |\n| {1, 2} | {"a": 1} |', { sets: 'all' }, note);
  specifyEach(table`| {${1}, b} | ${'{c, d}'} |`, { sets: 'all' }, note);
  specifyEach([[new Set([1, 'a']), 2]], { sets: 'all' }, note);
  outline('| n |\n| {1, 2} |', { sets: 'all' }, (row) => it('has a test', () => note(row)));
});

describe('types', () => {
  const types = { side: ['start', 'end'], n: z.coerce.number().min(2) };
  specifyEach(
    '#| side | n |\n| start | 2 |\n| end | `3` |\n| top | 2 |\n| end | 1 |',
    { types },
    note,
  );
  specifyEach(
    '#| f: boolean | n: number | d: date |\n| t | 1,250.75 | 03/04/2025 |\n| 0 | 1 | 25/12/2025 |',
    note,
  );
  specifyEach(' a | b\n---+---\n   | 2\n(1 row)\n', note);
  specifyEach([[1, 2], [3]], note);
});

describe('files', () => {
  const FILES = [
    [
      'key.json',
      '{"suite": {"tests": ["why", {"a": 1}]}}',
      { key: ['suite', 'tests'], filter: (item) => item.a },
    ],
    ['found.json', '{"name": "x", "tests": [{"a": 1}, {"a": 2.0}]}'],
    ['filter.jsonl', '{"a": 1}\n{"a": 2}\n', { filter: ({ a }) => a > 1 }],
    ['key.yaml', 'name: x\ntests:\n- a: 1\n- a: "{1, 2}"\n', { key: 'tests' }],
    ['top.yaml', 'a: 1\ntests:\n- b: 1\n', { key: [] }],
    ['comment.csv', '# why\na,b\n#1,2\n3,#4\n', { comment: '#' }],
    ['skip.tsv', 'Prices\tof 2025\na\tb\n1\t2\n', { skipLines: 1 }],
    ['comment.md', '| a |\n|---|\n| 1 |\n<!-- | 2 | -->\n| 3 |\n'],
  ];
  for (const [name, content, options] of FILES) {
    fs.writeFileSync(name, content);
    describe(name, () => specifyEach(tableFile(name, options), { sets: 'all' }, note));
  }
  fs.writeFileSync('results.csv', 'text,upper\na,A\nb,?\nc,throws\n');
  specifyEach.yields(tableFile('results.csv'), (text) => text.toUpperCase());
});
