// Where the comparison does what another library does, it is held to that library.

import { expect } from 'chai';
import fc from 'fast-check';
import assert from 'node:assert';
import { specifyEach, table } from '../../../src';
import { isEqual } from '../../../src/cases/yields/equal';
import { hasProperties } from '../../../src/cases/yields/error-properties';
import { MATCHERS } from '../../../src/cases/yields/matchers';
import { run } from '../../support/mocha';
import { projectWith } from '../../support/project';
import { holds } from '../../support/property';
import { runIn, specFor } from '../../support/runners';

const { any, unordered } = MATCHERS;

/** Few values, so that two are often equal. */
const leaves = fc.constantFrom(undefined, null, 1, 401, 404, 'a', 'ab', NaN);
const values = fc.oneof(
  leaves,
  fc.array(leaves, { maxLength: 1 }),
  fc.array(leaves, { maxLength: 1 }).map((items) => new Set(items)),
  fc.array(fc.tuple(fc.constant('k'), leaves), { maxLength: 1 }).map((pairs) => new Map(pairs)),
);
const objectsOf = (arbitrary, minKeys = 0) =>
  fc.dictionary(fc.constantFrom('a', 'b'), arbitrary, { minKeys, noNullPrototype: true });

/** A sample, and an object that differs from a copy of it in some keys. */
const pairs = (sampleValues) =>
  fc
    .tuple(objectsOf(sampleValues, 1), objectsOf(values), fc.subarray(['a', 'b'], { maxLength: 1 }))
    .map(([sample, changes, dropped]) => {
      const actual = { ...structuredClone(sample), ...changes };
      for (const key of dropped) delete actual[key];
      return [sample, actual];
    });

const MATCHERS_TWICE = `
  const ROWS = CASES.flatMap(([sample, actual]) => [
    [actual, expect.objectContaining(sample)],
    [actual, expect.not.objectContaining(sample)],
    [actual, expect.objectContaining({ a: expect.arrayContaining([sample.a]) })],
  ]);
  specifyEach.yields(ROWS, { header: false, desc: 'row %#' }, (actual) => actual);
  ROWS.forEach(([actual, matcher], at) => it('plain ' + at, () => expect(actual).toEqual(matcher)));
`;

function passes(assertion) {
  try {
    assertion();
    return true;
  } catch {
    return false;
  }
}

describe('the properties of a throw', () => {
  it('are judged as assert.throws judges them', () => {
    holds(
      fc.property(pairs(fc.oneof(values, fc.constant(/^a$/))), ([wanted, fields]) => {
        const error = Object.assign(new Error('no'), fields);
        const raise = () => assert.fail(error);
        expect(hasProperties(error, wanted)).to.equal(passes(() => assert.throws(raise, wanted)));
      }),
      1500,
    );
  });

  it('are exact under a tolerance', async () => {
    const refuse = () => assert.fail(Object.assign(new Error('no'), { status: 401 }));
    const rows = '| throws { status: 404 } |\n| throws { status: 401 } |';
    const results = await run(() => specifyEach.yields(rows, { tolerance: '1%' }, refuse));
    expect(results.map(({ state }) => state)).to.deep.equal(['failed', 'passed']);
  });
});

describe("a runner's matcher", () => {
  // Vitest and Jest keep their matchers under one global name, so each needs a process of its own.
  specifyEach(['jest', 'vitest'], "accepts what %runner's own toEqual does", async (runner) => {
    const pairList = fc.sample(fc.tuple(pairs(values), fc.boolean()), { seed: 1, numRuns: 150 });
    const cases = pairList.map(([[sample, fields], isListed]) => {
      const actual = isListed ? { a: [fields.a] } : fields;
      return fc.stringify([sample, actual]);
    });
    const imports = runner === 'vitest' ? { '{ expect }': 'vitest' } : {};
    const source = specFor(runner, `const CASES = [${cases}];\n${MATCHERS_TWICE}`, false, imports);
    const { tests } = await runIn(runner, projectWith({ 'a.test.js': source }), 'a.test.js');
    const statesOf = (kind) => {
      const ofKind = tests.filter(({ title }) => title.startsWith(kind));
      return ofKind.map(({ state }) => state);
    };
    expect(statesOf('row')).to.deep.equal(statesOf('plain'));
    expect(statesOf('row')).to.include.members(['passed', 'failed']);
  });
});

describe('a result that only looks right', () => {
  class Point {
    constructor(
      readonly x,
      readonly y = 0,
    ) {}
    get norm() {
      return Math.hypot(this.x, this.y);
    }
    toString() {
      return `(${this.x}, ${this.y})`;
    }
  }
  class Price {
    readonly #currency;
    constructor(
      readonly amount,
      currency,
    ) {
      this.#currency = currency;
    }
    toString() {
      return `${this.amount} ${this.#currency}`;
    }
  }

  specifyEach.yields(
    [
      ['an object with a key "constructor"', { constructor: Number }, any(Number), false],
      ['one that inherits that key', Object.create({ constructor: Array }), any(Array), false],
      ['an array with a property', Object.assign([1], { more: 1 }), unordered([1]), false],
      ['an array with a hole', Array(1), unordered([undefined]), false],
      ['an instance with a matcher and a text', new Point(1), new Point(any(Number)), true],
      ['such an instance with a wrong field', new Point(1, 2), new Point(any(Number)), false],
      ['one with the right private state', new Price(1, 'EUR'), new Price(any(), 'EUR'), true],
      ['one with the wrong private state', new Price(1, 'USD'), new Price(any(), 'EUR'), false],
    ],
    'is equal: %col4, for %col1',
    (what, actual, expected) => isEqual(actual, expected),
  );

  it('has nothing to compare in the body of a Response', async () => {
    const rows = table`
      | 200 | ${new Response('a')} |
      | 201 | ${new Response('a')} |
    `;
    const [same, other] = await run(() =>
      specifyEach.yields(rows, (status: string) => new Response('a', { status: Number(status) })),
    );
    expect(same.error.message).to.include('so nothing of it can be compared');
    expect(other.error.name).to.equal('AssertionError');
  });
});
