import { expect } from 'chai';
import { outline, specifyEach } from '../../src';
import { projectWith, shell } from '../support/project';
import { CONFORMANCE, DATA, NAMES, printedIn, ranIn, ROWS, STUBS } from '../support/runner-specs';
import { runIn, RUNNERS, SETTINGS, specFor } from '../support/runners';

/** Every run of the one spec must give the titles that the first gave. */
let firstTitles;

outline(NAMES, { desc: 'under :col1' }, ({ col1: name }) => {
  const project = (source, files = {}) =>
    projectWith({ 'a.test.js': specFor(name, source), ...SETTINGS, ...files });

  const LANGUAGES = `
    | js |
    | ts | # @slow
  `;
  // It has a group marked @fails, which the other runners cannot judge.
  const each = /mocha|vitest|jest|node/.test(name) ? specifyEach : specifyEach.skip;
  each(LANGUAGES, 'the one spec ends as it says, in .%language', async (language) => {
    // Types make the compiled lines differ from the source's.
    const types = language === 'ts' ? `interface Unused {\n${'\n'.repeat(9)}}\n` : '';
    const source = specFor(name, types + CONFORMANCE, language === 'ts', { stubs: './stubs.js' });
    const file = `a.test.${language}`;
    const files = { [file]: source, ...DATA };
    const cwd = projectWith({ ...files, ...STUBS });
    const { code, output, tests } = await runIn(name, cwd, file);
    expect(tests, output).to.have.length(59);
    // Where snapshots are keyed on titles, a mark adds nothing to one.
    const unmarked = tests.map(({ title }) => title.replace(' (expected to fail)', ''));
    const titles = [...new Set(unmarked)].sort();
    expect(titles).to.have.length(tests.length);
    expect(titles).to.deep.equal((firstTitles ??= titles));

    // A row that fails as it expects is a pass to Jest and Vitest. So is a group's test to Jest.
    const excused = (title) =>
      name === 'jest' || (name === 'vitest' && !/group/.test(title)) ? 'passed' : 'skipped';
    const states = {
      passes: 'passed',
      'fails here': 'failed',
      skips: 'skipped',
    };
    const places = new Set();
    for (const { title, state, text } of tests) {
      expect(state, `${title}\n${text}`).to.equal(
        states[/passes|fails here|skips|is excused/.exec(title)[0]] ?? excused(title),
      );
      if (state !== 'failed') continue;
      const [, path, line] =
        /at row \d+ \((?:.*\/)?(.*):(\d+):\d+\)/.exec(text) ?? expect.fail(title + text);
      expect(files[path].split('\n')[line - 1], title).to.include('fails here');
      places.add(`${path}:${line}`);
    }
    expect(places.size).to.equal(21);
    expect(code).to.not.equal(0);
  });

  it('fails for a malformed table that comes after a test @slow', async () => {
    const cwd = project("it('plain', () => {}); specifyEach('| 1 |\\n| 1 | 2 |', () => {});");
    const { code, output } = await shell(cwd, `${RUNNERS[name].command} a.test.js`);
    expect([code, output.includes('this row has 2 cells')], output).to.deep.equal([1, true]);
  });

  it('shows the row, and prints a command that runs it alone', async () => {
    const cwd = project(ROWS);
    const { output: shown } = await shell(cwd, `${RUNNERS[name].command} a.test.js`);
    expect(shown).to.include('| 2 [b] |');
    if (/jest|vitest/.test(name)) expect(shown).to.match(/5 ?\| +\| 2 \[b\] \|\n +\| +\^/);
    // npx would only find the same program more slowly.
    const printed = printedIn(shown, `${RUNNERS[name].command} a.test.js`).replace(/^npx /, '');
    const again = await shell(cwd, printed);
    // Deno cannot filter tests by name.
    const ran = name === 'deno' ? ['2', 'plain'] : ['2'];
    expect([ranIn(again.output), again.code], again.output).to.deep.equal([ran, 1]);
  });
});

describe('specify-each run', () => {
  const SPEC = specFor('mocha', ROWS);
  specifyEach(
    [
      ['test/a.js:4', '1', 0, '1 passing'],
      ['spec/b.js:6', '3,5', 0, '2 passing'],
      ['test/a.js:4 npm test', '1', 0, '1 passing'],
      ['test/plain.js:1 mocha test/plain.js', '', 1, 'No table was found in that file'],
      ['broken.js:1 -- mocha broken.js', '', 1, 'SyntaxError'],
      ['test/a.js', '', 2, 'not a file and a line'],
      ['test/a.js:4 -- make check', '', 2, 'no telling which runner this command starts'],
      ['test/a.js:4 -- ./gone/jest', '', 2, 'it is not installed here'],
      ['--all test/a.js:4', '', 2, 'there is no flag "--all"'],
    ],
    '%args',
    async (args, ran, code, says) => {
      const cwd = projectWith({
        'package.json': '{ "scripts": { "test": "mocha" } }',
        '.mocharc.json': '{ "parallel": true, "jobs": 2, "forbid-only": true }',
        'test/a.js': SPEC,
        'spec/b.js': SPEC,
        'test/plain.js': "it('plain', () => console.log('RAN plain'));",
        'broken.js': '(',
      });
      const { output, code: actual } = await shell(cwd, `specify-each run ${args}`);
      expect([ranIn(output).join(), actual], output).to.deep.equal([ran, code]);
      expect(output).to.include(says);
    },
  );
});
