// A failure says what is wrong, also where the two sides would look the same.

import { expect } from 'chai';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { specifyEach, tableFile } from '../../../src';
import { sayDifference } from '../../../src/cases/yields/difference';
import { isEqual } from '../../../src/cases/yields/equal';
import { pairItems } from '../../../src/cases/yields/unordered';
import { copyError } from '../../../src/runners/report/copy-error';
import { cutTitle } from '../../../src/tools/reporter/title';
import { loadError } from '../../support/errors';
import { fileWith } from '../../support/files';
import { run, statesOf } from '../../support/mocha';
import { holds } from '../../support/property';

const yaml = (text) => tableFile(fileWith('a.yaml', text));
const refuse = (x) => {
  throw new TypeError('bad input');
};

describe('the advice of a failure', () => {
  specifyEach.named(
    [
      {
        case: 'a class in a pattern',
        fn: refuse,
        wrong: () => '| a | throws /TypeError: bad/ |',
        says: 'write throws TypeError /bad/',
        cured: () => '| a | throws TypeError /bad/ |',
      },
      {
        case: 'a Decimal',
        fn: (x) => new Decimal(4),
        wrong: () => '#| x | y: number |\n| a | 4 |',
        says: 'instance of Decimal',
        cured: () => '#| x | y: string |\n| a | 4 |',
      },
      {
        case: 'a matcher in YAML',
        fn: (x) => ({ vat: 1 }),
        wrong: () => yaml('- x: a\n  y: { vat: any(Number) }'),
        says: 'the type expr',
        cured: () => yaml("- x: a\n  y: '{ vat: any(Number) }'"),
        types: { y: 'expr' },
      },
    ],
    'cures %case',
    async ({ fn, wrong, says, cured, types }) => {
      const [{ error }] = await run(() => specifyEach.yields(wrong(), fn));
      expect(error.message).to.include(says);
      expect(JSON.stringify(error.actual ?? '')).to.have.length.below(20);
      expect(await statesOf(() => specifyEach.yields(cured(), { types }, fn))).to.deep.equal([
        'passed',
      ]);
    },
  );

  it('cures a throw with no quotes in YAML', async () => {
    const withCell = (cell) => () => specifyEach.yields(yaml(`- x: a\n  y: ${cell}`), refuse);
    const cell = "throws TypeError { message: 'bad input' }";
    expect(loadError(withCell(cell)).message).to.include('in double quotes');
    expect(await statesOf(withCell(`"${cell}"`))).to.deep.equal(['passed']);
  });

  it('cures a pipe in a regex', async () => {
    const withRegex = (regex) => () =>
      specifyEach.yields(
        `#| x | y: expr |\n| a | 'a\\|b' |\n| a | matching(${regex}) |`,
        (x) => 'a|b',
      );
    expect(loadError(withRegex('/a[|]b/')).message).to.include('\\|');
    expect(await statesOf(withRegex('/^a[\\|]b$/'))).to.deep.equal(['passed', 'passed']);
  });
});

it('no failure shows two sides that look the same', () => {
  const twins = fc.constantFrom(
    () => function twin() {},
    () => Symbol('twin'),
    () =>
      new (class Twin {
        x = 1;
      })(),
    (side) => (side ? 'e\u0301' : '\u00e9'),
    (side) => (side ? 'a b' : 'a\u00a0b'),
    (side) => `${'x'.repeat(300)}${side}${'x'.repeat(300)}`,
    (side) => [...Array(200).fill(0), side],
    (side) => (side ? Object.create(null) : {}),
    (side) => new Date(side),
    (side) => (side ? 0 : -0),
  );
  const wrappers = fc.array(
    fc.constantFrom(
      (value) => [value],
      (value) => ({ key: value }),
    ),
    { maxLength: 3 },
  );
  const TWO_SIDES = /the result (?:is|has) (.*?),? (?:but|and) the cell (?:is|has) (.*)$/;
  holds(
    fc.property(twins, wrappers, (make, wraps) => {
      const [result, cell] = [0, 1].map((side) =>
        wraps.reduce((value, wrap) => wrap(value), make(side) as unknown),
      );
      expect(isEqual(result, cell)).to.equal(false);
      const message = sayDifference(result, cell).normalize('NFKC');
      const [, one, other] = TWO_SIDES.exec(message) ?? [];
      if (one === undefined) expect(message).to.include('they are');
      else expect(one).to.not.equal(other);
    }),
    200,
  );
});

it('an error whose result has a toJSON that throws can be sent as JSON', () => {
  const error = Object.assign(new Error('no'), { actual: [{ toJSON: refuse }], expected: 1 });
  expect(JSON.parse(JSON.stringify(copyError(error))).expected).to.equal('1');
});

it('a title that is cut keeps its result', () => {
  expect(cutTitle(`a: "${'x'.repeat(50)}" yields 12`, 20)).to.equal('a: "xxxxx… yields 12');
});

describe('an empty T= cell', () => {
  const argumentsOf = async (row) => {
    let given;
    await run(() =>
      specifyEach.yields(
        `#| a: number= | b: number= | c |\n${row}`,
        (...values) => void (given = values),
      ),
    );
    return given;
  };
  specifyEach.yields(
    [
      ['at the end is not passed', '| 1 | | ? |', [1]],
      ['before a value is passed', '| | 2 | ? |', [undefined, 2]],
      ['is not the literal undefined', '| 1 | `undefined` | ? |', [1, undefined]],
    ],
    '%col1',
    (what, row) => argumentsOf(row),
  );
});

describe('the pairing of unordered items', () => {
  const fitsBelow = (actual, limit) => actual <= limit;

  it('compares no pair twice, and pairs all if that can be done', () => {
    const lists = fc.array(fc.tuple(fc.nat(6), fc.nat(8)), { maxLength: 12 });
    holds(
      fc.property(lists, (pairs) => {
        const [actual, limits] = [0, 1].map((side) => pairs.map((pair) => ({ n: pair[side] })));
        const compared = [];
        const owners = pairItems(
          actual,
          limits,
          (item: never, limit: never) => {
            compared.push(`${actual.indexOf(item)} ${limits.indexOf(limit)}`);
            return fitsBelow(item['n'], limit['n']);
          },
          Infinity,
        );
        const [sorted, sortedLimits] = [actual, limits].map((list) =>
          list.map(({ n }) => n).sort(),
        );
        expect(owners.size === pairs.length).to.equal(
          sorted.every((n, at) => fitsBelow(n, sortedLimits[at])),
        );
        expect(new Set(compared).size).to.equal(compared.length);
      }),
      500,
    );
  });

  it('makes one comparison for each item that is in order', () => {
    let comparisons = 0;
    const items = Array(100).fill({});
    pairItems(items, items, () => ++comparisons > 0, 0);
    expect(comparisons).to.equal(100);
  });
});
