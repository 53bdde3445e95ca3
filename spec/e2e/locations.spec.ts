// Editors and reporters ask the runner where a test is.

import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { outline } from '../../src';
import { projectWith, shell } from '../support/project';
import { NAMES, ranIn } from '../support/runner-specs';
import { runIn, RUNNERS, SETTINGS, specFor } from '../support/runners';

// Each title says which line its test must have: that of the comment with the same word.
const SPEC = `const FAR = \`
  #| word |
   | far  | # far
\`;
describe('places', () => {
  specifyEach(\`
    | first  | # first

    | second | # second
  \`, '%word', (word) => console.log('RAN', word));
  specifyEach(FAR, '%word', (word) => console.log('RAN', word));
  specifyEach(table\`
    | \${'tagged'} | # tagged
  \`, '%word', (word) => console.log('RAN', word));
  specifyEach(tableFile('a.csv'), '%word', (word) => {}); // # file
  specifyEach(['array'], '%word', (word) => {}); // # array
  specifyEach(['| comp', 'uted |'].join(''), '%word', (word) => {}); // # computed
  specifyEach(shared.ROWS, '%word', (word) => {}); // # imported
});`;
const FILES = { 'a.csv': 'word\n\n\n\nfile\n', 'shared.js': "\n\nexports.ROWS = '| imported |';" };
const WORDS = ['first', 'second', 'far', 'tagged', 'file', 'array', 'computed', 'imported'];

const FLAGS = {
  vitest: '--includeTaskLocation',
  jest: '--testLocationInResults',
  node: '',
  playwright: '',
  bun: '',
};
const CASES = NAMES.filter((name) => name in FLAGS).flatMap((runner) =>
  ['js', 'ts'].map((language) => ({ runner, language })),
);

outline(
  CASES,
  { desc: 'under :runner, in .:language', allowEmpty: true },
  ({ runner, language }) => {
    const file = `a.test.${language}`;
    // Types make the compiled lines differ from the source's.
    const types = language === 'ts' ? `interface Unused {${'\n'.repeat(9)}}\n` : '';
    const source = specFor(runner, types + SPEC, language === 'ts', { shared: './shared.js' });
    const lineOf = (word) => source.split('\n').findIndex((line) => line.endsWith(`# ${word}`)) + 1;
    const project = () => projectWith({ [file]: source, ...FILES, ...SETTINGS });

    it("a row has its own line, or else the call's", async () => {
      const { tests, output } = await runIn(runner, project(), file, FLAGS[runner]);
      expect(
        tests.map(({ title, line }) => [title, line]),
        output,
      ).to.deep.equal(WORDS.map((word) => [`places ${word}`, lineOf(word)]));
    });

    if (/vitest|playwright/.test(runner)) {
      it('FILE:LINE runs that row @slow', async () => {
        const { output } = await shell(
          project(),
          `${RUNNERS[runner].command} ${file}:${lineOf('second')}`,
        );
        expect(ranIn(output), output).to.deep.equal(['second']);
      });
    }
  },
);

if (NAMES.includes('node')) {
  it('under node, a failure of its own is at the row, with source maps and coverage too', async () => {
    const source = specFor(
      'node',
      'type Gone = 1;\n\nspecifyEach(`\n| a |`, function (a) { this.plan(1); });',
      true,
    );
    const cwd = projectWith({ 'a b.test.ts': source });
    const flags =
      '--import=tsx --enable-source-maps --experimental-test-coverage --test-reporter=spec';
    await shell(cwd, `node ${flags} --test 'a b.test.ts' > out.txt`);
    expect(readFileSync(join(cwd, 'out.txt'), 'utf8')).to.match(
      /test at a b\.test\.ts:5:1\n[^]*at row 1/,
    );
  });
}
