// A program that uses what 1.4.0 added. It notes each test's title, state and arguments, and
// 1.4.0.json is what it noted under that release. Add to it, but never change what is here.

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

describe('matchers', () => {
  const MATCHERS = `
    #| value: expr       | expected: expr                  |
     | 1                 | any()                           |
     | null              | any()                           |
     | 1                 | any(Number)                     |
     | '1'               | any(Number)                     |
     | new Date(0)       | any(Date)                       |
     | 'no such file'    | matching(/no such/)             |
     | 'a file'          | matching(/no such/)             |
     | [2, 1, 2]         | unordered([1, 2, 2])            |
     | [2, 1, 1]         | unordered([1, 2, 2])            |
     | ['a', 1]          | unordered([any(Number), 'a'])   |
     | { id: 7, n: [1] } | { id: any(Number), n: [any()] } |
  `;
  specifyEach.yields(MATCHERS, (value) => value);
  specifyEach.yields('#| text | n: number |\n| ab | `any(Number)` |', (text) => text.length);
});

describe('a throw with properties', () => {
  class HttpError extends Error {}
  const THROWS = `
    #| status: number | reply                                   |
     | 409            | throws HttpError { status: 409 }        |
     | 404            | throws HttpError { status: 409 }        |
     | 409            | throws TypeError { status: 409 }        |
     | 409            | throws { message: matching(/refused/) } |
     | 409            | throws Error { status: any(Number) }    |
  `;
  specifyEach.yields(THROWS, (status) => {
    throw Object.assign(new HttpError('it was refused'), { status });
  });
});

describe('options', () => {
  const PAGES = `
    #| title | slug | section |
     | A B   | a-b  | Spaces  |
     | C     | d    | Letters |
  `;
  specifyEach.yields(PAGES, { result: 'slug' }, (title) => title.toLowerCase().replace(' ', '-'));
  specifyEach(PAGES, { unchecked: ['section'] }, note);
});

describe('files', () => {
  const FILES = [
    ['marks.yaml', '- a: 1\n- a: 2 # @skip later\n- a: 3 # @fails not yet\n  b: x\n'],
    ['flow.yaml', '- { a: 1 } # @skip\n- { a: 2 } # why\n'],
    ['comments.csv', 'a,b\n  # a "quoted" comment\n1,2\n', { comment: '#' }],
  ];
  for (const [name, content, options] of FILES) {
    fs.writeFileSync(name, content);
    describe(name, () => specifyEach.named(tableFile(name, options), note));
  }

  const RECORDED = [
    '- text: a b',
    '  lines: |',
    '    a',
    '    b',
    '- text: a',
    "  lines: '?'",
    "- text: ''",
    '  lines: \'throws RangeError { message: "empty" }\'',
  ];
  fs.writeFileSync('recorded.yaml', RECORDED.join('\n') + '\n');
  specifyEach.yields(tableFile('recorded.yaml'), { result: 'lines' }, (text) => {
    if (text === '') throw new RangeError('empty');
    return text.replace(' ', '\n') + '\n';
  });
});
