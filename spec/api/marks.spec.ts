import { expect } from 'chai';
import { specifyEach } from '../../src';
import { run } from '../support/mocha';

async function outcomes(...rows) {
  const results = await run(() =>
    specifyEach(rows.join('\n'), '%word', (word) => expect(word).to.match(/^pass/)),
  );
  return results.map(
    ({ title, state, error }) =>
      `${state}: ${title}${error ? ` [${error.code ?? error.name}]` : ''}`,
  );
}

describe('marks', () => {
  specifyEach(
    [
      ['| fail | # @skip not yet', 'pending: fail (skipped: not yet)'],
      ['| `broken` | # @skip', 'pending: `broken`'],
      ['| fail | # @fails see bug', 'pending: fail (expected to fail: see bug)'],
      ['| pass | # @fails', 'failed: pass (expected to fail) [UNEXPECTED_PASS]'],
      ['| `broken` | # @fails', 'failed: `broken` (expected to fail) [UNKNOWN_NAME]'],
      ['| pass | # @slow @db needs a server', 'passed: pass @slow @db'],
      ['| fail | # @slow, @skip: later', 'pending: fail @slow (skipped: later)'],
      ['| fail | # do not @skip this', 'failed: fail [AssertionError]'],
      ['| fail | # @skipped', 'failed: fail @skipped [AssertionError]'],
    ],
    '%row',
    async (row, outcome) => expect(await outcomes(row)).to.deep.equal([outcome]),
  );

  it('@only leaves the other rows out', async () => {
    expect(await outcomes('| fail |', '| pass | # @only')).to.deep.equal(['passed: pass']);
  });

  it('@fails covers rejections, done and timeouts, and still runs afterEach', async () => {
    let cleaned = 0;
    const results = await run(() => {
      afterEach(() => void cleaned++);
      for (const test of [
        () => Promise.reject(new Error()),
        (a, done) => done(new Error()),
        (a, done) => {},
      ]) {
        specifyEach('| a | # @fails', { timeout: 10 }, test);
      }
    });
    expect([results.map(({ state }) => state), cleaned]).to.deep.equal([
      ['pending', 'pending', 'pending'],
      3,
    ]);
  });
});
