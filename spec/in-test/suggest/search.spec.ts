import { expect } from 'chai';
import { specifyEach } from '../../../src';
import { Search } from '../../../src/in-test/suggest/search';
import { exampleOf } from '../../../src/in-test/suggest/subject';

const IS_TRUE = { kind: 'result' };
const IS_FALSE = { kind: 'result', opposite: IS_TRUE };
Object.assign(IS_TRUE, { opposite: IS_FALSE });

/** A subject with a fake coverage: `fn` says what it reaches through `when(name, condition)`. A name that starts with "order" is for `<` and its like, and "result" is for a comparison that is returned. */
function subjectOf(fn, constants, isLate) {
  const outcomes = new Map();
  const featureOf = (name, isTrue) => {
    if (name === 'result') return isTrue ? IS_TRUE : IS_FALSE;
    if (!outcomes.has(name)) {
      const whenTrue = { kind: 'condition', place: name };
      const whenFalse = { kind: 'condition', place: name };
      if (name.startsWith('order')) {
        Object.assign(whenTrue, { opposite: whenFalse });
        Object.assign(whenFalse, { opposite: whenTrue });
      }
      outcomes.set(name, [whenFalse, whenTrue]);
    }
    return outcomes.get(name)[Number(isTrue)];
  };
  return {
    constants,
    isLate,
    async observe(batch) {
      const features = new Set<never>();
      const when = (name, isTrue) => {
        features.add(featureOf(name, isTrue) as never);
        return isTrue;
      };
      const results = batch.map((inputs) => ({ value: fn(when, ...inputs), threw: false }));
      return { features, outcomes: results };
    },
  };
}

/**
 * Unless `isLate` says otherwise, exploring ends after ten rounds, each of which asks for the constants.
 * `members` makes the first column a union.
 */
async function search(rows, fn, { members = undefined, ...constants } = {}, isLate?) {
  let phase;
  let rounds = 0;
  const constantsOfRound = () => {
    rounds++;
    return { words: [], numbers: [], ...constants };
  };
  const isOver = () => phase === 'exploring' && rounds > 10;
  const subject = subjectOf(fn, constantsOfRound, isLate ?? isOver);
  const fields = rows[0].map((_, at) => ({ known: rows.map((row) => row[at]), isClosed: false }));
  if (members) fields[0] = { known: members, isClosed: true };
  const examples = await Promise.all(rows.map((row) => exampleOf(subject, row)));
  const interim = [];
  const { suggestions, unstable } = await new Search(subject, fields, examples, {
    onPhase: (next) => (phase = next),
    onProgress: (list) => interim.push(list().map(({ inputs }) => inputs)),
  }).run();
  return { rows: suggestions.map(({ inputs }) => inputs), suggestions, unstable, interim };
}

describe('the search of suggest', () => {
  it('changes a row that it has found in turn, and keeps only the rows that are needed', async () => {
    const fn = (when, a, b) => when('a', a === 'open') && when('b', b === 'sesame');
    const { rows } = await search([['x', 'y']], fn, { words: ['open', 'sesame'] });
    expect(rows).to.have.deep.members([
      ['open', 'y'],
      ['open', 'sesame'],
    ]);
  });

  it('finds a row that needs two changes at once', async () => {
    const fn = (when, a, b) => when('both', a === 'open' && b === 'sesame');
    const { rows } = await search([['x', 'y']], fn, { words: ['open', 'sesame'] }, () => false);
    expect(rows).to.deep.equal([['open', 'sesame']]);
  });

  it('gives the value on each side of a limit that the code computes', async () => {
    const { rows } = await search([[1]], (when, n) => when('order', 7 * n > 300), {
      numbers: [7, 300],
    });
    expect(rows).to.have.deep.members([[42], [43]]);
  });

  it('gives no side of a limit that the table has', async () => {
    const { rows } = await search([[18]], (when, age) => when('order', age >= 18), {
      numbers: [18],
    });
    expect(rows).to.deep.equal([[17]]);
  });

  it('changes a leaf of data, and leaves the rest as a row of the table has it', async () => {
    const fn = (when, { user }) => when('role', user.role === 'admin');
    const { rows } = await search([[{ user: { name: 'Ada', role: 'guest' }, tags: [1] }]], fn, {
      words: ['admin'],
    });
    expect(rows).to.deep.equal([[{ user: { name: 'Ada', role: 'admin' }, tags: [1] }]]);
  });

  it('leaves out a row whose result differs between two calls', async () => {
    let calls = 0;
    const fn = (when, text) => when('now', text === 'now') && calls++;
    const { rows, unstable } = await search([['x']], fn, { words: ['now'] });
    expect({ rows, unstable }).to.deep.equal({ rows: [], unstable: 1 });
  });

  it('calls the function with no value that a union lacks', async () => {
    const seen = new Set();
    const fn = (when, size) => seen.add(size) && when('order', size > 20);
    const { rows } = await search([[10]], fn, { members: [10, 20, 35], numbers: [20] });
    expect([...seen]).to.have.members([10, 20, 35]);
    expect(rows).to.deep.equal([[35]]);
  });

  it('tells of each row as it is found, in case it is cut off', async () => {
    const fn = (when, text) => when('a', text === 'open') || when('b', text === 'sesame');
    const { interim } = await search([['x']], fn, { words: ['open', 'sesame'] });
    expect(interim[0]).to.deep.equal([['open']]);
    expect(interim.at(-1)).to.deep.equal([['open'], ['sesame']]);
  });

  it('gives as the reason for a row what no other row reaches', async () => {
    const fn = (when, a, b) => when('a', a === 'open') && when('b', b === 'sesame');
    const { suggestions } = await search([['x', 'y']], fn, { words: ['open', 'sesame'] });
    expect(suggestions.map(({ feature }) => feature.place)).to.deep.equal(['b', 'b']);
  });

  it('gives the limit as the reason for a side that reaches nothing new', async () => {
    const fn = (when, age) => when('order', age >= 18);
    const { suggestions } = await search([[30]], fn, { numbers: [18] });
    const reasons = suggestions.map(({ inputs, feature, limit }) => [
      ...inputs,
      feature?.place,
      limit.place,
    ]);
    expect(reasons).to.deep.equal([
      [17, 'order', 'order'],
      [18, undefined, 'order'],
    ]);
  });

  it('makes the same calls in every run, and none once it is late', async () => {
    const callsOf = async (most) => {
      const calls = [];
      await search(
        [['a b', 1]],
        (_, ...inputs) => calls.push(inputs.join()),
        {},
        () => calls.length > most,
      );
      return calls;
    };
    const calls = await callsOf(2000);
    expect(calls.length).to.be.within(2000, 2300);
    expect(await callsOf(2000)).to.deep.equal(calls);
  });
});

const day = (text) => new Date(text);

describe('the limits that suggest finds', () => {
  specifyEach.named(
    [
      {
        of: 'a number with a fraction',
        row: 1,
        fn: (when, kilos) => when('order', kilos > 31.5),
        numbers: [31.5],
        sides: [31.5, 32],
      },
      {
        of: 'a number with a fraction, which is itself above the limit',
        row: 10,
        fn: (when, kilos) => when('order', kilos >= 2.5),
        numbers: [2.5],
        sides: [2, 2.5],
      },
      {
        of: 'a negative number',
        row: 20,
        fn: (when, degrees) => when('order', degrees < -40),
        numbers: [-40],
        sides: [-41, -40],
      },
      {
        of: 'each of two bands',
        row: 30,
        fn: (when, age) => when('order young', age < 16) || (when('order old', age >= 65) && 'old'),
        numbers: [16, 65],
        sides: [15, 16, 64, 65],
      },
      {
        of: 'a fraction that the code computes, as whole numbers',
        row: 1,
        fn: (when, kilos) => when('order', 2 * kilos > 20.5),
        numbers: [10.1, 10.4],
        sides: [10, 11],
      },
      {
        of: 'each end of a range that the function returns',
        row: 30,
        fn: (when, age) => when('result', age >= 18 && age < 65),
        numbers: [18, 65],
        sides: [17, 18, 64, 65],
      },
      {
        of: 'a bigint',
        row: 1n,
        fn: (when, cents) => when('order', cents > 500n),
        numbers: [500, 0.5],
        sides: [500n, 501n],
      },
      {
        of: 'the length of a text',
        row: 'abc',
        fn: (when, password) => when('order', password.length >= 8),
        numbers: [8],
        sides: ['abccccc', 'abcccccc'],
      },
      {
        of: 'the length of a list',
        row: [1, 2],
        fn: (when, items) => when('order', items.length > 4),
        numbers: [4],
        sides: [
          [1, 2, 1, 2],
          [1, 2, 1, 2, 1],
        ],
      },
      {
        of: 'a number in a list',
        row: [1, 2],
        fn: (when, items) => items.length === 2 && when('order', items[1] > 40),
        numbers: [40],
        sides: [
          [1, 40],
          [1, 41],
        ],
      },
      {
        of: 'a number in an object',
        row: { name: 'Ada', age: 30 },
        fn: (when, user) => when('order', user.age < 18),
        numbers: [18],
        sides: [
          { name: 'Ada', age: 17 },
          { name: 'Ada', age: 18 },
        ],
      },
      {
        of: 'digits in a text, which keep their width',
        row: 'at 02:30',
        fn: (when, time) => /^at \d\d:30$/.test(time) && when('order', time.slice(3, 5) >= 7),
        numbers: [7],
        sides: ['at 06:30', 'at 07:30'],
      },
      {
        of: 'a day of the month',
        row: day('2025-03-04'),
        fn: (when, date) => date.getUTCMonth() === 2 && when('order', date.getUTCDate() > 15),
        numbers: [15],
        sides: [day('2025-03-15'), day('2025-03-16')],
      },
      {
        of: 'a month',
        row: day('2025-03-04'),
        fn: (when, date) =>
          date.getUTCFullYear() === 2025 && when('order', date.getUTCMonth() >= 9),
        numbers: [9],
        sides: [day('2025-09-30'), day('2025-10-01')],
      },
      {
        of: 'a year',
        row: day('2025-03-04'),
        fn: (when, date) => when('order', date.getUTCFullYear() < 2000),
        numbers: [2000],
        sides: [day('1999-12-31'), day('2000-01-01')],
      },
    ],
    'are on both sides of %of',
    async ({ row, fn, numbers, sides }) => {
      const { rows } = await search([[row]], fn, { numbers });
      expect(rows.map(([value]) => value)).to.have.deep.members(sides);
    },
  );

  it('leave out a result that is true for one value alone', async () => {
    const fn = (when, code) => when('result', code === 404);
    const { rows } = await search([[200]], fn, { numbers: [404] });
    expect(rows).to.deep.equal([[404]]);
  });

  it('are those of a row whose result shows them', async () => {
    const fn = (when, age, fare) => (when('order', age < 18) ? fare / 2 : fare);
    const { rows } = await search(
      [
        [30, 0],
        [10, 8],
      ],
      fn,
      { numbers: [18] },
    );
    expect(rows).to.deep.equal([
      [17, 8],
      [18, 8],
    ]);
  });

  it('leave out a length that changes no result', async () => {
    const fn = (when, text) => {
      when('order', text.length > 8);
    };
    const { rows } = await search([['abc'], ['a long sentence']], fn, { numbers: [8] });
    expect(rows).to.deep.equal([]);
  });
});

describe('the row that suggest gives', () => {
  specifyEach.named(
    [
      {
        is: 'a row of the table with one word replaced',
        row: '2 days',
        isWanted: (text) => /^[\d.]+ *weeks$/.test(text),
        words: ['weeks'],
        gives: '2 weeks',
      },
      {
        is: 'a row of the table with a sign before it',
        row: '1.5',
        isWanted: (text) => /^#\d\.\d/.test(text),
        words: ['#'],
        gives: '#1.5',
      },
      {
        is: 'a row of the table without its last word',
        row: '12 kg net',
        isWanted: (text) => /^12 kg *$/.test(text),
        gives: '12 kg',
      },
      {
        is: 'a row of the table with a round number in its text',
        row: 'wait 2 days',
        isWanted: (text) => Number(/^wait (\d+) days$/.exec(text)?.[1]) > 365,
        numbers: [365],
        gives: 'wait 1000 days',
      },
      {
        is: 'a row of the table in lower case',
        row: 'HELLO WORLD',
        isWanted: (text) => text === 'hello world',
        gives: 'hello world',
      },
      {
        is: 'a row of the table with the other boolean',
        row: { name: 'Ada', isAdmin: false, boss: null },
        isWanted: (user) => user.isAdmin,
        gives: { name: 'Ada', isAdmin: true, boss: null },
      },
      {
        is: 'a row of the table with one item more',
        row: ['a', 'b', 'c'],
        isWanted: (list) => list.length > 3,
        gives: ['a', 'b', 'c', 'a'],
      },
      {
        is: 'a row of the table in upper case',
        row: 'hello world',
        isWanted: (text) => text === 'HELLO WORLD',
        gives: 'HELLO WORLD',
      },
      {
        is: 'not empty, where another text does as well',
        row: 'abc',
        isWanted: (text) => !text.includes('b'),
        gives: 'a',
      },
      {
        is: 'empty, where no other text does',
        row: 'abc',
        isWanted: (text) => text === '',
        gives: '',
      },
      {
        is: 'round, though the code has an odd number',
        row: 1,
        isWanted: (number) => number > 1234 && number < 3000,
        numbers: [1234],
        gives: 2000,
      },
      {
        is: 'a fraction, where no whole number does',
        row: 1,
        isWanted: (number) => !Number.isInteger(number),
        gives: 0.5,
      },
      {
        is: 'a round bigint',
        row: 1n,
        isWanted: (number) => number > 1234n && number < 3000n,
        numbers: [1234],
        gives: 2000n,
      },
      {
        is: 'the nearest Sunday',
        row: day('2025-03-04'),
        isWanted: (date) => date.getUTCDay() === 0 && date > day('2025-03-04'),
        gives: day('2025-03-09'),
      },
      {
        is: 'a date that the code names',
        row: day('2025-03-04'),
        isWanted: (date) => date.toISOString().startsWith('1815-12-10'),
        words: ['1815-12-10'],
        gives: day('1815-12-10'),
      },
      {
        is: 'an object with its list emptied, and its other keys as they were',
        row: { name: 'Ada', tags: ['a', 'b'] },
        isWanted: (user) => user.tags.length === 0,
        gives: { name: 'Ada', tags: [] },
      },
    ],
    'is %is',
    async ({ row, isWanted, words = [], numbers = [], gives }) => {
      const fn = (when, value) => when('wanted', isWanted(value));
      const { rows } = await search([[row]], fn, { words, numbers });
      expect(rows).to.deep.equal([[gives]]);
    },
  );
});
