// `yields` on the values that real code returns.

import Big from 'big.js';
import { expect } from 'chai';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { List, Map as ImmutableMap, Set as ImmutableSet } from 'immutable';
import { DateTime } from 'luxon';
import moment from 'moment';
import { err, ok } from 'neverthrow';
import { fields, specifyEach } from '../../../src';
import { Comparison, isEqual } from '../../../src/cases/yields/equal';
import { cellsOf, run, statesOf } from '../../support/mocha';
import { holds } from '../../support/property';

/** An invalid date keeps the time at which it was made in a public field, so that is fixed here. */
const invalidDate = (why) => Object.assign(DateTime.invalid(why), { ts: 0 });

const NOON = '2025-03-04T12:00:00.000Z';

class Vec {
  constructor(public x) {}
  equals(other) {
    return this.x === other.x;
  }
  toString() {
    return `(${this.x})`;
  }
}
class Price {
  #currency;
  constructor(currency) {
    this.#currency = currency;
  }
  get currency() {
    return this.#currency;
  }
  equals() {
    return true;
  }
}
class NotFound extends Error {}
class Names extends Array {
  toJSON() {
    return 'a';
  }
}

function grid(side, last = 0) {
  const cells = Array.from({ length: side * side }, () => ({ value: 0, neighbours: [] }));
  cells.forEach(({ neighbours }, at) =>
    neighbours.push(...[-1, 1, -side, side].flatMap((step) => cells[at + step] ?? [])),
  );
  cells.at(-1).value = last;
  return cells[0];
}

describe('a value object', () => {
  specifyEach(
    [
      ['a Decimal', () => new Decimal('0.1').plus('0.2'), '0.3', '0.30'],
      ['a Big', () => new Big('0.1').plus('0.2'), '0.3', '0.4'],
      ['a luxon date', () => DateTime.fromISO(NOON, { zone: 'utc' }), NOON, '2025-03-04'],
      ['a dayjs date', () => dayjs(NOON), NOON, NOON.replace('12', '13')],
      ['a moment', () => moment(NOON), NOON, NOON.replace('12', '13')],
      ['a URL', () => new URL('https://a.example/b'), 'https://a.example/b', 'https://a.example'],
      [
        'URLSearchParams',
        () => new URLSearchParams({ q: 'cats', page: '1' }),
        'q=cats&page=1',
        'q=cats',
      ],
      ['an Immutable list', () => List([1, 2]), '`[1, 2]`', '`[2, 1]`'],
      ['an Immutable map', () => ImmutableMap({ a: List([1]) }), '`{ a: [1] }`', '`{ a: [] }`'],
      [
        'Decimals inside a result',
        () => ({ net: [new Decimal(1)] }),
        "`{ net: ['1'] }`",
        '`{ net: [1] }`',
      ],
    ],
    'such as %what equals its cell %right, and not %wrong',
    async (what, make, right, wrong) => {
      const states = await statesOf(() => specifyEach.yields(`| ${right} |\n| ${wrong} |`, make));
      expect(states).to.deep.equal(['passed', 'failed']);
    },
  );

  it('is shown in the form of its cell, with no advice on types', async () => {
    const [{ error }] = await run(() => specifyEach.yields('| 0.3 |', () => new Decimal('0.31')));
    expect([error.message, error.actual]).to.deep.equal([
      'the result is "0.31", but the cell is "0.3"',
      '0.31',
    ]);
  });

  specifyEach.yields(
    [
      ['the same list of objects', List([{ a: 1 }]), List([{ a: 1 }]), true],
      ['another list of objects', List([{ a: 1 }]), List([{ a: 2 }]), false],
      ['another set', ImmutableSet([1]), ImmutableSet([2]), false],
      ['the same NaN', new Decimal(NaN), new Decimal(NaN), true],
      ['the same invalid date', invalidDate('why'), invalidDate('why'), true],
      ['another invalid date', invalidDate('why'), invalidDate('other'), false],
      ['one that only its getter tells apart', new Price('EUR'), new Price('USD'), false],
      ['an Error, for one of a subclass', new NotFound('x'), new Error('x'), false],
      ['the JSON of a class that the language has', Names.of(1), 'a', false],
      ['the text of an error', new Error('x'), 'Error: x', false],
      ['the items of a Set', new Set([1]), [1], false],
      ['the items of an iterator', [1].values(), [1], false],
    ],
    'against %col1',
    (what, actual, expected) => isEqual(actual, expected),
  );

  it('may be near, whatever its equals and its text say', () => {
    const isNear = (x) => new Comparison(1e-9).isEqual(new Vec(x), new Vec(0.3));
    expect([isNear(0.1 + 0.2), isNear(0.4)]).to.deep.equal([true, false]);
  });
});

describe('a value object that equals a cell', () => {
  const time = fc.oneof(fc.integer(), fc.constant(NaN));
  const isoOf = (milliseconds) => new Date(milliseconds).toJSON();
  const items = fc.array(fc.constantFrom(0, 1, '', 'a', null), { maxLength: 2 });
  const asJson = (list) => Object.fromEntries(list.entries());
  const KINDS = {
    dayjs: { state: time, make: dayjs, cellOf: isoOf },
    moment: { state: time, make: moment, cellOf: isoOf },
    luxon: {
      state: time,
      make: (milliseconds) => DateTime.fromJSDate(new Date(milliseconds), { zone: 'utc' }),
      cellOf: isoOf,
    },
    'an Immutable list': { state: items, make: List, cellOf: (list) => list },
    'an Immutable map': {
      state: items,
      make: (list) => ImmutableMap(asJson(list)),
      cellOf: asJson,
    },
    "neverthrow's ok": { state: items, make: ok, cellOf: (value) => ({ value }) },
    "neverthrow's err": { state: items, make: err, cellOf: (error) => ({ error }) },
  };
  const EMPTY_CELLS = [null, undefined, '', [], {}];

  specifyEach(Object.keys(KINDS), 'no longer does once %kind has changed', (kind) => {
    const { state, make, cellOf } = KINDS[kind];
    holds(
      fc.property(state, state, (before, after) => {
        expect(isEqual(make(before), cellOf(before))).to.equal(!Number.isNaN(before));
        const equalled = [cellOf(before), ...EMPTY_CELLS].filter((cell) =>
          isEqual(make(before), cell),
        );
        if (JSON.stringify(before) === JSON.stringify(after)) return;
        expect(equalled.filter((cell) => isEqual(make(after), cell))).to.deep.equal([]);
      }),
    );
  });

  specifyEach.yields(
    [
      { case: 'has a size of 0', fields: { size: 0, capacity: 8 }, equalsEmptyList: true },
      { case: 'has a length of 0', fields: { length: 0, name: 'a' }, equalsEmptyList: true },
      {
        case: 'has only empty fields',
        fields: { a: null, b: [], c: {}, d: '' },
        equalsEmptyList: true,
      },
      { case: 'has an error', fields: { error: 'no name' }, equalsEmptyList: false },
      { case: 'has a value', fields: { value: { a: 1 } }, equalsEmptyList: false },
    ],
    'may be [] if it has no items and %case: %equalsEmptyList',
    (_, ownFields) => {
      class Nothing {
        *[Symbol.iterator]() {}
      }
      return isEqual(Object.assign(new Nothing(), ownFields), []);
    },
  );
});

describe('linked objects', () => {
  it('are each compared once', () => {
    let reads = 0;
    const counted = grid(12);
    for (const cell of new Set([counted, ...counted.neighbours]))
      Object.defineProperty(cell, 'value', { get: () => (reads++, 0) });
    expect([isEqual(counted, grid(12)), reads]).to.deep.equal([true, 3]);
  });

  it('fail with a report if one of them differs', async () => {
    const [{ error }] = await run(() => specifyEach.yields([[() => grid(8)]], () => grid(8, 1)));
    expect(error.code).to.equal('ERR_ASSERTION');
    expect(isEqual(grid(8), grid(8, 1))).to.equal(false);
  });

  it('are not taken for equal because of a pairing that has failed', () => {
    const ring = (value) => {
      const inner = { outer: undefined };
      return (inner.outer = { inner, value });
    };
    const [one, two] = [ring(1), ring(2)];
    expect(
      isEqual([new Set([one, ring(2)]), one.inner], [new Set([two, ring(1)]), two.inner]),
    ).to.equal(false);
  });
});

describe('the type T=', () => {
  it('gives undefined for an empty cell and for undefined, and refuses null', async () => {
    const rows = await cellsOf(
      '#| n: number= | s: string= |\n| | |\n| `undefined` | a |\n| 1 | |\n| `null` | |',
    );
    expect(rows.map((row) => row.code ?? row)).to.deep.equal([
      [undefined, undefined],
      [undefined, 'a'],
      [1, undefined],
      'BAD_CELL',
    ]);
    const built = fields('n').values('').values(undefined).values('2');
    expect(await cellsOf(built, { types: { n: 'number=' } })).to.deep.equal([
      [undefined],
      [undefined],
      [2],
    ]);
  });

  specifyEach.yields(
    '#| text | radix: number= | value: number |\n| 11 | | 11 |\n| 11 | 2 | 3 |',
    (text, radix = 10) => parseInt(text, radix),
  );
});

specifyEach.yields(
  [
    ['SyntaxError /JSON/', 'passed'],
    ['Error  /json/i', 'passed'],
    ['TypeError /JSON/', 'failed'],
    ['SyntaxError /YAML/', 'failed'],
    ['SyntaxError: /JSON/', 'failed'],
  ],
  'the cell "throws %col1" has %col2 for JSON.parse',
  async (cell) =>
    (await statesOf(() => specifyEach.yields([['{', `throws ${cell}`]], JSON.parse)))[0],
);
