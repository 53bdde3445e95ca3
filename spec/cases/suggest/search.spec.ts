import { expect } from 'chai';
import { Search } from '../../../src/cases/suggest/search';
import { exampleOf } from '../../../src/cases/suggest/subject';

/** A subject with a fake coverage: `fn` says what it reaches through `when(name, condition)`. The name "order" is for `<` and its like. */
function subjectOf(fn, constants, isLate = () => false) {
  const outcomes = new Map();
  const featureOf = (name, isTrue) => {
    if (!outcomes.has(name)) {
      const whenTrue = { kind: 'condition', place: name };
      const whenFalse = { kind: 'condition', place: name };
      if (name === 'order') {
        Object.assign(whenTrue, { opposite: whenFalse });
        Object.assign(whenFalse, { opposite: whenTrue });
      }
      outcomes.set(name, [whenFalse, whenTrue]);
    }
    return outcomes.get(name)[Number(isTrue)];
  };
  return {
    constants: () => ({ words: [], numbers: [], ...constants }),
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

async function search(rows, fn, constants = {}, isLate?) {
  const subject = subjectOf(fn, constants, isLate);
  const fields = rows[0].map((_, at) => ({ known: rows.map((row) => row[at]), isClosed: false }));
  const examples = await Promise.all(rows.map((row) => exampleOf(subject, row)));
  const { suggestions, unstable } = await new Search(subject, fields, examples, {
    onPhase() {},
    onProgress() {},
  }).run();
  return { rows: suggestions.map(({ inputs }) => inputs), unstable };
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
    expect(await search([['x']], fn, { words: ['now'] })).to.deep.equal({ rows: [], unstable: 1 });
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
