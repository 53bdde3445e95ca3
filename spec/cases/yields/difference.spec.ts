// What a failed comparison gives a reporter to make its diff from.

import { expect } from 'chai';
import { expect as jest } from 'expect';
import { JSDOM } from 'jsdom';
import { inspect } from 'node:util';
import { specifyEach } from '../../../src';
import { comparisonError } from '../../../src/cases/yields/difference';

class Money {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
  get cents() {
    return this.#cents;
  }
}
class Chain {
  get next() {
    return new Chain();
  }
}
class Broken {
  get state() {
    throw new Error('closed');
  }
}
class Bag {
  *[Symbol.iterator]() {
    yield* [1, 2];
  }
  valueOf() {
    return 2;
  }
}
class Day extends Date {
  get name() {
    return 'Thursday';
  }
}
const ONE = new Money(1);
const SHOWN = 'Money { cents: 1 }';
const show = (value) => inspect(value, { depth: null, breakLength: Infinity, compact: true });

describe('the failure of a comparison', () => {
  specifyEach.yields(
    [
      [[ONE, null], `[ ${SHOWN}, null ]`],
      [new Set([ONE]), `Set(1) { ${SHOWN} }`],
      [new Map([[ONE, ONE]]), `Map(1) { ${SHOWN} => ${SHOWN} }`],
      [Object.assign(Object.create(null), { a: ONE }), `[Object: null prototype] { a: ${SHOWN} }`],
      [{ a: { b: { c: [ONE] } } }, `{ a: { b: { c: [ ${SHOWN} ] } } }`],
      [[ONE, /a/, new Day(0)], `[ ${SHOWN}, /a/, Day 1970-01-01T00:00:00.000Z ]`],
      [new Chain(), 'Chain { next: Chain { next: Chain { next: Chain {} } } }'],
      [new Broken(), "Broken { state: '(throws closed)' }"],
      [new Bag(), "Bag { '[items]': [ 1, 2 ], 'valueOf()': 2 }"],
      [JSDOM.fragment('text').firstChild, "'text'"],
    ],
    'shows the result as %col2',
    (result) => show(comparisonError(result, 'other').actual),
  );

  it('shows what a matcher wants, and the result in place of one that accepts it', () => {
    const cell = [jest.any(Number), jest.stringContaining('b')];
    expect(show(comparisonError([1, 'a'], cell).expected)).to.equal(
      "[ 1, StringContaining { matches: 'b' } ]",
    );
    expect(cell[0]).to.not.equal(1);
  });

  it('leaves a result with no instance as it is', () => {
    const result = { a: [1] };
    expect(comparisonError(result, 2).actual).to.equal(result);
  });

  it('shows values with a cycle as text', () => {
    const [result, cell] = [{ n: 1 }, { n: 2 }].map((node) => Object.assign(node, { self: node }));
    expect(comparisonError(result, cell).expected).to.equal(
      '<ref *1> {\n  n: 2,\n  self: [Circular *1]\n}',
    );
  });
});
