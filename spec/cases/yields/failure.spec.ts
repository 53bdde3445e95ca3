// The error of a row of `yields` that fails, and what a result is compared by.

import { expect } from 'chai';
import { specifyEach } from '../../../src';
import { comparisonError } from '../../../src/cases/yields/difference';
import { isEqual } from '../../../src/cases/yields/equal';
import { showOutcome } from '../../../src/cases/yields/errors';
import { whyNoPart } from '../../../src/cases/yields/expected';
import { isPlainData } from '../../../src/cases/yields/instances';
import { toPlain } from '../../../src/in-test/cells/plain';
import { outcomeOf } from '../../support/outcome';

class Path {
  #parts;
  constructor(...parts) {
    this.#parts = parts;
  }
  toString() {
    return this.#parts.join('/');
  }
  toJSON() {
    return { parts: this.#parts };
  }
  *[Symbol.iterator]() {
    yield* this.#parts;
  }
}
const failureOf = async (code) => (await outcomeOf(code)).errors[0];
const TWO = "'#| x: number | y: number |\\n| 1 | 2 |', { outputs: ['x', 'y'], tolerance: 0.1 }";

describe('the two sides of a diff', () => {
  specifyEach.yields(
    [
      ['text', new Path('a', 'b'), 'a/c', ['a/b', 'a/c']],
      ['items', new Path('a', 'b'), ['a'], [['a', 'b'], ['a']]],
      ['JSON', new Path('a'), { parts: [] }, [{ parts: ['a'] }, { parts: [] }]],
      [
        'text in a field',
        { at: new Path('a'), n: 1 },
        { at: 'b', m: 1 },
        [
          { at: 'a', n: 1 },
          { at: 'b', m: 1 },
        ],
      ],
      ['text in an array', [new Path('a')], ['b'], [['a'], ['b']]],
    ],
    'have a value object as %col1, if the cell has',
    (_, result, cell) => {
      const { actual, expected } = comparisonError(result, cell) as never;
      return [actual, expected];
    },
  );

  it('keep a result that has no prototype, and a field that only the cell has', () => {
    const bare = Object.assign(Object.create(null), { a: 1 });
    expect(comparisonError(bare, { a: 2 })).to.include({
      actual: bare,
      operator: 'deepStrictEqual',
    });
    const { actual } = comparisonError({}, { a: 2 }) as never;
    expect(Reflect.ownKeys(actual)).to.deep.equal([]);
  });

  it('are both text if either has a cycle, in a set too', () => {
    const cycle = new Set();
    const { actual, expected } = comparisonError([1], cycle.add(cycle)) as never;
    expect([typeof actual, typeof expected]).to.deep.equal(['string', 'string']);
  });

  it('have only the outputs that differ', async () => {
    const { actual, expected } = await failureOf(`yields(${TWO}, () => ({ x: 1.05, y: 3 }))`);
    expect([actual, expected]).to.deep.equal([{ y: 3 }, { y: 2 }]);
  });

  it('agree where a number is within the tolerance', async () => {
    const { expected } = await failureOf('yields([[[1, 2]]], { tolerance: 0.1 }, () => [1.05, 3])');
    expect(expected).to.deep.equal([1.05, 2]);
  });
});

describe('the failure of a row', () => {
  specifyEach.yields(
    [
      {
        case: 'two outputs that are still ?',
        code: "yields('#| x | y |\\n| ? | ? |', { outputs: ['x', 'y'] }, () => ({ x: 1, y: 2 }))",
        message: 'this row yields x: 1, y: 2, and its cells are still ?',
      },
      {
        case: 'an output that the result lacks',
        code: "yields('#| x |\\n| a |', { outputs: ['x'] }, () => ({}))",
        message: 'in column "x", the result is undefined, but the cell is "a"',
      },
      {
        case: 'a number in an untyped output',
        code: "yields('#| x |\\n| 1 |', { outputs: ['x'] }, () => ({ x: 1 }))",
        message:
          'in column "x", the result is 1, but the cell is the text "1". Write "x: number" in the header',
      },
      {
        case: 'no result, where a literal would help',
        code: "yields('#| x |\\n| a |', () => undefined)",
        message:
          'the result is undefined, but the cell is the text "a". No one type fits all cells of this column, so write this one as a literal, in backticks.',
      },
      {
        case: 'a number, where literals are off',
        code: "yields('#| x |\\n| a |', { literals: false }, () => 1)",
        message:
          'the result is 1, but the cell is the text "a". No one type fits all cells of this column, so read it with a function in the "types" option.',
      },
      {
        case: 'two untyped outputs',
        code: "yields('#| x | y |\\n| 1 | yes |', { outputs: ['x', 'y'] }, () => ({ x: 1, y: true }))",
        message:
          'in column "x", the result is 1, but the cell is the text "1". Write "x: number" in the header; in column "y", the result is true, but the cell is the text "yes". Write "y: boolean" in the header',
      },
    ],
    { label: 'case' },
    async (code) => (await failureOf(code)).message,
  );

  it('has one frame of its own, which is that of the call', async () => {
    const { stack } = await failureOf("yields('| a |', function giveB() { return 'b'; })");
    const [head, ...others] = stack.split('\n');
    expect(head).to.equal('AssertionError: the result is "b", but the cell is "a"');
    expect(others.filter((line) => /^ +at /.test(line)).join()).to.match(
      /^ +at [^,]*evalmachine\.<anonymous>:1:\d+\)?$/,
    );
  });

  specifyEach(
    [
      [new RangeError('far'), 'throws RangeError: far'],
      [{ code: 1 }, 'throws { code: 1 }'],
      ['no', 'throws "no"'],
    ],
    'names what was thrown: %text',
    (value, text) => {
      expect(showOutcome({ value, threw: true })).to.equal(text);
    },
  );

  specifyEach.yields(
    [
      [{ 'a.b': 1 }, 'a.b', undefined],
      [{ a: { b: undefined } }, 'a.b', undefined],
      [{ a: { total: 1 } }, 'a.totl', 'no result has "a.totl", which may be meant as "total"'],
      [{ a: 1 }, 'nothing', 'no result has "nothing"'],
    ],
    'says why %col1 has no %col2',
    whyNoPart,
  );
});

describe('a result', () => {
  const HIDDEN = Symbol('hidden');
  class Query {
    [HIDDEN] = 1;
    get text() {
      return 'q';
    }
  }
  class Point {
    x = 1;
  }
  class Counter {
    #n = 0;
    next() {
      return { done: false, value: this.#n++ };
    }
    [Symbol.iterator]() {
      return this;
    }
  }
  class Steps {
    #step;
    constructor(step) {
      this.#step = step;
    }
    get made() {
      return [new Steps(this.#step + 1), ORIGIN];
    }
  }
  const ORIGIN = new Path();

  specifyEach.yields(
    [
      ['getters beside a field under a symbol', new Query(), { text: 'q' }, true],
      ['a key that is no getter', new Query(), { text: 'q', other: undefined }, false],
      ['a field against no keys', new Point(), {}, false],
      ['null', new Point(), null, false],
      ['the items of an iterator', new Counter(), [0], false],
      [
        'an error of another name',
        Object.defineProperty(new Error('a'), 'name', { value: 'Own' }),
        new Error('a'),
        false,
      ],
      ['getters that make instances for ever', new Steps(0), new Steps(0), true],
      ['a value against its tag', { [Symbol.toStringTag]: 'Own' }, {}, false],
      [
        'an inherited object against one with no prototype',
        Object.create(Object.create(null)),
        Object.create(null),
        false,
      ],
    ],
    'is compared by %col1: %col4',
    (_, result, cell) => isEqual(result, cell),
  );

  specifyEach.yields(
    [
      { case: 'an object with no prototype', value: Object.create(null), isPlainData: true },
      { case: 'a Buffer', value: Buffer.from('a'), isPlainData: true },
      { case: 'built-in classes in a list', value: [new Date(0), new Map()], isPlainData: true },
      { case: 'an instance in a list', value: [new Point()], isPlainData: false },
      { case: 'a function in an object', value: { run() {} }, isPlainData: false },
    ],
    { label: 'case' },
    isPlainData,
  );

  const listWith = (key, count) =>
    new (class List {
      get [key]() {
        return count;
      }
      *[Symbol.iterator]() {
        yield 'a';
      }
    })();
  const NO_LITERAL = 'throws /, which no literal can make$/';
  const NO_CELL = 'throws /, whose items and properties no one cell can hold$/';

  specifyEach.yields(
    [
      ['its length beside its items', listWith('length', 1), ['a']],
      ['a size that is not their number', listWith('size', 2), NO_CELL],
      ['a getter that is their number by chance', listWith('limit', 1), NO_CELL],
      [
        'a toJSON that gives itself',
        new (class Same {
          toJSON() {
            return this;
          }
        })(),
        'throws /gives no data$/',
      ],
      [
        'a comparison of its own',
        new (class Leaf {
          x = 1;
          isEqualNode() {}
        })(),
        NO_LITERAL,
      ],
      [
        'a field that is not enumerable',
        Object.defineProperty(new Point(), 'y', { value: 2 }),
        { x: 1 },
      ],
    ],
    'is recorded or refused for %col1',
    (_, result) => toPlain(result),
  );
});
