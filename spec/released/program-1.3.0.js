// A program that uses what 1.3.0 added. It notes each test's title, state and arguments, and
// 1.3.0.json is what it noted under that release. Add to it, but never change what is here.

const fs = require('node:fs');
const { inspect } = require('node:util');
const { specifyEach, tableFile } = require('specify-each');

const seen = [];
let given;
const show = (value) => inspect(value, { depth: null, breakLength: Infinity, compact: true });
const note = (...values) => void (given = show(values));

afterEach(function () {
  seen.push([this.currentTest.fullTitle(), this.currentTest.state, given].join(' · '));
  given = undefined;
});
after(() => fs.writeFileSync('seen.json', JSON.stringify(seen, null, 2) + '\n'));

describe('a type that ends in =', () => {
  const OPTIONAL = `
    #| text: string= | n: number= | on: boolean= | day: date= | data: json= | code: expr= |
     | a             | 1          | yes          | 2025-03-04 | [1]         | 1 + 1       |
     |               |            |              |            |             |             |
  `;
  specifyEach(OPTIONAL, note);
  specifyEach.named('| n |\n| |\n| 2 |', { types: { n: 'bigint=' } }, note);
  specifyEach.yields('#| text | n: number= |\n| a | |\n| b | 1 |', (text) => undefined);
});

describe('a throw with a class and a pattern', () => {
  const THROWS = `
    #| json | value                       |
     | {    | throws SyntaxError /JSON/   |
     | [    | throws Error /json/i        |
     | ]    | throws TypeError /JSON/     |
     | }    | throws SyntaxError /absent/ |
     | 1    | throws SyntaxError /JSON/   |
  `;
  specifyEach.yields(THROWS, JSON.parse);
});

describe('value objects', () => {
  class Stack {
    #items;
    constructor(items) {
      this.#items = items;
    }
    get size() {
      return this.#items.length;
    }
    [Symbol.iterator]() {
      return this.#items.values();
    }
  }
  class Queue {
    head = null;
    count = 0;
    *[Symbol.iterator]() {}
  }
  class Version {
    #text = '1.2.3';
    toString() {
      return this.#text;
    }
  }
  class Point {
    #x = 1;
    toJSON() {
      return { x: this.#x };
    }
  }
  const STACKS = `
    #| items: json | stack: json |
     | [1, 2]      | [1, 2]      |
     | [1, 2]      | [2, 1]      |
     | []          | []          |
     | [1]         | []          |
  `;
  specifyEach.yields(STACKS, (items) => new Stack(items));
  specifyEach.yields('| `[]` |', 'an empty queue', () => new Queue());
  specifyEach.yields('| 1.2.3 |\n| 1.2.4 |', () => new Version());
  specifyEach.yields('| `{ x: 1 }` |\n| `{ x: 2 }` |', () => new Point());
  specifyEach.yields('| `[{ x: 1 }]` |', () => [new Point()]);
  specifyEach.yields('| cats | q=cats |', (q) => new URLSearchParams({ q }));
});

describe('names of the user', () => {
  const scope = { any: () => 'mine', matching: 2, unordered: (items) => items, String: 'text' };
  specifyEach('| `any()` | `matching` | `unordered([2, 1])` | `String` |', { scope }, note);
  specifyEach('| any() | matching(/a/) | unordered([1]) |', note);
});

describe('files', () => {
  const FILES = [
    ['indented.csv', 'a,b\n# a comment\n  # a row,2\n3,4\n', { comment: '#' }],
    ['comments.yaml', '- a: 1 # @slow\n  b: x # why\n- a: 2 # later\n  b: |\n    # @skip\n'],
    ['keyed.json', '{"tests": [{"a": 1}], "more": [{"a": 2}]}', { key: 'more' }],
  ];
  for (const [name, content, options] of FILES) {
    fs.writeFileSync(name, content);
    describe(name, () => specifyEach(tableFile(name, options), note));
  }
});
