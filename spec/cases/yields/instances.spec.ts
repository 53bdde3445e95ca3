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
import { warningsOf } from '../../support/errors';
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
  // prettier-ignore
  specifyEach.yields([
    [new Money(2), {}, false],
    [new Money(2), new Money(2), true],
    [new Money(2), new Money(3), false],
    [new Money(2), { cents: 2 }, true],
    [new Money(2), { cents: 3 }, false],
    [new Money(2), { cents: 2, other: undefined }, false],
    [new Money(2), { negated: { cents: -2 } }, true],
    [{ cents: 2 }, new Money(2), false],
    [new Priced(2), { currency: 'EUR' }, true],
    [new Priced(2), { currency: 'EUR', cents: 2 }, true],
    [new Priced(2), { currency: 'EUR', cents: 3 }, false],
    [new Priced(2), { cents: 2 }, false],
    [new Priced(2), new Priced(3), false],
    [new Json({ a: 1 }), { a: 1 }, true],
    [new Json({ a: 1 }), { a: 2 }, false],
    [new Json([1]), [1], true],
    [new Json('1.50'), '1.50', true],
    [new Json({}), {}, true],
    [new Json(undefined), undefined, false],
    [new Json(1), new Json(2), false],
    [new Text('a'), new Text('a'), true],
    [new Text('a'), new Text('b'), false],
    [new Text('a'), {}, false],
    [new Text('a'), 'a', true],
    [new Bag(1), new Bag(1), true],
    [new Bag(1), new Bag(2), false],
    [new Busy(), new Busy(), true],
    [new Map([[1, 1]]), { size: 1 }, false],
    [new Date(0), '1970-01-01T00:00:00.000Z', false],
    [node('<a>Home</a>'), node('<a>Home</a>'), true],
    [node('<a>Home</a>'), node('<a>Logout</a>'), false],
    [node('<a>Home</a>'), {}, false],
    [node('<a>Home</a>'), { tagName: 'A', textContent: 'Home' }, true],
    [new URL('a:b?c'), { search: '?c' }, true],
    [new URL('a:b?c'), { search: '?d' }, false],
    [new Decimal('1.50'), new Decimal('1.5'), true],
    [new Decimal('1.5'), new Decimal('1.6'), false],
    [day('2025-03-04'), day('2025-03-04'), true],
    [day('2025-03-04'), day('2025-03-05'), false],
    [Duration.fromMillis(1), Duration.fromMillis(2), false],
    [Buffer.from('ab'), Buffer.from('xab').subarray(1), true],
    [Buffer.from('ab'), Buffer.from('ac'), false],
    [caused(new Money(1)), caused(new Money(1)), true],
    [caused(new Money(1)), caused(new Money(2)), false],
    [{ id: 'a' }, { id: jest.any(String) }, true],
    [{ id: 1 }, { id: jest.any(String) }, false],
    [null, jest.anything(), false],
    [new Set([1, 'a']), new Set([jest.anything(), jest.any(Number)]), true],
    [new Set(['b', 'a']), new Set([jest.anything(), jest.any(Number)]), false],
    [new Map([[1, new Money(1)]]), new Map([[1, jest.objectContaining({ cents: 1 })]]), true],
  ], 'case %#', isEqual);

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

  it('warns of an instance that shows nothing, in truthTest too', async () => {
    class Vault {
      open(text) {
        return new Secret(text);
      }
    }
    let states;
    const warnings = await warningsOf(async () => {
      states = await statesOf(() => {
        specifyEach.yields(table`| a | ${[new Secret('b')]} |`, (text) => [new Secret(text)]);
        truthTest(Vault, 'open', { data: '{ input: a, output: {} }' });
        specifyEach.yields('| `{}` |', () => new (class {})());
      });
    });
    expect(states).to.deep.equal(['passed', 'passed', 'passed']);
    expect(
      warnings.map((text) => text.includes('an instance of Secret shows no state')),
    ).to.deep.equal([true, true]);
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

  // prettier-ignore
  specifyEach([
    ['a property that is not enumerable', new Hidden(1), new Hidden(2), true],
    ['the same, against {}', new Hidden(1), {}, true],
    ['only a getter of a function', new Intl.NumberFormat('de'), new Intl.NumberFormat('en'), true],
    ['only a getter that always changes', new Clock(), new Clock(), true],
    ['that, and one that shows state', new NamedClock(), new NamedClock(), false],
    ['that, and a field', Object.assign(new Clock(), { a: 1 }), Object.assign(new Clock(), { a: 1 }), false],
  ], 'knows whether it has compared anything of an instance with %what', (what, actual, expected, isUnseen) => {
    const comparison = new Comparison();
    expect([comparison.isEqual(actual, expected), comparison.unseen !== undefined]).to.deep.equal([true, isUnseen]);
  });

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
  // prettier-ignore
  specifyEach.yields([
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
  ], 'of %col1: %col2 against %col3', (tolerance, actual, expected) => new Comparison(tolerance).isEqual(actual, expected));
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

  // prettier-ignore
  specifyEach.yields([
    [new Mixed(), { a: 1, b: 2, sum: 3 }, true],
    [new Mixed(), { a: 1, sum: 3 }, false],
    [new Mixed(), {}, false],
    [new Serial(1), 'text', true],
    [new Valued(1), new Valued(2), false],
    [new Listed(1), new Listed(2), false],
    [new Listed(1), new Listed(1), true],
    [new Maybe(1), new Maybe(() => 1), false],
    [new ParseError(1), new ParseError(2), false],
    [shared(1), shared(1), true],
    [shared(1), shared(2), false],
    ...[['a', 'b'], [true, false], [1n, 2n], [Symbol('a'), Symbol('a')]].map((pair) => [...pair.map(Object), false]),
    [new AggregateError([1]), new AggregateError([2]), false],
    [{ [Symbol.toStringTag]: 'Own' }, {}, false],
    [new Money(1), null, false],
  ], '%#: equals the other value: %col3', (actual, expected) => isEqual(actual, expected));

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
