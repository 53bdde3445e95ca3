// A program that uses what 1.2.0 added. It notes each test's title, state and arguments, and
// 1.2.0.json is what it noted under that release. Add to it, but never change what is here.

const assert = require('node:assert');
const fs = require('node:fs');
const { inspect } = require('node:util');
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

describe('labels and outputs', () => {
  const get = (url) => {
    if (url === '') throw new TypeError('no path');
    return { status: 200, body: { name: 'Ada' }, 'a.b': 1 };
  };
  const CASES = `
    #| case     | url | status: number   | body.name |
     | known    | /1  | 200              | Ada       |
     | wrong    | /2  | 404              | Ada       |
     |          | /3  | 200              | Ada       |
     | no path  |     | throws TypeError |           |
     | not done | /4  | ?                | Ada       |
  `;
  specifyEach.yields(CASES, { label: 'case', outputs: ['status', 'body.name'] }, get);
  specifyEach(CASES, { label: 'case', types: { status: 'string' } }, note);
  specifyEach.named(CASES, { label: 'url', types: { status: 'string' } }, note);
  specifyEach.yields('| a.b: number | url |\n| 1 | /1 |', { outputs: ['a.b'] }, get);
  specifyEach.yields([{ status: 200, url: '/1' }], { outputs: ['status'] }, get);
  specifyEach('| a | why |\n| 1 | last |', { label: 'why' }, (a, done) => done(note(a)));
});

describe('comparisons', () => {
  class Money {
    #cents;
    constructor(cents) {
      this.#cents = cents;
    }
    get cents() {
      return this.#cents;
    }
    get isFree() {
      return this.#cents === 0;
    }
  }
  class Price extends Money {
    currency = 'EUR';
  }
  class Day {
    toJSON() {
      return '2025-03-04';
    }
  }
  const scope = { Money };
  const MONEY = `
    #| cents: number | money: expr                   |
     | 1             | { cents: 1 }                  |
     | 2             | { cents: 2, isFree: false }   |
     | 3             | { cents: 4 }                  |
     | 5             | {}                            |
     | 6             | new Money(6)                  |
     | 7             | new Money(8)                  |
     | 9             | { currency: 'EUR' }           |
     | 10            | { currency: 'EUR', cents: 0 } |
  `;
  specifyEach.yields(MONEY, { scope, desc: 'money %cents' }, (cents) => new Money(cents));
  specifyEach.yields(MONEY, { scope, desc: 'price %cents' }, (cents) => new Price(cents));
  specifyEach.yields('| 2025-03-04 |\n| 2025-03-05 |', () => new Day());
  specifyEach.yields('| `{ size: 1 }` |', () => new URLSearchParams('a=1'));

  const ROOTS = '#| n: number | root: number |\n| 2 | 1.414 |\n| 3 | 1.7 |';
  specifyEach.yields(ROOTS, { tolerance: 0.001, desc: 'absolute %n' }, Math.sqrt);
  specifyEach.yields(ROOTS, { tolerance: '2%', desc: 'relative %n' }, Math.sqrt);
  const text = { asymmetricMatch: (value) => typeof value === 'string' };
  specifyEach.yields(
    table`
      | a    | ${{ id: text }} |
      | ${1} | ${{ id: text }} |
    `,
    'matcher %#',
    (id) => ({ id }),
  );
});

describe('declaring', () => {
  const slowIt = (title, body) => it(`${title}, slowly`, body).timeout(5000);
  specifyEach.with(slowIt)('| a |', function (cell) {
    note(cell, this.timeout());
  });
  outline.with(slowIt)(':a', '| a |\n| 1 |', note);
  specifyEach([], { allowEmpty: true }, note);
  // The wait is longer than the timeout of the describe.
  describe('no limit', function () {
    this.timeout(10);
    specifyEach('| a |', { timeout: 0 }, () => new Promise((done) => setTimeout(done, 100)));
  });
});

describe('the row of a file', () => {
  fs.writeFileSync('users.csv', 'UserID,Name\n7,Ada\n');
  const users = tableFile('users.csv');
  const read = (row) => note(row.userId, row.NAME, 'name' in row);
  specifyEach.named(users, 'through a helper', (row) => read(row));
  specifyEach.named(users, 'as a plain object', (row) => {
    assert.deepStrictEqual(row, { UserID: '7', Name: 'Ada' });
  });
  specifyEach.named(users, 'cloned', (row) => {
    assert.deepStrictEqual(structuredClone(row), row);
    note(row.userId);
  });
  specifyEach.named(users, 'cloned in a message', (row) => {
    const message = { row };
    note(structuredClone(message));
  });
});

describe('files', () => {
  const FILES = [
    ['code.md', '```\n| a |\n|---|\n| 1 |\n```\n\n- item\n| b |\n|---|\n| 2 |\n'],
    ['block.yaml', '- a: |\n    ]\n    x\n  b: [\n    1\n  ]\n'],
    ['merge.yaml', '- &base { a: 0x10, 2: b }\n- { <<: *base, c: !!str 1 }\n- { <<: x }\n'],
    ['other.json', '{"meta": {"a": 1, "a": 1e999}, "tests": [{"2": 1.0, "1": 9007199254740993}]}'],
    ['padded.csv', 'a,b\n "x,y" , z\n c,d \n'],
    ['inches.tsv', 'a\tb\n5" pipe\t"x" y\n'],
    ['labels.csv', 'why,a\nfirst,1\n', { label: 'why' }],
  ];
  for (const [name, content, options = {}] of FILES) {
    fs.writeFileSync(name, content);
    describe(name, () => specifyEach(tableFile(name), options, note));
  }
});

describe('a quote in an indented comment', () => {
  fs.writeFileSync('remark.csv', 'a,b\n  # the "x" case\n1,2\n  # or, "this\n3,4\n');
  specifyEach(tableFile('remark.csv', { comment: '#' }), note);
});

describe('values that are not empty', () => {
  class Invalid {
    date = new Date(NaN);
    toJSON() {
      return null;
    }
  }
  class Ok {
    value = ['no name'];
    *[Symbol.iterator]() {}
  }
  specifyEach.yields('| `null` |', () => new Invalid());
  specifyEach.yields('| `[]` |', () => new Ok());
});
