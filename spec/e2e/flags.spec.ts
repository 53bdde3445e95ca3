import { expect } from 'chai';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { specifyEach } from '../../src';
import { writeFiles } from '../support/files';
import { mocha, placeOf, projectWith, shell, start } from '../support/project';
import { printedIn } from '../support/runner-specs';

const ROWS = readFileSync(join(__dirname, 'fixtures/rows.js'), 'utf8');
const IMPORTS = "const { specifyEach, outline } = require('specify-each');\n";

const project = (files = {}) =>
  projectWith({ 'test/rows.js': ROWS, "it's here.csv": 'n\n1\n2\n', ...files });
const withSpec = (source) => projectWith({ 'test/a.js': IMPORTS + source });
const numbers = (titles) =>
  titles.map((title) => title.replace(/^rows (.)\w+ (\d).*/, '$1$2')).join(' ');

describe('real Mocha', () => {
  specifyEach(
    `
      #| flags                 | row                 | passed            | pending | failed | code: number |
       |                       |                     | r1 r5 l1          | r3 r4   | r2 l2  | 2            |
       | --parallel --jobs 2   |                     | r1 r5 l1          | r3 r4   | r2 l2  | 2            |
       | --retries 2           |                     | r1 r5 l1          | r3 r4   | r2 l2  | 2            |
       | --bail                |                     | r1                |         | r2     | 1            |
       | --grep @slow          |                     |                   |         | r2     | 1            |
       | --grep @slow --invert |                     | r1 r5 l1          | r3 r4   | l2     | 1            |
       | --dry-run             |                     | r1 r2 r4 r5 l1 l2 | r3      |        | 0            |
       |                       | test/rows.js:6      | r1                |         |        | 0            |
       | --ui tdd              | ./test/rows.js:7:10 | r5                |         | r2     | 1            |
       |                       | it's here.csv:3     |                   |         | l2     | 1            |
    `,
    'with flags %{flags} and SPECIFY_ROW %{row} exits with %code',
    async (flags, row, passed, pending, failed, code) => {
      const run = await mocha(project(), flags, { SPECIFY_ROW: row });
      expect([run.passed, run.pending, run.failed].map(numbers)).to.deep.equal([
        passed,
        pending,
        failed,
      ]);
      const places = { r2: 'test/rows.js:7', l2: "it's here.csv:3" };
      expect(run.errors.map(placeOf)).to.deep.equal(
        failed.match(/\w+/g)?.map((n) => places[n]) ?? [],
      );
      expect(run.code).to.equal(code);
    },
  );

  specifyEach(
    `
      #| flags               | row            | message                                  |
       |                     | test/rows.js:5 | but no row is there                      |
       |                     | test/nope.js:6 | No table was found in that file          |
       |                     | test/rows.js   | which is not a file and a line           |
       | --forbid-only       | test/rows.js:6 | Run without --parallel and --forbid-only |
       | --parallel --jobs 2 | test/rows.js:6 | Run without --parallel and --forbid-only |
    `,
    'refuses SPECIFY_ROW %{row} with flags %{flags}',
    async (flags, row, message) => {
      const { code, output } = await shell(project(), `mocha ${flags}`, { SPECIFY_ROW: row });
      expect(output).to.include(message).and.not.include('✔');
      expect(code).to.not.equal(0);
    },
  );

  it('prints a report with the diff, and a command that runs that row alone', async () => {
    const cwd = project();
    const { output } = await shell(cwd, "mocha --ui tdd --grep 'line 2' test");
    expect(output).to.match(
      / -2\n +\+1\n\s+n\n +2\n +at row 2 \(it's here.csv:3:1\)\n +at .*test\/rows.js:15/,
    );
    const again = await shell(cwd, printedIn(output, 'mocha --ui tdd'));
    expect(again.output).to.include('1) line 2').and.include('0 passing').and.include('1 failing');
  });

  it('takes @only as it.only, which --forbid-only refuses', async () => {
    const cwd = project({ 'test/rows.js': ROWS.replace('@slow', '@only') });
    const [free, forbidden] = await Promise.all([mocha(cwd), mocha(cwd, '--forbid-only')]);
    expect([free.passed, free.failed]).to.deep.equal([[], ['rows row 2']]);
    expect(forbidden.output).to.include('`.only` forbidden');
    expect(forbidden.code).to.equal(1);
  });

  it('names the row of a timeout and of an uncaught exception', async () => {
    const { errors } = await mocha(
      withSpec(`specifyEach('| a |', { timeout: 1 }, (a, done) => {});
        specifyEach('| b |', (b, done) => void setTimeout(() => { throw new Error(b); }));`),
    );
    expect(errors.map(placeOf)).to.deep.equal(['test/a.js:2', 'test/a.js:3']);
    expect(errors[0].message).to.include('Timeout of 1ms');
  });

  it('writes well-formed XML whatever the cells hold', async () => {
    const cells = ['<a b="c">&amp;', ']]>', '\0\x1b[0m', '\ud800', '\uffff', "'😀"];
    const cwd = withSpec(
      `specifyEach(${JSON.stringify(cells.join('\n'))}, () => { throw new Error('no'); });`,
    );
    const { code } = await shell(cwd, 'mocha --reporter xunit --reporter-option output=a.xml');
    const names = [];
    const parser = new SaxesParser();
    parser.on(
      'opentag',
      ({ name, attributes }) => name === 'testcase' && names.push(attributes.name),
    );
    parser.write(readFileSync(join(cwd, 'a.xml'), 'utf8')).close();
    const shown = ['<a b="c">&amp;', ']]>', '\\u0000\\u001b[0m', '\\ud800', '\\uffff', "'😀"];
    expect(names).to.deep.equal(shown.map((text) => `yields "${text}"`));
    expect(code).to.equal(cells.length);
  });

  it('declares the same tests on each run of --watch, from fresh files', async () => {
    const cwd = project();
    const child = start(cwd, "exec mocha --watch --watch-files 'test/*.js,*.csv'");
    let output = '';
    child.stdout.on('data', (text) => (output += text));
    const nextRun = async () => {
      while (!/waiting for changes/.test(output)) await once(child.stdout, 'data');
      const run = output;
      output = '';
      return [run.match(/(?<=(?:✔|-|\d\)) )(?:row|line) \d/g), run.match(/at row .*/g)];
    };
    try {
      const [first, places] = await nextRun();
      // The watcher may still be starting, so the change is made until it is seen.
      const change = () => output === '' && writeFiles(cwd, { "it's here.csv": 'n\n1\n\n2\n' });
      const timer = setInterval(change, 300);
      const [second, moved] = await nextRun().finally(() => clearInterval(timer));
      expect(second).to.deep.equal(first).and.have.length(7);
      expect(moved).to.deep.equal(places.map((place) => place.replace('csv:3', 'csv:4')));
    } finally {
      child.kill('SIGINT');
    }
  });
});

describe('a warning', () => {
  it('leaves standard output to the reporter', async () => {
    const source = "require('specify-each').specifyEach('| 1 | # @skp', () => {});";
    const command = 'mocha a.js --reporter json 2>err >out; grep -c warning err; cat out';
    const { output } = await shell(projectWith({ 'a.js': source }), command);
    expect([output[0], JSON.parse(output.slice(1)).stats.passes]).to.deep.equal(['1', 1]);
  });
});
