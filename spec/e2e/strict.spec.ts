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
  'run fails if %filter keeps %command from line %line, and works without it',
  async (command, filter, line) => {
    const cwd = projectWith({
      ...SETTINGS,
      'a.test.js': specFor(command, ROWS),
      'filter.json': '{ "grep": "nothing" }',
    });
    const runWith = (flags) =>
      shell(cwd, `specify-each run a.test.js:${line} -- ${command} a.test.js ${flags}`);
    const [filtered, whole] = await Promise.all([runWith(filter), runWith('')]);
    expect(filtered.output).to.include(`a.test.js:${line} did not run: a filter`);
    expect([filtered.code, whole.code]).to.deep.equal([1, 0]);
  },
);

it('run passes for a row that is marked @skip', async () => {
  const cwd = projectWith({
    'a.test.js': specFor('mocha', "specifyEach('| a | # @skip', () => {});"),
  });
  expect((await shell(cwd, 'specify-each run a.test.js:2')).code).to.equal(0);
});

specifyEach(
  [
    [
      'jest',
      'Put each table in a describe of its own',
      "specifyEach('a', f); specifyEach('a', f);",
      "describe('x', () => specifyEach('a', f)); describe('y', () => specifyEach('a', f));",
    ],
    [
      'jest',
      'or give one of them a title',
      "specifyEach('a', f); specifyEach('a', f);",
      "specifyEach('a', f); specifyEach('a', 'other', f);",
    ],
    [
      'jest',
      'Remove the option',
      "specifyEach('a\\nb', { retries: 1 }, f);",
      "specifyEach('a\\nb', f);",
    ],
    [
      'jest',
      "Import from 'specify-each/jest'",
      "require('specify-each').specifyEach('a\\nb', f);",
      "require('specify-each/jest').specifyEach('a\\nb', f);",
    ],
    [
      'mocha',
      'Move it out of the test',
      "it('x', () => specifyEach('a\\nb', f));",
      "describe('x', () => specifyEach('a\\nb', f));",
    ],
    [
      'mocha',
      'Fill the table as the spec file loads',
      "let rows; before(() => (rows = 'a\\nb')); specifyEach(rows, f);",
      "const rows = 'a\\nb'; specifyEach(rows, f);",
    ],
    [
      'vitest',
      'Await the rows first',
      'specifyEach(Promise.resolve([1, 2]), f);',
      'specifyEach(await Promise.resolve([1, 2]), f);',
    ],
  ].filter(([name]) => NAMES.includes(name)),
  { desc: 'under %name, the remedy "%remedy" cures', allowEmpty: true },
  async (name, remedy, ...versions) => {
    const [before, after] = await Promise.all(
      versions.map((source) =>
        runIn(
          name,
          projectWith({ 'a.test.js': specFor(name, `const f = () => {}; ${source}`) }),
          'a.test.js',
          '',
          { SPECIFY_STRICT: '1' },
        ),
      ),
    );
    expect(before.output + before.tests.map(({ text }) => text)).to.include(remedy);
    expect([before.code > 0, after.tests.map(({ state }) => state)]).to.deep.equal([
      true,
      ['passed', 'passed'],
    ]);
  },
);
