// The comparison of instances. It must never call two different values equal.

import { install } from '@sinonjs/fake-timers';
import { expect } from 'chai';
import Decimal from 'decimal.js';
import { expect as jest } from 'expect';
import fc from 'fast-check';
import { JSDOM } from 'jsdom';
import { DateTime, Duration } from 'luxon';
import { specifyEach, table, truthTest } from '../../../src';
import { Comparison, isEqual } from '../../../src/cases/yields/equal';
import { run, statesOf } from '../../support/mocha';
import { holds } from '../../support/property';

class Money {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
  get cents() {
    return this.#cents;
  }
  get negated() {
    return new Money(-this.#cents);
  }
}
class Priced extends Money {
  currency = 'EUR';
}
class Secret {
  #value;
  constructor(value) {
    this.#value = value;
  }
  reveal() {
    return this.#value;
  }
}
/** A class that shows its private state through the given member alone. */
const showing = (member) =>
  new Function(`return class Own { #held; constructor(held) { this.#held = held; } ${member} }`)();
const [Json, Text, Bag] = [
  'toJSON() { return this.#held; }',
  'toString() { return this.#held; }',
  '*[Symbol.iterator]() { yield this.#held; }',
].map(showing);
const Busy = showing(
  'id = 1; static n = 0; get tick() { return Own.n++; } get bound() { return () => 1; } get ready() { return Promise.resolve(); } get broken() { throw new Error("no"); }',
);
const node = (html) => JSDOM.fragment(html).firstChild;
const day = (text) => DateTime.fromISO(text, { zone: 'utc' });
const caused = (cause) => new Error('a', { cause });

describe('the comparison of instances', () => {
  specifyEach.yields(
    [
      { case: 'private state is not nothing', actual: new Money(2), expected: {}, isEqual: false },
      {
        case: 'the same private state',
        actual: new Money(2),
        expected: new Money(2),
        isEqual: true,
      },
      { case: 'other private state', actual: new Money(2), expected: new Money(3), isEqual: false },
      { case: 'a getter by name', actual: new Money(2), expected: { cents: 2 }, isEqual: true },
      {
        case: 'a getter with another value',
        actual: new Money(2),
        expected: { cents: 3 },
        isEqual: false,
      },
      {
        case: 'a key that is no getter',
        actual: new Money(2),
        expected: { cents: 2, other: undefined },
        isEqual: false,
      },
      {
        case: 'a getter that makes a new instance',
        actual: new Money(2),
        expected: { negated: { cents: -2 } },
        isEqual: true,
      },
      {
        case: 'a plain object is no instance',
        actual: { cents: 2 },
        expected: new Money(2),
        isEqual: false,
      },
      {
        case: 'the fields alone',
        actual: new Priced(2),
        expected: { currency: 'EUR' },
        isEqual: true,
      },
      {
        case: 'the fields and a getter',
        actual: new Priced(2),
        expected: { currency: 'EUR', cents: 2 },
        isEqual: true,
      },
      {
        case: 'the fields and a wrong getter',
        actual: new Priced(2),
        expected: { currency: 'EUR', cents: 3 },
        isEqual: false,
      },
      {
        case: 'a getter without the fields',
        actual: new Priced(2),
        expected: { cents: 2 },
        isEqual: false,
      },
      {
        case: 'the same fields, but other private state',
        actual: new Priced(2),
        expected: new Priced(3),
        isEqual: false,
      },
      { case: 'its JSON', actual: new Json({ a: 1 }), expected: { a: 1 }, isEqual: true },
      { case: 'other JSON', actual: new Json({ a: 1 }), expected: { a: 2 }, isEqual: false },
      { case: 'JSON that is a list', actual: new Json([1]), expected: [1], isEqual: true },
      { case: 'JSON that is text', actual: new Json('1.50'), expected: '1.50', isEqual: true },
      { case: 'JSON that is empty', actual: new Json({}), expected: {}, isEqual: true },
      {
        case: 'a toJSON that gives nothing',
        actual: new Json(undefined),
        expected: undefined,
        isEqual: false,
      },
      {
        case: 'two instances with other JSON',
        actual: new Json(1),
        expected: new Json(2),
        isEqual: false,
      },
      {
        case: 'two instances with the same text',
        actual: new Text('a'),
        expected: new Text('a'),
        isEqual: true,
      },
      {
        case: 'two instances with other texts',
        actual: new Text('a'),
        expected: new Text('b'),
        isEqual: false,
      },
      { case: 'text is not nothing', actual: new Text('a'), expected: {}, isEqual: false },
      { case: 'its own text', actual: new Text('a'), expected: 'a', isEqual: true },
      { case: 'the same items', actual: new Bag(1), expected: new Bag(1), isEqual: true },
      { case: 'other items', actual: new Bag(1), expected: new Bag(2), isEqual: false },
      {
        case: 'getters that give something new each time',
        actual: new Busy(),
        expected: new Busy(),
        isEqual: true,
      },
      {
        case: 'a getter of a built-in class',
        actual: new Map([[1, 1]]),
        expected: { size: 1 },
        isEqual: false,
      },
      {
        case: 'the JSON of a Date',
        actual: new Date(0),
        expected: '1970-01-01T00:00:00.000Z',
        isEqual: false,
      },
      {
        case: 'equal DOM nodes',
        actual: node('<a>Home</a>'),
        expected: node('<a>Home</a>'),
        isEqual: true,
      },
      {
        case: 'other DOM nodes',
        actual: node('<a>Home</a>'),
        expected: node('<a>Logout</a>'),
        isEqual: false,
      },
      {
        case: 'a DOM node is not nothing',
        actual: node('<a>Home</a>'),
        expected: {},
        isEqual: false,
      },
      {
        case: 'the getters of a DOM node',
        actual: node('<a>Home</a>'),
        expected: { tagName: 'A', textContent: 'Home' },
        isEqual: true,
      },
      {
        case: 'a getter of a URL',
        actual: new URL('a:b?c'),
        expected: { search: '?c' },
        isEqual: true,
      },
      {
        case: 'a wrong getter of a URL',
        actual: new URL('a:b?c'),
        expected: { search: '?d' },
        isEqual: false,
      },
      {
        case: 'equal Decimals that were written differently',
        actual: new Decimal('1.50'),
        expected: new Decimal('1.5'),
        isEqual: true,
      },
      {
        case: 'other Decimals',
        actual: new Decimal('1.5'),
        expected: new Decimal('1.6'),
        isEqual: false,
      },
      {
        case: 'the same day',
        actual: day('2025-03-04'),
        expected: day('2025-03-04'),
        isEqual: true,
      },
      {
        case: 'another day',
        actual: day('2025-03-04'),
        expected: day('2025-03-05'),
        isEqual: false,
      },
      {
        case: 'other durations',
        actual: Duration.fromMillis(1),
        expected: Duration.fromMillis(2),
        isEqual: false,
      },
      {
        case: 'equal bytes at other places in the pool',
        actual: Buffer.from('ab'),
        expected: Buffer.from('xab').subarray(1),
        isEqual: true,
      },
      {
        case: 'other bytes',
        actual: Buffer.from('ab'),
        expected: Buffer.from('ac'),
        isEqual: false,
      },
      {
        case: 'errors with equal causes',
        actual: caused(new Money(1)),
        expected: caused(new Money(1)),
        isEqual: true,
      },
      {
        case: 'errors with other causes',
        actual: caused(new Money(1)),
        expected: caused(new Money(2)),
        isEqual: false,
      },
      {
        case: 'a matcher that accepts',
        actual: { id: 'a' },
        expected: { id: jest.any(String) },
        isEqual: true,
      },
      {
        case: 'a matcher that refuses',
        actual: { id: 1 },
        expected: { id: jest.any(String) },
        isEqual: false,
      },
      { case: 'a matcher against null', actual: null, expected: jest.anything(), isEqual: false },
      {
        case: 'matchers in a set, of which one must move',
        actual: new Set([1, 'a']),
        expected: new Set([jest.anything(), jest.any(Number)]),
        isEqual: true,
      },
      {
        case: 'matchers in a set that cannot be paired',
        actual: new Set(['b', 'a']),
        expected: new Set([jest.anything(), jest.any(Number)]),
        isEqual: false,
      },
      {
        case: 'a matcher in a map',
        actual: new Map([[1, new Money(1)]]),
        expected: new Map([[1, jest.objectContaining({ cents: 1 })]]),
        isEqual: true,
      },
    ],
    { label: 'case' },
    isEqual,
  );

  it('sees a change to any state that a generated class shows', () => {
    const CLASSES = [
      'constructor(held) { this.held = held; }',
      '#held; constructor(held) { this.#held = held; } get held() { return this.#held; }',
      '#held; tag = 1; constructor(held) { this.#held = held; } get held() { return this.#held; }',
      '#held; constructor(held) { this.#held = held; } get list() { return [this.#held]; }',
      '#held; constructor(held) { this.#held = held; } toJSON() { return { held: this.#held }; }',
      '#held; tag = 1; constructor(held) { this.#held = held; } toJSON() { return [this.#held]; }',
      '#held; constructor(held) { this.#held = held; } equals(other) { return same(this.#held, other.#held); }',
      '#held; tag = 1; constructor(held) { this.#held = held; } equals(other) { return same(this.#held, other.#held); }',
    ].flatMap((body) => {
      const Base = new Function('same', `return class { ${body} }`)(isEqual);
      return [Base, class extends Base {}];
    });
    const WRAPPERS = [
      ...CLASSES.map((Class) => (held) => new Class(held)),
      (held) => [0, held],
      (held) => ({ held }),
      (held) => new Set([held, 'other']),
      (held) => new Map([[held, 1]]),
      (held) => new Map([[1, held]]),
    ];
    const leaves = fc.uniqueArray(fc.constantFrom(0, 1, '1', null, undefined, false), {
      minLength: 2,
      maxLength: 2,
    });
    holds(
      fc.property(
        fc.array(fc.constantFrom(...WRAPPERS), { minLength: 1, maxLength: 7 }),
        leaves,
        (wrappers, [a, b]) => {
          const build = (leaf) => wrappers.reduce((held, wrap) => wrap(held), leaf);
          expect([isEqual(build(a), build(a)), isEqual(build(a), build(b))]).to.deep.equal([
            true,
            false,
          ]);
        },
      ),
      1000,
    );
  });

  it('takes a date for a date, whichever clock made it', async () => {
    const RealDate = Date;
    const states = await statesOf(() => {
      let clock;
      beforeEach(() => void (clock = install({ toFake: ['Date'] })));
      afterEach(() => clock.uninstall());
      const ROWS = '#| time: number | day: date |\n| 0 | 1970-01-01 |\n| 1 | 1970-01-01 |';
      specifyEach.yields(ROWS, (time) => new RealDate(time));
      specifyEach.yields(
        table`#| a | day: date          |
               | 0 | ${new RealDate(0)} |`,
        (a) => new Date(Number(a)),
      );
    });
    expect(states).to.deep.equal(['passed', 'failed', 'passed']);
  });

  it('refuses an instance that shows nothing, in truthTest too', async () => {
    class Vault {
      open(text) {
        return new Secret(text);
      }
    }
    const results = await run(() => {
      specifyEach.yields(table`| a | ${[new Secret('b')]} |`, (text) => [new Secret(text)]);
      truthTest(Vault, 'open', { data: '{ input: a, output: {} }' });
      specifyEach.yields('| `{}` |', () => new (class {})());
      specifyEach.yields(
        table`| a | \`any(Secret)\` |`,
        { scope: { Secret } },
        (text) => new Secret(text),
      );
    });
    const refusal = /^an instance of Secret shows no state[^]*any\(Secret\)/;
    expect(results.map(({ state }) => state)).to.deep.equal([
      'failed',
      'failed',
      'passed',
      'passed',
    ]);
    for (const { error } of results.slice(0, 2)) expect(error.message).to.match(refusal);
  });

  class Hidden {
    constructor(value) {
      Object.defineProperty(this, 'value', { value });
    }
  }
  class Clock {
    static ticks = 0;
    get now() {
      return Clock.ticks++;
    }
  }
  class NamedClock extends Clock {
    get name() {
      return 'a';
    }
  }

  specifyEach(
    [
      ['a property that is not enumerable', new Hidden(1), new Hidden(2), true],
      ['the same, against {}', new Hidden(1), {}, true],
      [
        'only a getter of a function',
        new Intl.NumberFormat('de'),
        new Intl.NumberFormat('en'),
        true,
      ],
      ['only a getter that always changes', new Clock(), new Clock(), true],
      ['that, and one that shows state', new NamedClock(), new NamedClock(), false],
      [
        'that, and a field',
        Object.assign(new Clock(), { a: 1 }),
        Object.assign(new Clock(), { a: 1 }),
        false,
      ],
    ],
    'knows whether it has compared anything of an instance with %what',
    (what, actual, expected, isUnseen) => {
      const comparison = new Comparison();
      expect([comparison.isEqual(actual, expected), comparison.unseen !== undefined]).to.deep.equal(
        [true, isUnseen],
      );
    },
  );

  it('shows in its diff what was compared, and not what a matcher accepted', async () => {
    const failures = await run(() => {
      specifyEach.yields(
        [
          [new Json(2), new Json(3)],
          [node('<a>Home</a>'), node('<a>Logout</a>')],
        ],
        (value) => value,
      );
      specifyEach.yields([[{ id: jest.any(String), n: 1 }]], () => ({ id: 'a', n: 2 }));
      specifyEach.yields([[[new Priced(1)]]], () => [new Priced(2)]);
    });
    const [json, element, matched, priced] = failures.map(({ error }) => [
      error.actual,
      error.expected,
    ]);
    expect(json.map((side) => ({ ...side }))).to.deep.equal([{ 'toJSON()': 2 }, { 'toJSON()': 3 }]);
    expect(element).to.deep.equal(['<a>Home</a>', '<a>Logout</a>']);
    expect(matched).to.deep.equal([
      { id: 'a', n: 2 },
      { id: 'a', n: 1 },
    ]);
    expect(
      priced.map(([side]) => `${side.constructor.name} ${side.currency} ${side.cents}`),
    ).to.deep.equal(['Priced EUR 2', 'Priced EUR 1']);
  });
});

describe('a tolerance', () => {
  specifyEach.yields(
    [
      [0.1, 1.1, 1, true],
      [0.1, 1.11, 1, false],
      [0.1, 0.89, 1, false],
      [0, 0, -0, true],
      ['1%', -101, -100, true],
      ['1%', 100, 99, false],
      ['1%', 1e-9, 0, false],
      ['100%', 1, Infinity, false],
      [1, NaN, NaN, true],
      [1, NaN, 1, false],
      [1, 2n, 1n, false],
      [1, '1', 1, false],
      [1, [1, 1], [1], false],
      [9, new Date(1), new Date(2), false],
      [0.1, { a: [new Map([[1, 1.05]])] }, { a: [new Map([[1, 1]])] }, true],
      [0.1, Float64Array.of(1.05), Float64Array.of(1), true],
      [0.1, new Money(1.05), { cents: 1 }, true],
      [1, new Set([2, 1]), new Set([2, 3]), true],
      [1, new Set([2, 0]), new Set([2, 3]), false],
    ],
    'of %col1: %col2 against %col3',
    (tolerance, actual, expected) => new Comparison(tolerance).isEqual(actual, expected),
  );
});

describe('what an instance shows', () => {
  class Mixed {
    a = 1;
    b = 2;
    get sum() {
      return this.a + this.b;
    }
  }
  class Serial {
    constructor(public field) {}
    toJSON() {
      return 'text';
    }
  }
  const [Valued, Listed, Maybe] = [
    'valueOf() { return this.#held; }',
    '*[Symbol.iterator]() { yield* [0, this.#held]; }',
    'get value() { return this.#held; }',
  ].map(showing);
  const shared = (byte) => new Uint8Array(new SharedArrayBuffer(1)).fill(byte).buffer;
  /** It is named like a built-in class, but is none. */
  class ParseError extends Money {
    get at() {
      return this.cents;
    }
  }

  specifyEach.yields(
    [
      {
        case: 'all fields and a getter',
        actual: new Mixed(),
        expected: { a: 1, b: 2, sum: 3 },
        isEqual: true,
      },
      {
        case: 'a field is left out',
        actual: new Mixed(),
        expected: { a: 1, sum: 3 },
        isEqual: false,
      },
      { case: 'fields are not nothing', actual: new Mixed(), expected: {}, isEqual: false },
      { case: 'its text, beside its JSON', actual: new Serial(1), expected: 'text', isEqual: true },
      {
        case: 'only valueOf differs',
        actual: new Valued(1),
        expected: new Valued(2),
        isEqual: false,
      },
      {
        case: 'only a list from a getter differs',
        actual: new Listed(1),
        expected: new Listed(2),
        isEqual: false,
      },
      {
        case: 'the same list from a getter',
        actual: new Listed(1),
        expected: new Listed(1),
        isEqual: true,
      },
      {
        case: 'a getter that gives a function on one side',
        actual: new Maybe(1),
        expected: new Maybe(() => 1),
        isEqual: false,
      },
      {
        case: 'errors whose getters differ',
        actual: new ParseError(1),
        expected: new ParseError(2),
        isEqual: false,
      },
      {
        case: 'shared parts that are equal',
        actual: shared(1),
        expected: shared(1),
        isEqual: true,
      },
      { case: 'shared parts that differ', actual: shared(1), expected: shared(2), isEqual: false },
      ...[
        ['a', 'b'],
        [true, false],
        [1n, 2n],
        [Symbol('a'), Symbol('a')],
      ].map((pair) => ({
        case: `boxed ${typeof pair[0]}s that differ`,
        actual: Object(pair[0]),
        expected: Object(pair[1]),
        isEqual: false,
      })),
      {
        case: 'aggregate errors with other errors',
        actual: new AggregateError([1]),
        expected: new AggregateError([2]),
        isEqual: false,
      },
      {
        case: 'an object with its own tag',
        actual: { [Symbol.toStringTag]: 'Own' },
        expected: {},
        isEqual: false,
      },
      { case: 'an instance is not null', actual: new Money(1), expected: null, isEqual: false },
    ],
    { label: 'case' },
    (actual, expected) => isEqual(actual, expected),
  );

  it('does not take a text for a near number', () => {
    expect(new Comparison(1).isEqual(1, '1')).to.equal(false);
  });

  it('takes a percentage of the expected number', () => {
    const isNear = (actual) => new Comparison('10%').isEqual(actual, 200);
    expect([isNear(219), isNear(221)]).to.deep.equal([true, false]);
  });

  specifyEach.yields(
    [
      [true, undefined],
      [false, 'equals() says that the result is not the expected value'],
    ],
    'notes the verdict %col1 of equals',
    (verdict) => {
      class Judge {
        equals(other) {
          return verdict || other === this;
        }
      }
      const comparison = new Comparison();
      expect(comparison.isEqual(new Judge(), new Judge())).to.equal(verdict);
      return comparison.note;
    },
  );
});
