import { expect } from 'chai';
import fc from 'fast-check';
import { runInNewContext } from 'node:vm';
import sinon from 'sinon';
import { specifyEach, table } from '../../../src';
import { isEqual } from '../../../src/cases/yields/equal';
import { MATCHERS } from '../../../src/cases/yields/matchers';
import { run } from '../../support/mocha';
import { holds } from '../../support/property';
import { HEAD, updated } from '../../support/update';

class Money {}
class HttpError extends Error {
  code = 'BAD_STEP';
  get status() {
    return 409;
  }
}
const scope = { Money, HttpError, sinon };

/** How a row ends whose result cell is the expression `cell`. */
async function rowWith(cell, fn, options = {}) {
  const [result] = await run(() =>
    specifyEach.yields([{ cell }], { types: { cell: 'expr' }, scope, ...options }, fn),
  );
  return result;
}

describe('a matcher', () => {
  specifyEach.named(
    table`
      #| cell                         | passes: expr                | fails: expr                 |
       | any()                        | 0                           | null                        |
       | any()                        | ''                          | undefined                   |
       | any(Number)                  | 1                           | '1'                         |
       | any(String)                  | ''                          | 1                           |
       | any(Boolean)                 | false                       | 0                           |
       | any(BigInt)                  | 1n                          | 1                           |
       | any(Array)                   | []                          | { length: 0 }               |
       | any(Object)                  | {}                          | null                        |
       | any(Object)                  | []                          | 'text'                      |
       | any(Date)                    | new Date(0)                 | '1970-01-01'                |
       | any(Error)                   | new TypeError()             | { message: '' }             |
       | any(Money)                   | new Money()                 | {}                          |
       | matching(/no such/g)         | 'a no such b'               | 'no'                        |
       | matching(/1/)                | '1'                         | 1                           |
       | /a/                          | /a/                         | 'a'                         |
       | unordered([1, 2, 2])         | [2, 1, 2]                   | [1, 1, 2]                   |
       | unordered([1])               | [1]                         | [1, 1]                      |
       | unordered([1])               | [1]                         | new Set([1])                |
       | unordered([0])               | [0]                         | [-0]                        |
       | unordered([any(), 1])        | [1, 2]                      | [2, 2]                      |
       | { a: [{ id: any(Number) }] } | { a: [{ id: 1 }] }          | { a: [{ id: 1, more: 2 }] } |
       | { id: any() }                | { id: 1 }                   | {}                          |
       | new Map([[1, any(String)]])  | new Map([[1, 'a']])         | new Map([[1, 2]])           |
       | { test: 'a', message: 'b' }  | { test: 'a', message: 'b' } | { test: 'a' }               |
       | sinon.match.string           | 'a'                         | 1                           |
       | [sinon.match({ a: 1 })]      | [{ a: 1, b: 2 }]            | [{ a: 2 }]                  |
    `,
    { desc: '%cell passes for %passes, and fails for %fails', scope },
    async ({ cell, passes, fails }) => {
      const results = [await rowWith(cell, () => passes), await rowWith(cell, () => fails)];
      expect(results.map(({ state }) => state)).to.deep.equal(['passed', 'failed']);
      expect(results[1].error.name).to.equal('AssertionError');
    },
  );

  specifyEach.named(
    [
      { cell: 'any(Object)', source: '({})' },
      { cell: 'any(Array)', source: '[]' },
      { cell: 'any(Date)', source: 'new Date(0)' },
      { cell: 'any(Error)', source: 'new TypeError()' },
    ],
    '%cell passes for %source of another realm, such as Jest has',
    async ({ cell, source }) => {
      const { state } = await rowWith(cell, () => runInNewContext(source));
      expect(state).to.equal('passed');
    },
  );

  it("does not know a project's class by its name", async () => {
    const namesake = runInNewContext('new (class Money {})');
    expect((await rowWith('any(Money)', () => namesake)).state).to.equal('failed');
  });

  it("may have the form of Jest's", async () => {
    const options = { scope: { even: { asymmetricMatch: (number) => number % 2 === 0 } } };
    const results = [
      await rowWith('even', () => 2, options),
      await rowWith('even', () => 3, options),
    ];
    expect(results.map(({ state }) => state)).to.deep.equal(['passed', 'failed']);
  });

  it("of Sinon's says what it asks for when it fails", async () => {
    const { error } = await rowWith('sinon.match.string', () => 1);
    expect(error.message).to.include('sinon.match: typeOf("string")');
  });

  specifyEach(
    ['any()', 'matching(/a/)', 'unordered([ 1 ])'],
    'is named as %cell when it fails',
    async (cell) => {
      const { error } = await rowWith(cell, () => null);
      expect(error.message).to.include(cell);
    },
  );

  specifyEach(
    `
      #| cell               | error                                            |
       | any(1)             | any() takes one type or class, but got 1         |
       | any(undefined)     | any() takes one type or class, but got undefined |
       | any(Money, Money)  | any() takes one type or class                    |
       | matching(/a/, /b/) | matching() takes one regex                       |
       | matching()         | matching() takes one regex, but got nothing      |
       | unordered([], [])  | unordered() takes one array, but got [] and []   |
       | unordered(1)       | unordered() takes one array, but got 1           |
       | matching('a')      | matching() takes one regex, but got "a"          |
       | unordered(1, 2)    | unordered() takes one array, but got 1 and 2     |
       | [String]           | the global "String"                              |
    `,
    'is not made of %cell',
    async (cell, error) => expect((await rowWith(cell, () => 1)).error.message).to.include(error),
  );

  specifyEach(
    [['number'], ['date'], [['a', 'b']], [Number]],
    'fits a column of the type %type',
    async (type) => {
      const options = { types: { result: type } };
      const results = await run(() =>
        specifyEach.yields(
          '#| result |\n| `any(Boolean)` |\n| `any(Array)` |',
          options,
          () => true,
        ),
      );
      expect(results.map(({ state }) => state)).to.deep.equal(['passed', 'failed']);
    },
  );

  it('fails its row as an input of yields', async () => {
    const [{ error }] = await run(() =>
      specifyEach.yields('| `[any()]` | `any()` |', (list) => list),
    );
    expect(error.message).to.include('any() describes a result, so it means nothing in an input');
  });

  it("gives way to a name of the user's, in scope or on this", async () => {
    const results = await run(() => {
      before(function () {
        this.matching = () => 2;
      });
      specifyEach.yields('| `any()` | `matching()` |', { scope: { any: () => 1 } }, (n) => n + 1);
    });
    expect(results[0].state).to.equal('passed');
  });

  it('applies the tolerance to items in any order', async () => {
    const { state } = await rowWith('unordered([1, 1.2])', () => [1.1, 0.9], { tolerance: 0.1 });
    expect(state).to.equal('passed');
  });

  specifyEach(
    table`
      #| cell                             | result: expr              | shown: expr               |
       | { id: any(), n: 1 }              | { id: 7, n: 2 }           | { id: 7, n: 1 }           |
       | { id: any(String) }              | { id: 7 }                 | { id: 'any(String)' }     |
       | [sinon.match.number, 1]          | [7, 2]                    | [7, 1]                    |
       | unordered([1, 2, 3])             | [3, 4, 1]                 | [3, 2, 1]                 |
       | unordered([{ id: any(), n: 1 }]) | [{ id: 7, n: 2 }]         | [{ id: 7, n: 1 }]         |
       | new Map([[1, any()], [2, 2]])    | new Map([[1, 7], [2, 3]]) | new Map([[1, 7], [2, 2]]) |
    `,
    'that has passed is no difference in the diff of %cell',
    async (cell, result, shown) => {
      const { error } = await rowWith(cell, () => result);
      expect([error.actual, error.expected]).to.deep.equal([result, shown]);
    },
  );

  it('"unordered" passes exactly if some order of the items is equal', () => {
    const { any, matching, unordered } = MATCHERS;
    const item = fc.constantFrom(1, 2, '1', 'ab', 'b', null, NaN, { a: 1 }, { a: '1' });
    const matcher = fc.constantFrom(any(), any(Number), matching(/b/), { a: any() });
    const orders = (items) =>
      items.length < 2
        ? [items]
        : items.flatMap((one, at) => orders(items.toSpliced(at, 1)).map((rest) => [one, ...rest]));
    const pairs = fc.array(fc.tuple(item, fc.oneof(item, matcher, matcher)), { maxLength: 4 });
    holds(
      fc.property(pairs, (list) => {
        const actual = list.map(([given]) => given);
        const expected = list.map(([, wanted]) => wanted);
        const hasOrder = orders(expected).some((order) => isEqual(actual, order));
        expect(isEqual(actual, unordered(expected))).to.equal(hasOrder);
      }),
      1500,
    );
  });
});

describe('throws with properties', () => {
  const fail = () => {
    throw new HttpError('no such step');
  };

  specifyEach(
    table`
      #| cell                                               | state  |
       | throws HttpError { code: 'BAD_STEP', status: 409 } | passed |
       | throws { message: matching(/no such/) }            | passed |
       | throws Error{status: any(Number)}                  | passed |
       | throws HttpError { status: 400 }                   | failed |
       | throws HttpError { stats: 409 }                    | failed |
       | throws TypeError { status: 409 }                   | failed |
       | throws HttpError: { status: 409 }                  | failed |
    `,
    '%cell has %state',
    async (cell, state) => expect((await rowWith(cell, fail)).state).to.equal(state),
  );

  it('fails a function that returns such an object', async () => {
    const { error } = await rowWith('throws { status: 409 }', () => ({ status: 409 }));
    expect(error.message).to.include('this row yields { status: 409 }, but its cell says throws');
  });

  it('shows only the properties that differ', async () => {
    const { error } = await rowWith('throws { code: any(), status: 400 }', fail);
    expect(error.actual).to.deep.equal({ code: 'BAD_STEP', status: 409 });
    expect(error.expected).to.deep.equal({ code: 'BAD_STEP', status: 400 });
  });

  it('is a broken cell, which @fails does not cover, if the braces hold no literal', async () => {
    const [{ error }] = await run(() => specifyEach.yields('| throws { a: b } | # @fails', fail));
    expect(error.message).to.include('"b" is not a known name');
  });

  it('is a broken cell if it is more than one object', async () => {
    const { error } = await rowWith('throws { a: 1 } + { b: 2 }', fail);
    expect(error.message).to.include('is not one object');
  });
});

describe('update --all', () => {
  const FAIL = "() => { throw Object.assign(new Error('no'), { code: 'NEW', status: 409 }); }";
  specifyEach.named(
    [
      { case: 'keeps a matcher', cell: '`[any(), 1]`', fn: '() => [1, 2]', now: '`[any(), 2]`' },
      { case: 'leaves a matcher if the row throws', cell: '`any()`', fn: FAIL, now: '`any()`' },
      { case: 'leaves a misused matcher', cell: '`any(1)`', fn: '() => 1', now: '`any(1)`' },
      {
        case: 'leaves a matcher among properties',
        cell: 'throws { code: any(Number) }',
        fn: FAIL,
        now: 'throws { code: any(Number) }',
      },
      {
        case: 'rewrites the properties that were checked',
        cell: "throws { code: 'OLD' }",
        fn: FAIL,
        now: "throws { code: 'NEW' }",
      },
      {
        case: 'records no matcher that is a result',
        cell: '?',
        fn: '() => ({ asymmetricMatch() {} })',
        now: '?',
      },
    ],
    { label: 'case' },
    async ({ cell, fn, now }) => {
      const files = {
        'a.table': `#| result |\n | ${cell} |\n`,
        'a.js': `${HEAD}specifyEach.yields(tableFile('a.table'), ${fn});`,
      };
      const { read } = await updated(files, { all: true });
      expect(read('a.table').split('|')[3].trim()).to.equal(now);
    },
  );
});
