// A row is its runner's own test: the same body must end the same way in both forms.

import { expect } from 'chai';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { outline } from '../../../src';
import { CHECKOUT, projectWith } from '../../support/project';
import { NAMES } from '../../support/runner-specs';
import { runIn, RUNNERS, specFor } from '../../support/runners';
import { casesFor, hasExpectedFailure, LOGGER, sourceOf } from './cases';

/**
 * Each is a line of docs/runners.md. cases.ts and `expectedOfRow` allow for these and no others.
 */
const DIFFERENCES = [
  'In Vitest and Playwright, which have no `done`, a callback may still take it.',
  'A callback that returns `false`, or a generator that its runner never runs, fails its row.',
  'In Jest, a callback may return any other value.',
  'In Mocha and node:test, which have no expected failure, `@fails` skips a row that fails and fails one that passes.',
  'In Deno, `@fails` passes a row that throws, fails one that passes, and does not cover a timeout.',
  'In node:test, a row with `timeout` keeps the process alive until then, so that the rows after it are not cancelled.',
  'In Jest 29 and older, `@fails` covers a snapshot that does not match, which `test.failing` does not.',
];

/** What became of each case: the states of its tests, and the events that it logged. */
async function run(runner, cases, form, flags = '') {
  const more = {
    fs: 'node:fs',
    ...(RUNNERS[runner].expect && { '{ expect }': RUNNERS[runner].globals }),
  };
  const cwd = projectWith({
    'a.test.js': specFor(runner, sourceOf(runner, cases, form), false, more),
  });
  const LOG = join(cwd, 'log.txt');
  const { code, output, tests } = await runIn(runner, cwd, 'a.test.js', flags, { LOG });
  const log = existsSync(LOG) ? readFileSync(LOG, 'utf8').split('\n') : [];
  const endings = cases.map(({ id, body, ...settings }) => ({
    case: `${id} ${body.name} ${JSON.stringify(settings)}`,
    states: tests
      .filter(({ title }) => title.includes(id))
      .map(({ state }) => state)
      .sort()
      .join(),
    events: log
      .filter((line) => line.startsWith(id))
      .map((line) => line.slice(id.length + 1))
      .join(),
  }));
  return { code, output, tests, endings };
}

function expectedOfRow(runner, { mark, body, brokenHook }, plain, hasOldJest) {
  const isNeverRun =
    body.name.includes('generator') &&
    plain.states === 'passed' &&
    !plain.events.includes('resumed');
  // Jest runs a generator, and itself fails a test that returns one.
  if (isNeverRun && runner !== 'jest') return { ...plain, states: 'failed' };
  if (mark !== 'fails' || plain.events === '') return plain;
  if (hasOldJest && body.name === 'misses a snapshot' && !brokenHook)
    return { ...plain, states: 'passed' };
  if (runner === 'deno' && body.timeout) return plain;
  if (hasExpectedFailure(runner) || brokenHook === 'beforeEach') return plain;
  // A hook's failure is never excused, and Mocha reports it beside the test's own ending.
  if (brokenHook) return { ...plain, states: 'some failed' };
  return {
    ...plain,
    states:
      { failed: runner === 'deno' ? 'passed' : 'skipped', passed: 'failed' }[plain.states] ??
      plain.states,
  };
}

outline(NAMES, { desc: 'under :col1' }, ({ col1: runner }) => {
  const cases = casesFor(runner);
  let plain, rows, hasOldJest;
  const compare = (given, wanted) => {
    const pairs = cases.map((one, at) => {
      const expected = expectedOfRow(runner, one, wanted.endings[at], hasOldJest);
      const actual = given.endings[at];
      const isLoose = expected.states === 'some failed' && actual.states.includes('failed');
      return [isLoose ? { ...actual, states: expected.states } : actual, expected];
    });
    const differing = pairs.filter(([a, b]) => JSON.stringify(a) !== JSON.stringify(b));
    expect(differing.map(([actual]) => actual)).to.deep.equal(
      differing.map(([, expected]) => expected),
    );
  };

  before(async function () {
    this.timeout(600_000);
    const manifest = join(projectWith(), '../node_modules/jest/package.json');
    hasOldJest =
      runner === 'jest' && parseInt(JSON.parse(readFileSync(manifest, 'utf8')).version) < 30;
    [plain, rows] = await Promise.all(['plain', 'row'].map((form) => run(runner, cases, form)));
  });

  it('each row has the verdict, the hooks and the events of its plain test', () => {
    // node:test does not list the tests of a skipped suite.
    const lost = plain.endings.filter(
      ({ states }, at) => states === '' && cases[at].mark !== 'skip',
    );
    expect(lost, plain.output.slice(-2000)).to.deep.equal([]);
    compare(rows, plain);
    expect([plain.code > 0, rows.code > 0]).to.deep.equal([true, true]);
  });

  it('each failure names its row', () => {
    const first = LOGGER.split('\n').length + 2;
    const unnamed = cases.filter((one, at) => {
      const { id } = one;
      const failures = rows.tests.filter(
        ({ title, state }) => title.includes(id) && state === 'failed',
      );
      const { hasNoHookFor = () => false } = RUNNERS[runner];
      const place = RegExp(`at row 1 \\(.*a.test.js:${first + at}:`);
      return (
        failures.length > 0 && !failures.some(({ text }) => place.test(text)) && !hasNoHookFor(one)
      );
    });
    expect(unnamed.map(({ id, body, mark }) => `${id} ${body.name} ${mark}`)).to.deep.equal([]);
  });

  // Deno filters only the tests at the top of a file.
  if (!RUNNERS[runner].filter) return;
  it('a name filter runs the same cases, and those that did not fail exit with 0', async function () {
    this.timeout(600_000);
    const isGreen = (_, at) =>
      ![plain, rows].some(({ endings }) => endings[at].states.includes('failed'));
    const excused = (one, at) => one.mark === 'fails' && rows.endings[at].states === 'skipped';
    const chosen = (wanted) =>
      `${RUNNERS[runner].filter} '${cases
        .filter(wanted)
        .map(({ id }) => id)
        .join('|')}'`;
    const [somePlain, someRows] = await Promise.all([
      run(runner, cases, 'plain', chosen(isGreen)),
      run(
        runner,
        cases,
        'row',
        chosen((one, at) => isGreen(one, at) || excused(one, at)),
      ),
    ]);
    const ran = ({ endings }) =>
      endings.filter(
        (ending, at) => ending.events !== '' && !(excused(cases[at], at) && !isGreen(0, at)),
      );
    expect(ran(someRows).map(({ events }) => events)).to.deep.equal(
      ran(somePlain).map(({ events }) => events),
    );
    expect(ran(someRows).length).to.be.within(10, cases.length - 10);
    expect([someRows.code, somePlain.code], someRows.output.slice(-2000)).to.deep.equal([0, 0]);
  });
});

it('docs/runners.md lists the differences that the suite allows', () => {
  const page = readFileSync(join(CHECKOUT, 'docs/runners.md'), 'utf8');
  const section = /^## How a row differs from a plain test\n([^]*?)^## /m.exec(page)[1];
  expect(section.match(/(?<=^- ).*/gm)).to.deep.equal(DIFFERENCES);
});
