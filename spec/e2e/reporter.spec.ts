import { expect } from 'chai';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { specifyEach } from '../../src';
import { expectNothingLost, FAILING_TABLES } from '../support/failing-assertions';
import { forReporter, projectWith, shell } from '../support/project';
import { samplesOf } from '../support/property';
import { specFor } from '../support/runners';

const REPORTER = '--reporter specify-each/reporter';

async function report(source, flags = REPORTER, env = {}, files = {}) {
  const cwd = projectWith({ 'a.js': specFor('mocha', source), ...files });
  const { code, output } = await shell(cwd, `mocha a.js ${flags}`, { ...forReporter(cwd), ...env });
  return { cwd, code, output: output.replace(/ \(\d+m?s\)/g, '') };
}

const POSTAGE = `describe('postage', () => {
  specifyEach.yields(\`
    #| kilos: number | express: boolean | price: number |
     | 1             | no               | 4.5           |
     | 1.2           | no               | 4.5           |
     | 2             | yes              | 9             |
     | 30            | no               | 40            | # @skip no price yet
  \`, (kilos, express) => (kilos > 1 ? 6 : 4.5) * (express ? 2 : 1));
  it('is free for an empty parcel', () => {});
});`;

const POSTAGE_REPORT = `

  postage
      | kilos | express | price |
    ✔ | 1     | no      | 4.5   |
    ✘ | 1.2   | no      | 4.5   | got 6
    ✘ | 2     | yes     | 9     | got 12
    - | 30    | no      | 40    | no price yet
    ✔ is free for an empty parcel


  2 passing
  1 pending
  2 failing

  1) postage: 2 of 4 rows fail

         | kilos | express | price |
       6 | 1.2   | no      | 4.5   | got 6
       7 | 2     | yes     | 9     | got 12

      at a.js:6:6
      at Suite.<anonymous> (a.js:3:15)
      Run these rows: npx specify-each run a.js:6:7 -- YOUR_TEST_COMMAND

`;

describe('the reporter under mocha', () => {
  const isOld = () =>
    parseInt(
      JSON.parse(readFileSync(join(projectWith(), '../node_modules/mocha/package.json'), 'utf8'))
        .version,
    ) < 9;

  specifyEach(
    [`${REPORTER} --parallel`, `${REPORTER} --retries 2`, '--config reporter.json'],
    'prints a table as a table, with %flags',
    async function (flags) {
      if (isOld() && flags.includes('--parallel')) this.skip();
      const { code, output } = await report(
        POSTAGE,
        flags,
        {},
        { 'reporter.json': '{ "reporter": "specify-each/reporter" }' },
      );
      const plain = (text) => text.replace(/\n+/g, '\n').replace(/(?<=-- mocha a\.js).*/, '');
      expect([plain(output), code]).to.deep.equal([plain(POSTAGE_REPORT), 2]);
    },
  );

  it('prints a table as a table, with the blank lines that spec leaves', async () => {
    expect((await report(POSTAGE)).output).to.equal(POSTAGE_REPORT);
  });

  specifyEach.yields(
    `
      #| flags         | marks |
       | --bail        | ✔✘    |
       | --grep 2      | ✘✘    |
       | --grep '"*30' | -     |
       | --dry-run     | ✔✔✔-  |
    `,
    'shows the rows that %flags leaves',
    async function (flags) {
      if (isOld() && flags === '--dry-run') this.skip();
      return (await report(POSTAGE, `${REPORTER} ${flags}`)).output
        .match(/\S(?= \| \d)(?<=^ {4}.)/gm)
        .join('');
    },
  );

  // spec/tools/reporter/failures.spec.ts does the same for a serial run.
  it('loses nothing that spec shows, with --parallel where Mocha has it', async () => {
    const flags = isOld() ? '' : '--parallel';
    const source = `const { expect } = require('chai'), sinon = require('sinon');\n${FAILING_TABLES}`;
    const [ours, spec] = await Promise.all(
      [REPORTER, '-R spec'].map((name) => report(source, `${name} ${flags}`)),
    );
    expect(ours.code).to.equal(spec.code);
    expectNothingLost(ours.output, spec.output);
  });

  it('shows the class of an error from a worker', async function () {
    if (isOld()) this.skip();
    const { output } = await report("specifyEach('| a |', (a) => null.x);", `${REPORTER} -p`);
    expect(output).to.include('| a | TypeError: Cannot read');
  });

  it('has the counts and the exit status of spec, and loses no failure', async () => {
    const ending = fc.constantFrom(
      'passes',
      'passes',
      'throws',
      'differs',
      'rejects a text',
      'skips',
    );
    const mark = fc.constantFrom('', '', '', '# @skip', '# @fails');
    const { part } = fc.letrec((tie) => ({
      part: fc.oneof(
        { maxDepth: 3 },
        fc.record({
          kind: fc.constant('table'),
          rows: fc.array(fc.tuple(ending, mark), { minLength: 1, maxLength: 3 }),
        }),
        fc.record({ kind: fc.constantFrom('it', 'it', 'it', 'before', 'afterEach'), ending }),
        fc.record({
          kind: fc.constantFrom('describe', 'group'),
          mark,
          parts: fc.array(tie('part'), { minLength: 1, maxLength: 4 }),
        }),
      ),
    }));
    let ids = 0;
    const sourceOf = ({ kind, rows, ending, mark, parts }) => {
      if (rows)
        return `specifyEach('${rows.map(([end, own]) => `| ${end} | w${ids++}w | ${own}`).join('\\n')}', end);`;
      if (ending)
        return `${kind}('a', function () { return end.call(this, '${kind !== 'it' && ending === 'skips' ? 'passes' : ending}', 'w${ids++}w'); });`;
      const body = `() => { it('first', () => {}); ${parts.map(sourceOf).join('\n')} }`;
      return kind === 'group'
        ? `outline('| g |\\n| 1 | ${mark}', ${body});`
        : `describe('d', ${body});`;
    };
    const source = `function end(ending, id) {
      if (ending === 'throws') throw new TypeError('first line\\nsaid' + id);
      if (ending === 'differs') assert.equal('gave' + id, id);
      if (ending === 'skips') this.skip();
      if (ending === 'rejects a text') return Promise.reject('said' + id);
    }
    ${samplesOf(part, 120)
      .map((one) => `describe('top', () => { ${sourceOf(one)} });`)
      .join('\n')}`;
    for (const flags of isOld() ? [''] : ['', '--parallel']) {
      const [ours, spec] = await Promise.all(
        [REPORTER, '-R spec'].map((name) => report(source, `${name} ${flags}`)),
      );
      const factsIn = ({ code, output }) => [
        code,
        output.match(/^ {2}\d+ (?:passing|pending|failing)$/gm),
        [
          ...new Set(output.slice(output.indexOf(' failing\n')).match(/(?:said|gave)w\d+w/g)),
        ].sort(),
      ];
      expect(factsIn(ours)).to.deep.equal(factsIn(spec));
      expect(factsIn(spec)[2].length).to.be.above(40);
    }
  });

  it('writes the page where the run began, even if a test changes the folder', async () => {
    const { cwd } = await report(
      "process.chdir('sub'); it('moves', () => process.chdir('../sub'));",
      `${REPORTER} --reporter-option markdown=out/page.md`,
      {},
      { 'sub/file': '' },
    );
    expect(readFileSync(join(cwd, 'out/page.md'), 'utf8')).to.include('- ✔ moves');
  });

  it('says so after the results if it cannot write the page', async () => {
    const { code, output } = await report(
      "it('a', () => {});",
      `${REPORTER} --reporter-option markdown=a.js/page.md`,
    );
    expect(output).to.match(/1 passing[^]*this file cannot be written.*\n {2}a\.js\/page\.md/);
    expect(code).to.equal(0);
  });

  it('fails the run for a value that cannot be turned into text', async () => {
    const { code, output } = await report(
      `const { expect } = require('chai');
      specifyEach('| a=1 |', async (query) => expect(require('querystring').parse(query)).to.have.property('b'));
      it('comes later', () => {});`,
      `${REPORTER} --reporter-option markdown=page.md`,
    );
    expect(output).to.match(/1 passing\s+1 failing[^]*to have property 'b'/);
    expect(code).to.equal(1);
  });
});

describe('a failure under mocha with another reporter', () => {
  it('has one diff, no needless frame, and no needless padding', async () => {
    const { output } = await report(
      "specifyEach.yields(`\n#| a        | b    |\n | x        | y    |\n | longest! | same |`, (a) => 'same');",
      '',
    );
    expect(
      output
        .slice(output.indexOf('AssertionError'))
        .replace(/\n\s*/g, '\n')
        .replace(/at Object.*/, 'at the call'),
    ).to.equal(
      [
        'AssertionError: the result is "same", but the cell is "y"',
        '+ expected - actual',
        '-same',
        '+y',
        '#| a | b |',
        '| x | y |',
        'at row 1 (a.js:4:2)',
        'at the call',
        'Run this row alone: npx specify-each run a.js:4 -- mocha a.js',
        '',
      ].join('\n'),
    );
  });

  it('sets the rows of nested tables apart, with one command', async () => {
    const { output } = await report(
      'outline(`| g |\n| 1 |`, () => specifyEach(`#| x |\n | a |`, (x) => assert.fail()));',
      '',
    );
    expect(output).to.match(/#\| x \|\n +\| a \|\n *\n +\| g \|\n +\| 1 \|\n/);
    expect(output.match(/Run this row alone: .*/g)).to.deep.equal([
      'Run this row alone: npx specify-each run a.js:4 -- mocha a.js',
    ]);
  });
});
