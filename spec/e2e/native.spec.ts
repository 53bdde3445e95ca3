// What a runner has of its own: snapshots, fixtures, concurrency and mocks.

import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { outline, specifyEach } from '../../src';
import { writeFiles } from '../support/files';
import { projectWith } from '../support/project';
import { NAMES, ranIn } from '../support/runner-specs';
import { runIn, RUNNERS, specFor } from '../support/runners';

const among = (...names) => NAMES.filter((name) => names.includes(name));
const statesIn = ({ tests }) => tests.map(({ state }) => state).join(' ');

function run(runner, source, flags = '', cwd = projectWith()) {
  const more = RUNNERS[runner].expect ? { '{ expect }': RUNNERS[runner].globals } : {};
  writeFiles(cwd, { 'a.test.js': specFor(runner, source, false, more) });
  return runIn(runner, cwd, 'a.test.js', flags);
}

outline(
  among('vitest', 'jest'),
  { desc: 'under :col1, snapshots', allowEmpty: true },
  ({ col1: runner }) => {
    const spec = (suffix, marks = ['', '', '', '']) => `describe('shots', () => {
    specifyEach(\`
      | skipped | # ${marks[0]}
      | changed | # ${marks[1]}
      | throws  | # ${marks[2]}
    \`, (word) => {
      assert(word + '${suffix}' !== 'throws!');
      expect(word + '${suffix}').toMatchSnapshot();
      expect(word).toMatchSnapshot('a hint');
    });
    outline('| word |\\n| group | # ${marks[3]}', ({ word }) => {
      describe('nested', () => void it('has one', () => void expect(word + '${suffix}').toMatchSnapshot()));
    });
  });`;
    const MARKS = ['@skip later', '@fails known', '@fails', '@fails'];

    it('outlast @skip and @fails under -u, and a @fails row is compared with its own', async () => {
      const cwd = projectWith();
      const stored = () => readFileSync(join(cwd, '__snapshots__/a.test.js.snap'), 'utf8');
      await run(runner, spec(''), '', cwd);
      const before = stored();
      expect(before.match(/^exports/gm)).to.have.length(7);
      const marked = await run(runner, spec('!', MARKS), '-u --passWithNoTests', cwd);
      // Vitest 5 itself refuses a snapshot in `test.fails`.
      if (marked.output.includes("cannot be used with 'test.fails'"))
        return void expect([marked.code, stored()]).to.deep.equal([1, before]);
      expect([marked.code, stored()], marked.output).to.deep.equal([0, before]);
      const fixed = await run(runner, spec('', MARKS), '', cwd);
      expect(fixed.output.match(/marked @fails, but it passed/g)).to.have.length.within(3, 6);
      expect([fixed.code, stored()]).to.deep.equal([1, before]);
    });

    it('get a warning for a title that two tables of one group share', async () => {
      const twice = "specifyEach('| a |', () => {});";
      const { output } = await run(
        runner,
        `describe('x', () => { ${twice}\n${twice} }); describe('y', () => { ${twice} });`,
      );
      expect(output.match(/warning: .*\n.*/g)).to.deep.equal([
        'warning: another table in this group also has the title "yields "a"", so the keys of their snapshots depend on their order\n  a.test.js:3',
      ]);
    });
  },
);

describe('with(test)', () => {
  specifyEach(
    among('vitest'),
    { desc: 'under %runner sets up only the fixtures that a callback names', allowEmpty: true },
    async (runner) => {
      const result = await run(
        runner,
        `
      const fixture = (name) => async ({}, use) => { console.log('RAN', name); await use(name); };
      const test = it.extend({ db: fixture('db'), page: fixture('page'), broken: async ({}, use) => { throw new Error('no'); } });
      const each = specifyEach.with(test);
      each('| 1 |', (n, { db: store, task }) => assert.equal(store + task.type, 'dbtest'));
      each.named('| n |\\n| 2 |', ({ n }, { page }) => assert.equal(n + page, '2page'));
      outline.with(test)(':n', '| n |\\n| 3 |', ({ n }) => {});
      each.yields('| 4 | 4 |', String);
      each('| 5 |', (n, { broken }) => {});`,
      );
      expect([statesIn(result), ranIn(result.output)], result.output).to.deep.equal([
        'passed passed passed passed failed',
        ['db', 'page'],
      ]);
      expect(result.tests[4].text).to.match(/at row 1 \(.*a.test.js:10:/);
    },
  );

  specifyEach(
    among('vitest', 'jest'),
    { desc: 'under %runner runs rows together', allowEmpty: true },
    async (runner) => {
      const result = await run(
        runner,
        `let started = 0;
      specifyEach.with(it.concurrent)('| 1 |\\n| 2 |\\n| 3 | # @fails\\n| 4 | # @skip', async (n) => {
        started++;
        await new Promise((done) => setTimeout(done, 50));
        assert(started === 3 && n !== '3');
      });`,
      );
      expect(statesIn(result), result.output).to.equal('passed passed passed skipped');
    },
  );

  specifyEach(
    among('mocha', 'vitest', 'jest', 'node'),
    {
      desc: 'under %runner, a destructured parameter is the context or an error @slow',
      allowEmpty: true,
    },
    async (runner) => {
      const result = await run(
        runner,
        "specifyEach('| 1 |', (n, { signal, task }) => assert(signal ?? task));",
      );
      if (/vitest|node/.test(runner)) expect(statesIn(result), result.output).to.equal('passed');
      else
        expect(result.output).to.include('the callback takes 2 cells, but the table has 1 column');
    },
  );
});

outline(NAMES, { desc: 'under :col1 @slow' }, ({ col1: runner }) => {
  it('an empty table is one skipped test, if it is allowed', async () => {
    const result = await run(
      runner,
      'specifyEach.skip([], () => {});\noutline([], { allowEmpty: true }, () => {});',
    );
    expect(
      result.tests.map(({ title, state }) => `${title}: ${state}`),
      result.output,
    ).to.deep.equal([
      'the table at line 2 has no rows: skipped',
      'the table at line 3 has no rows: skipped',
    ]);
    expect(result.code).to.equal(0);
  });

  it('rows may come from a promise, in an ES module', async () => {
    const source =
      "specifyEach(await Promise.resolve(['late']), (word) => console.log('RAN', word));";
    const cwd = projectWith({ 'a.test.mjs': specFor(runner, source, true) });
    const env = runner === 'jest' ? { NODE_OPTIONS: '--experimental-vm-modules' } : {};
    const flags =
      runner === 'jest'
        ? "--testMatch='**/*.mjs' --moduleFileExtensions=js --moduleFileExtensions=mjs --moduleFileExtensions=json --"
        : '';
    const { code, output } = await runIn(runner, cwd, 'a.test.mjs', flags, env);
    expect([code, ranIn(output)], output).to.deep.equal([0, ['late']]);
  });

  it('a callback that returns false fails its row', async () => {
    const { code, output, tests } = await run(
      runner,
      "specifyEach('| n |', (answer) => answer === 'y');",
    );
    const said = output + tests.map(({ text }) => text);
    expect([code, said.includes('the callback returned false')]).to.deep.equal([
      1,
      runner !== 'jest',
    ]);
  });
});

specifyEach(
  among('jest').flatMap(() => [
    ['', '--automock', 1, "jest.unmock('specify-each/jest')"],
    ["jest.unmock('specify-each/jest');", '--automock', 1, 'at row 1'],
    [
      "jest.mock('node:perf_hooks', () => ({})); jest.mock('node:vm'); jest.mock('node:url');",
      '',
      1,
      'at row 1',
    ],
  ]),
  { desc: 'under jest, after %{setup} with %{flags}, a wrong row fails @slow', allowEmpty: true },
  async (setup, flags, code, says) => {
    const source = `${setup}\n${specFor('jest', "it('plain', () => {}); specifyEach('| `1 + 1` |', (n) => assert.equal(n, 3));")}`;
    const result = await runIn('jest', projectWith({ 'a.test.js': source }), 'a.test.js', flags);
    expect(result.output).to.include(says);
    expect(result.code).to.equal(code);
  },
);
