import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mocha, projectWith, shell } from '../support/project';

const read = (...path) => readFileSync(join(...path), 'utf8');
const project = () => projectWith({ 'test/program.js': read(__dirname, 'program.js') });

describe('what was written for 1.0.0', () => {
  it('gives the titles, states and values that 1.0.0 gave, with no warning', async () => {
    const cwd = project();
    const { output } = await shell(cwd, 'mocha --reporter dot');
    expect(JSON.parse(read(cwd, 'seen.json'))).to.deep.equal(
      JSON.parse(read(__dirname, '1.0.0.json')),
    );
    expect(output).to.not.include('specify-each: ');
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
