import { expect } from 'chai';
import { outline, specifyEach } from '../../src';
import { projectWith, shell } from '../support/project';
import { CONFORMANCE, DATA, NAMES, ranIn, ROWS } from '../support/runner-specs';
import { runIn, RUNNERS, SETTINGS, specFor } from '../support/runners';

const statesIn = ({ tests }) =>
  tests
    .map(({ state }) => state)
    .sort()
    .join(' ');

outline(NAMES, { desc: 'under :col1 @slow' }, ({ col1: name }) => {
  const project = (source, files = {}) =>
    projectWith({ 'a.test.js': specFor(name, source), ...SETTINGS, ...files });
  const run = (source, flags?, env?) => runIn(name, project(source), 'a.test.js', flags, env);

  specifyEach(
    `
      #| line | ran | code: number | says                         |
       | 8    | 4   | 0            |                              |
       | 6    | 3,5 | 0            |                              |
       | 3    |     | 1            | The nearest row is at line 4 |
    `,
    'run at line %line runs %{ran}',
    async (line, ran, code, says) => {
      const cwd = project(ROWS, {
        'b.test.js': specFor(name, "it('b', () => console.log('RAN b'));"),
      });
      const command = `specify-each run a.test.js:${line} -- ${RUNNERS[name].command} a.test.js b.test.js`;
      const { output, code: actual } = await shell(cwd, command, { CI: 'true' });
      // Deno cannot filter tests by name, so its plain tests run too.
      // So do those of a group that is searched for a missing row.
      const isRow = (word) => /\d/.test(word) && (ran !== '' || word !== '4');
      const rows = ranIn(output).filter((word) => name !== 'deno' || isRow(word));
      expect([rows.join(), actual], output).to.deep.equal([ran, code]);
      expect(output).to.include(says);
    },
  );

  it('heeds SPECIFY_ROW, and fails if no row is there', async () => {
    const at = (SPECIFY_ROW) => run(ROWS, '', { SPECIFY_ROW });
    const [found, missed] = await Promise.all([at('a.test.js:4 '), at('a.test.js:3')]);
    expect(ranIn(found.output)).to.deep.equal(
      /mocha|vitest|jest/.test(name) ? ['1'] : ['1', 'plain'],
    );
    expect(missed.output + missed.tests.map(({ text }) => text)).to.include('but no row is there');
    expect([found.code, missed.code]).to.deep.equal([0, 1]);
  });

  it('takes @only, and retries or says that it cannot', async () => {
    const only = await run(
      "specifyEach('| 1 |\\n| 2 | # @only', (n) => console.log('RAN', n));",
      name === 'node' ? '--test-only' : '',
    );
    if (name === 'deno') expect(only.output).to.include('the mark could be ignored');
    else expect(ranIn(only.output)).to.deep.equal(['2']);
    const retried = await run(
      "let n = Number(process.env.TEST_WORKER_INDEX ?? 0); specifyEach('| 1 |', { retries: 1 }, () => assert(n++));",
    );
    if (/mocha|vitest|playwright|bun/.test(name)) expect(statesIn(retried)).to.equal('passed');
    else
      expect([retried.code, retried.output.includes('cannot retry one test')]).to.deep.equal([
        1,
        true,
      ]);
  });

  it('flags a fixed @fails group, but not a part of a broken one', async () => {
    const group = (value) => `outline('| n |\\n| 1 | # @fails', ({ n }) => {
      it('alpha', () => {}); it('beta', () => assert.equal(n, '${value}')); });`;
    if (/playwright|bun|deno/.test(name)) {
      const { code, output } = await run(group(1));
      return void expect([code, output.includes('which @fails on a group needs')]).to.deep.equal([
        1,
        true,
      ]);
    }
    const { filter } = RUNNERS[name];
    const [fixed, part] = await Promise.all([run(group(1)), run(group(2), `${filter} alpha`)]);
    expect(fixed.output + fixed.tests.map(({ text }) => text)).to.include(
      'marked @fails, but it passed',
    );
    expect([fixed.code, part.code], part.output).to.deep.equal([1, 0]);
  });

  const OTHER_ENTRIES = new Set(Object.values(RUNNERS).map(({ entry }) => entry));
  OTHER_ENTRIES.delete(RUNNERS[name].entry);
  specifyEach([...OTHER_ENTRIES], 'refuses the entry %other', async (other) => {
    const { entry } = RUNNERS[name];
    const source = specFor(name, "it('plain', () => {}); specifyEach('| 1 |', () => {});").replace(
      `'${entry}'`,
      `'${other}'`,
    );
    const { code, output } = await runIn(name, projectWith({ 'a.test.js': source }), 'a.test.js');
    expect(output).to.include(`Import from '${entry}'.`);
    expect(code).to.equal(1);
  });

  if (name === 'jest') {
    specifyEach(
      [
        ["jest.mock('fs'); jest.mock('node:fs'); jest.mock('path'); jest.useFakeTimers();", ''],
        ['jest.resetModules(); beforeEach(() => jest.resetModules());', ''],
        ['', '--env=jsdom'],
      ],
      'works after %{setup} with %{flags}',
      async (setup, flags) => {
        const files = CONFORMANCE.slice(
          CONFORMANCE.indexOf("describe('files'"),
          CONFORMANCE.indexOf("describe('groups'"),
        );
        const source = `${setup.split('beforeEach')[0]}\n${specFor(
          name,
          `${setup} const { equal, deepEqual } = assert;\n${files}
          specifyEach('#| d: date | n: number |\\n| 2025-03-04 | \`1 + 1\` |', { timeout: 999 }, (d, n) => assert(d instanceof Date));`,
        )}`;
        const result = await runIn(
          name,
          projectWith({ 'a.test.js': source, ...DATA }),
          'a.test.js',
          flags,
        );
        expect(statesIn(result), result.output).to.equal(
          'failed failed failed passed passed passed passed',
        );
        expect(result.output.match(/at row 2 \(a\.\w+:\d/g)).to.have.length(3);
      },
    );
  }

  if (name === 'vitest') {
    it('names the row of its own timeout, and lives beside test.extend', async () => {
      const { tests } = await run(
        `specifyEach('| 1 |', (n, done) => {});
        specifyEach('| 1 |', function (n) { this.skip(); });
        outline('| n |\\n| 1 |', () => void it.extend({ x: 1 })('has x', ({ x }) => assert(x)));`,
        '--testTimeout=200',
      );
      expect(tests.map(({ state }) => state)).to.deep.equal(['failed', 'skipped', 'passed']);
      expect(tests[0].text).to.match(/at row 1 \(.*a.test.js:2:/);
    });
  }
});
