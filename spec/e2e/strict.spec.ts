// Slips and warnings under each runner, and `run` under a filter.

import { expect } from 'chai';
import { outline, specifyEach } from '../../src';
import { projectWith, shell } from '../support/project';
import { NAMES, ranIn, ROWS, RUNNER_TABLE } from '../support/runner-specs';
import { runIn, RUNNERS, SETTINGS, specFor } from '../support/runners';

const AT_RUN = `describe('a', () => { specifyEach('#| a | b |\\n| x | WRONG |', async (a) => a.toUpperCase()); });
  describe('b', () => { specifyEach.yields('| x | throws Error | # @fails', (a) => prase(a)); });`;
const AT_LOAD = "specifyEach.named('input\\nx', (row) => void row.inptu);";
const WARNED = "specifyEach('| x | # @skpi', () => {});";

outline(RUNNER_TABLE, { desc: 'under :name' }, ({ name }) => {
  const run = (source, SPECIFY_STRICT) =>
    runIn(name, projectWith({ 'a.test.js': specFor(name, source) }), 'a.test.js', '', {
      SPECIFY_STRICT,
    });

  it('a slip fails its row or its file, and a warning does so under SPECIFY_STRICT', async () => {
    const [rows, file, lenient, strict] = await Promise.all([
      run(AT_RUN, '0'),
      run(AT_LOAD, '0'),
      run(WARNED, '0'),
      run(WARNED, '1'),
    ]);
    expect(lenient.output).to.include('@skpi');
    expect(
      rows.tests.map(({ state }) => state),
      rows.output,
    ).to.deep.equal(['failed', 'failed']);
    expect(file.output).to.include('reads "inptu"');
    const haveFailed = [rows, file, lenient, strict].map(({ code }) => code > 0);
    expect(haveFailed).to.deep.equal([true, true, false, true]);
  });

  specifyEach(
    // Jest runs a focused group even in a skipped suite.
    { deno: [], jest: [4] }[name] ?? [4, 8],
    { desc: 'run fails if line %line is in a skipped suite', allowEmpty: true },
    async (line) => {
      const cwd = projectWith({
        ...SETTINGS,
        'a.test.js': specFor(name, ROWS.replace('describe', 'describe.skip')),
      });
      const { code, output } = await shell(
        cwd,
        `specify-each run a.test.js:${line} -- ${RUNNERS[name].command} a.test.js`,
      );
      expect([code, ranIn(output)], output).to.deep.equal([1, []]);
    },
  );
});

specifyEach(
  `
    #| command | filter                | line |
     | mocha   | --fgrep row --invert  | 4    |
     | mocha   | --fgrep runs --invert | 8    |
     | mocha   | --config filter.json  | 4    |
     | mocha   | --fgrep 3             | 6    |
  `,
  'run fails if %filter keeps %command from line %line',
  async (command, filter, line) => {
    const cwd = projectWith({
      ...SETTINGS,
      'a.test.js': specFor(command, ROWS),
      'filter.json': '{ "grep": "nothing" }',
    });
    const run = `specify-each run a.test.js:${line} -- ${command} a.test.js ${filter}`;
    const { code, output } = await shell(cwd, run);
    expect(output).to.include(`a.test.js:${line} did not run: a filter`);
    expect(code).to.equal(1);
  },
);

it('run passes for a row that is marked @skip', async () => {
  const cwd = projectWith({
    'a.test.js': specFor('mocha', "specifyEach('| a | # @skip', () => {});"),
  });
  expect((await shell(cwd, 'specify-each run a.test.js:2')).code).to.equal(0);
});

/** For each runner: a remedy, a spec whose error gives it, and that spec once it is followed. */
const REMEDIES = {
  jest: [
    [
      'Put each table in a describe of its own',
      "specifyEach('a', f); specifyEach('a', f);",
      "describe('x', () => specifyEach('a', f)); describe('y', () => specifyEach('a', f));",
    ],
    [
      'or give one of them a title',
      "specifyEach('a', f); specifyEach('a', f);",
      "specifyEach('a', f); specifyEach('a', 'other', f);",
    ],
    ['Remove the option', "specifyEach('a\\nb', { retries: 1 }, f);", "specifyEach('a\\nb', f);"],
    [
      "Import from 'specify-each/jest'",
      "require('specify-each').specifyEach('a\\nb', f);",
      "require('specify-each/jest').specifyEach('a\\nb', f);",
    ],
  ],
  mocha: [
    [
      'Move it out of the test',
      "it('x', () => specifyEach('a\\nb', f));",
      "describe('x', () => specifyEach('a\\nb', f));",
    ],
    [
      'Fill the table as the spec file loads',
      "let rows; before(() => (rows = 'a\\nb')); specifyEach(rows, f);",
      "const rows = 'a\\nb'; specifyEach(rows, f);",
    ],
  ],
  vitest: [
    [
      'Await the rows first',
      'specifyEach(Promise.resolve([1, 2]), f);',
      'specifyEach(await Promise.resolve([1, 2]), f);',
    ],
  ],
};

specifyEach(
  NAMES.filter((name) => name in REMEDIES),
  { desc: 'under %name, each remedy cures', allowEmpty: true },
  async (name) => {
    const run = (sources) => {
      const specs = sources.map((source, at) => [
        `a${at}.test.js`,
        specFor(name, `const f = () => {}; ${source}`),
      ]);
      const cwd = projectWith(Object.fromEntries(specs));
      return runIn(name, cwd, 'a?.test.js', '', { SPECIFY_STRICT: '1' });
    };
    const slips = REMEDIES[name].map(([, slip]) => slip);
    // Mocha stops at the first spec that does not load.
    const runs = name === 'mocha' ? slips.map((slip) => [slip]) : [slips];
    const failed = await Promise.all(runs.map(run));
    const said = failed.map(({ output, tests }) => output + tests.map(({ text }) => text)).join();
    for (const [remedy] of REMEDIES[name]) expect(said).to.include(remedy);
    expect(failed.map(({ code }) => code)).to.not.include(0);

    const { code, tests } = await run(REMEDIES[name].map(([, , cured]) => cured));
    const passes = tests.filter(({ state }) => state === 'passed');
    expect([code, passes.length]).to.deep.equal([0, 2 * slips.length]);
  },
);
