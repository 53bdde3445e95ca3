// The options `timeout` and `retries` on rows and on nested groups. The innermost setting applies.

import { expect } from 'chai';
import fc from 'fast-check';
import { specifyEach } from '../../../src';
import { projectWith } from '../../support/project';
import { samplesOf } from '../../support/property';
import { NAMES } from '../../support/runner-specs';
import { runIn, specFor } from '../../support/runners';
import { isOneOf } from './cases';

/** Each test waits longer than the short timeout, which is also the runner's default here. */
const [SHORT, WAIT, LONG] = [40, 200, 20_000];
const DEFAULT_TIMEOUT = { mocha: '--timeout', vitest: '--testTimeout', jest: '--testTimeout' };

const SETTINGS = fc.record({
  timeout: fc.constantFrom(undefined, undefined, SHORT, LONG, 0),
  retries: fc.constantFrom(undefined, undefined, 0, 1),
});
const CASES = samplesOf(
  fc.record({
    groups: fc.array(SETTINGS, { maxLength: 2 }),
    own: SETTINGS,
    isRow: fc.boolean(),
    isNested: fc.boolean(),
    needs: fc.constantFrom('time', 'time', 'a retry'),
  }),
  50,
);

function sourceOf(runner, { groups, own, isRow, isNested, needs }, at) {
  const optionsOf = ({ timeout, retries }) =>
    JSON.stringify({ timeout, retries: runner === 'jest' ? undefined : retries });
  const body =
    needs === 'time'
      ? `() => new Promise((done) => setTimeout(done, ${WAIT}))`
      : `((tries) => () => assert(++tries > 1))(0)`;
  // Only in Mocha and in a row does 0 mean no limit.
  const timeout = own.timeout === 0 ? LONG : own.timeout;
  const plain = {
    mocha: `const test = it('t', ${body}); ${timeout ? `test.timeout(${timeout});` : ''} ${own.retries === undefined ? '' : `test.retries(${own.retries});`}`,
    vitest: `it('t', ${JSON.stringify({ timeout, retry: own.retries })}, ${body});`,
    jest: `it('t', ${body}, ${timeout});`,
  }[runner];
  let source = isRow ? `specifyEach([1], ${optionsOf(own)}, ${body});` : plain;
  if (isNested) source = `describe('nested', () => { ${source} });`;
  for (const group of groups)
    source = `outline([{ n: 1 }], ${optionsOf(group)}, () => { ${source} });`;
  return `describe('c${at}x', () => { ${source} });`;
}

function stateOf(runner, { groups, own, needs }) {
  const innermost = (name) => [own, ...groups].find((one) => one[name] !== undefined)?.[name];
  const passes =
    needs === 'time'
      ? (innermost('timeout') ?? SHORT) !== SHORT
      : runner !== 'jest' && innermost('retries') === 1;
  return passes ? 'passed' : 'failed';
}

specifyEach(
  NAMES.filter((name) => isOneOf(name, 'mocha vitest jest')),
  { desc: 'under %runner, a test has the innermost timeout and retries', allowEmpty: true },
  async (runner) => {
    // A test that needs a retry must not run out of time on a busy machine.
    const cases = CASES.map((one) =>
      one.needs === 'time' ? one : { ...one, own: { ...one.own, timeout: LONG } },
    );
    const source = cases.map((one, at) => sourceOf(runner, one, at)).join('\n');
    const cwd = projectWith({ 'a.test.js': specFor(runner, source) });
    const { tests } = await runIn(runner, cwd, 'a.test.js', `${DEFAULT_TIMEOUT[runner]}=${SHORT}`);
    const show = (stateAt) => cases.map((one, at) => `${JSON.stringify(one)} ${stateAt(one, at)}`);
    expect(
      show((_, at) => tests.find(({ title }) => title.includes(`c${at}x`))?.state),
    ).to.deep.equal(show((one) => stateOf(runner, one)));
  },
);
