import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { specifyEach } from '../../src';
import { mocha, projectWith, shell } from '../support/project';
import { runIn, specFor } from '../support/runners';
import { upgraded, withNewTitles } from './upgrades';

const read = (...path) => readFileSync(join(...path), 'utf8');
const project = (release = '1.0.0') =>
  projectWith({ 'test/program.js': upgraded(read(__dirname, `program-${release}.js`), release) });

describe('what was written for a release', () => {
  specifyEach(
    ['1.0.0', '1.1.0', '1.2.0', '1.3.0', '1.4.0'],
    'gives, after its upgrade, the titles, states and values that %release gave',
    async (release) => {
      const cwd = project(release);
      const { output } = await shell(cwd, 'mocha --reporter dot');
      expect(output).to.include('passing');
      expect(JSON.parse(read(cwd, 'seen.json'))).to.deep.equal(
        JSON.parse(withNewTitles(read(__dirname, `${release}.json`))),
      );
      expect(output).to.not.include('specify-each: ');
    },
  );

  specifyEach(
    ['mocha', 'vitest', 'jest', 'node'],
    'has the titles and states that 1.1.0 gave under %runner',
    async (runner) => {
      const source = specFor(runner, read(__dirname, 'runners-1.1.0.js'));
      const { tests } = await runIn(runner, projectWith({ 'a.test.js': source }), 'a.test.js');
      expect(tests.map(({ title, state }) => `${title} · ${state}`).sort()).to.deep.equal(
        JSON.parse(read(__dirname, 'runners-1.1.0.json')),
      );
    },
  );

  it('has its tables aligned by fmt, however it got specifyEach, as in 1.2.0', async () => {
    const call = 'specifyEach(`\n|a|bb|\n|ccc|d|\n`, f);';
    const cwd = projectWith({
      'parameter.js': `module.exports = (specifyEach) => { ${call} };`,
      'late.js': `let specifyEach; ${call}`,
      'declared.ts': `declare const specifyEach: any; ${call}`,
      'global.js': `const { specifyEach } = window.X; ${call}`,
      'conditional.js': `const { specifyEach } = a ? b : c; ${call}`,
      'loaded.mjs': `const { specifyEach } = load('specify-each'); ${call}`,
      'proposals.mjs': `import defer * as a from 'a'; export v from 'v'; ${call}`,
    });
    expect((await shell(cwd, 'specify-each fmt --check .')).output).to.include('7 to align.');
  });

  it('selects rows with SPECIFY_ROW', async () => {
    const { passed } = await mocha(project(), '', { SPECIFY_ROW: 'padded.csv:2:3' });
    expect(passed).to.deep.equal([
      'files padded.csv a: "1" yields "2"',
      'files padded.csv a: "3" yields "4"',
    ]);
  });

  it('gets the same exit codes from fmt', async () => {
    const cwd = projectWith({ 'a.table': '|a|bb|\n|ccc|d|\n' });
    const steps = ['fmt --check .', 'fmt a.table', 'fmt . --check', 'fmt', '-h', '-v'];
    const { output } = await shell(
      cwd,
      steps.map((step) => `specify-each ${step} >/dev/null 2>&1; printf $?`).join(';'),
    );
    expect(output).to.equal('100200');
  });
});
