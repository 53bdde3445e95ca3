// A group marked @fails has the same verdict in every runner as in Mocha.

import { expect } from 'chai';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { specifyEach } from '../../../src';
import { projectWith } from '../../support/project';
import { samplesOf } from '../../support/property';
import { NAMES } from '../../support/runner-specs';
import { runIn, RUNNERS, specFor } from '../../support/runners';
import { isOneOf, LOGGER } from './cases';

const TEST = fc.record({
  ends: fc.constantFrom(
    'passes',
    'passes',
    'passes',
    'throws',
    'rejects',
    'is skipped',
    'is a failing row',
    'has a broken cell',
    'throws as it expects',
  ),
  nested: fc.boolean(),
  concurrent: fc.boolean(),
  filtered: fc.constantFrom(false, false, true),
});
const GROUP = fc.record({
  tests: fc.array(TEST, { minLength: 1, maxLength: 3 }),
  brokenHook: fc.constantFrom('', '', '', '', '', '', 'beforeEach'),
});
const GROUPS = samplesOf(GROUP, 60);

function testOf(runner, id, { ends, nested, concurrent, filtered }, at) {
  const it = concurrent && isOneOf(runner, 'vitest jest') ? 'it.concurrent' : 'it';
  // Once node:test has filtered a test out, it no longer shows that the test was skipped anyway.
  const title = `${filtered && ends !== 'is skipped' ? 'drop' : 'keep'} ${at}`;
  const note = `logger('${id}')('body ${at}');`;
  const inverted = { vitest: 'fails', jest: 'failing' }[runner];
  const passes = `${it}('${title}', async () => { ${note} });`;
  const test = {
    passes,
    throws: `${it}('${title}', () => { ${note} throw new Error('no'); });`,
    rejects: `${it}('${title}', async () => { ${note} await wait(1); throw new Error('no'); });`,
    'is skipped': `it.skip('${title}', () => {});`,
    'is a failing row': `specifyEach('| ${title} | # @fails', '%n', (n) => { ${note} throw new Error('no'); });`,
    'has a broken cell': `specifyEach('| \`nope\` |', '${title}', (n) => {});`,
    'throws as it expects': inverted
      ? `it.${inverted}('${title}', () => { ${note} throw new Error('no'); });`
      : passes,
  }[ends];
  return nested ? `describe('nested', () => { ${test} });` : test;
}

/** For each group: whether it is flagged as fixed, whether anything else failed, and what ran. */
async function verdictsIn(runner, flags) {
  const idOf = (at) => `g${at}x`;
  const lines = GROUPS.map(({ tests, brokenHook }, at) => {
    const id = idOf(at);
    // Jest runs no beforeEach and no afterEach for a concurrent test.
    const serial = (test) => ({ ...test, concurrent: test.concurrent && !brokenHook });
    const body = tests.map((test, place) => testOf(runner, id, serial(test), place)).join(' ');
    const outer = tests.some(({ concurrent }) => concurrent) ? '' : `logger('${id}')('outer');`;
    const broken = brokenHook && `${brokenHook}(() => { throw new Error('hook'); });`;
    return `describe('${id}', () => { afterEach(() => { ${outer} }); outline('| n |\\n| ${id} | # @fails', ({ n }) => { ${broken} ${body} }); });`;
  });
  const cwd = projectWith({
    'a.test.js': specFor(runner, [LOGGER, ...lines].join('\n'), false, { fs: 'node:fs' }),
  });
  const LOG = join(cwd, 'log.txt');
  const { output, tests } = await runIn(runner, cwd, 'a.test.js', flags, { LOG });
  const log = readFileSync(LOG, 'utf8').split('\n');
  const said = output + tests.map(({ text }) => text).join('\n');
  const flagged = [...said.matchAll(/marked @fails, but it passed[^]*?\| (g\d+x) \|/g)].map(
    ([, id]) => id,
  );
  return GROUPS.map((group, at) => {
    const id = idOf(at);
    const failures = tests.filter(
      ({ title, state, text }) =>
        title.includes(id) && state === 'failed' && !/but it passed/.test(text),
    );
    // After a broken hook, Mocha runs nothing more of the suite, and the others go on.
    const events = group.brokenHook ? [] : log.filter((line) => line.startsWith(`${id} `)).sort();
    return {
      id,
      group: JSON.stringify(group),
      flagged: flagged.includes(id),
      failed: failures.length > 0,
      events: events.join(),
    };
  });
}

const OTHERS = NAMES.filter((name) => isOneOf(name, 'vitest jest node'));

describe('under each runner, generated @fails groups', () => {
  const inMocha = {};
  specifyEach(
    OTHERS.flatMap((runner) => [
      [runner, ''],
      [runner, 'keep'],
    ]),
    { desc: 'end under %runner as in Mocha, with the name filter %{pattern}', allowEmpty: true },
    async (runner, pattern) => {
      const flagsOf = (name) => pattern && `${RUNNERS[name].filter} ${pattern}`;
      const [actual, expected] = await Promise.all([
        verdictsIn(runner, flagsOf(runner)),
        (inMocha[pattern] ??= verdictsIn('mocha', flagsOf('mocha'))),
      ]);
      const differs = (_, at) => JSON.stringify(actual[at]) !== JSON.stringify(expected[at]);
      expect(actual.filter(differs)).to.deep.equal(expected.filter(differs));
      for (const verdict of ['flagged', 'failed'])
        expect(expected.filter((group) => group[verdict]).length).to.be.within(3, 50);
    },
  );
});
