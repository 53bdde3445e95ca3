import { transformSync } from '@babel/core';
import { expect } from 'chai';
import ts from 'typescript';
import { specifyEach } from '../../src';
import { fixtures, mocha, placeOf, projectWith, shell } from '../support/project';

const IMPORTS = "const { specifyEach, outline, tableFile } = require('specify-each');\n";
const withSpec = (source, files = {}) => projectWith({ 'test/a.js': IMPORTS + source, ...files });

/** A report without times, frames and what a row adds. */
const essence = (output) =>
  output
    .replace(/ \(\d+m?s\)/g, '')
    .split('\n')
    .filter((line) => !/^\s*(?:$|at |\| `\[1, 2\]` \|$|Run this row alone: )/.test(line));

describe('a row ends as a plain it() does', () => {
  specifyEach(
    `
      #| flags               | stubs           |
       |                     |                 |
       | --check-leaks       | nothing,mock-fs | # @slow
       | --retries 1         | nothing,process | # @slow
       | --async-only        | nothing         | # @slow
       | --bail              | mock-fs         |
       | --full-trace        | nothing         | # @slow
       | --inline-diffs      | nothing         | # @slow
       | --forbid-pending    | nothing         | # @slow
       | --parallel --jobs 2 | nothing         |
    `,
    'with flags %{flags} and stubs %{stubs}',
    async (flags, stubs) => {
      const cwd = projectWith(fixtures('endings.js', 'stubs.js'));
      const [plain, row] = await Promise.all(
        ['plain', 'row'].map((FORM) =>
          shell(cwd, `mocha ${flags} endings.js`, { FORM, ...(stubs && { STUBS: stubs }) }),
        ),
      );
      expect(plain.output).to.match(/\d+ failing/);
      expect(essence(row.output)).to.deep.equal(essence(plain.output));
      expect(row.code).to.equal(plain.code);
      const failures = row.output.split(/\d+ failing/)[1].split(/^ {2}\d+\) /m);
      const unplaced = failures.slice(1).filter((text) => !/at row 1 \(endings.js:/.test(text));
      // Mocha fails a skipped test under --forbid-pending without running or wrapping it.
      expect(unplaced.filter((text) => !/Pending test forbidden/.test(text))).to.deep.equal([]);
    },
  );

  it('shows the callback to reporters that print code', async () => {
    const { output } = await shell(
      withSpec("describe('x', () => specifyEach('| 1 |', (a) => { Number(a + 'mine'); }));"),
      'mocha --reporter markdown',
    );
    expect(output).to.include("Number(a + 'mine');");
  });
});

describe('a table declared once the run has begun', () => {
  const TABLE = "specifyEach('| 1 |', () => { throw new Error('it ran'); })";
  specifyEach(
    [
      [`it('a', () => ${TABLE});`, 'would never run'],
      [`afterEach(() => ${TABLE}); it('b', () => {});`, 'would never run'],
      [`outline('a', [{ n: 1 }], () => void it('b', () => {}));`, 'never runs'],
    ],
    '%source fails with %{message}',
    async (source, message) => {
      const { errors } = await mocha(withSpec(source));
      expect(errors).to.have.length(1);
      expect(errors[0].message).to.include(message);
    },
  );
});

describe('a compiler that hides the parameters', () => {
  const compilers = {
    'TypeScript for ES2016': (source) => ts.transpile(source, { target: ts.ScriptTarget.ES2016 }),
    Babel: (source) =>
      transformSync(source, { presets: [['@babel/preset-env', { targets: 'ie 11' }]] }).code,
  };
  const SOURCE = `
    const { equal } = require('node:assert/strict');
    const file = tableFile('a.csv');
    specifyEach.named(file, 'case %#', async ({ input, expected }) => equal(input, expected));
    specifyEach.named(file, 'typo %#', async ({ imput, expectd }) => equal(imput, expectd));
    specifyEach.named(file, 'keys %#', async (row) => equal(Object.keys(row).join(), 'Input,Expected'));
    specifyEach('| 1 |', 'done', (a, done) => void setTimeout(done, 1, new Error('late')));`;

  specifyEach(Object.keys(compilers), '%name changes no verdict', async (name) => {
    const cwd = withSpec(compilers[name](SOURCE), { 'a.csv': 'Input,Expected\na,a\na,b\n' });
    const { passed, failed, errors } = await mocha(cwd);
    expect(passed).to.deep.equal(['case 1', 'keys 1', 'keys 2']);
    expect(failed).to.deep.equal(['case 2', 'typo 1', 'typo 2', 'done (1)']);
    expect(errors[1].message).to.include('reads "imput", but there is no such column');
  });
});

describe('@fails', () => {
  const row = "specifyEach('| 1 | # @fails', () => { throw new Error('known'); });";
  specifyEach(
    [
      {
        case: 'does not absorb the error of --async-only',
        source: row.replace(/throw.*?;/, ''),
        flags: '--async-only',
        code: 1,
        text: '--async-only option in use',
      },
      {
        case: 'works under --allow-uncaught',
        source: row,
        flags: '--allow-uncaught',
        code: 0,
        text: '1 pending',
      },
      {
        case: 'counts as pending under --forbid-pending',
        source: row,
        flags: '--forbid-pending',
        code: 1,
        text: 'Pending test forbidden',
      },
      {
        case: 'is pending once under --retries',
        source: row,
        flags: '--retries 2',
        code: 0,
        text: '1 pending',
      },
    ],
    { label: 'case' },
    async (source, flags, code, text) => {
      const run = await shell(withSpec(source), `mocha ${flags}`);
      expect(run.output).to.include(text);
      expect(run.code).to.equal(code);
    },
  );
});

describe('the printed command runs the row again @slow', () => {
  const TABLE = "specifyEach(`\n| 1 |\n| 2 |`, (n) => { if (n === '2') throw new Error('two'); });";
  specifyEach(
    [
      ['mocha --enable-source-maps spec/a.js', 'YOUR_TEST_COMMAND'],
      ['mocha spec/a', 'spec/a.js'],
      ['mocha spec/moves.js', 'spec/moves.js'],
      ['mocha --import=tsx spec/b.ts', 'YOUR_TEST_COMMAND'],
      ['node --import tsx "$(command -v mocha)" spec/b.ts', 'YOUR_TEST_COMMAND'],
    ],
    'after %command',
    async (command, kept) => {
      const cwd = projectWith({
        'spec/a.js': IMPORTS + TABLE,
        'spec/b.ts': `${IMPORTS}enum Only { Compiled }\n${TABLE}`,
        'spec/moves.js': `process.chdir('spec');${IMPORTS}${TABLE}`,
      });
      const [, printed] = /Run this row alone: (.*)/.exec((await shell(cwd, command)).output);
      expect(printed).to.include(kept);
      const filledIn = printed.replace('YOUR_TEST_COMMAND', () => command);
      expect((await shell(cwd, filledIn)).output).to.match(/0 passing.*\n +1 failing/);
    },
  );

  it('is made with no working directory', async () => {
    const { errors, code } = await mocha(
      withSpec(`beforeEach(() => { process.cwd = () => undefined; });\n${TABLE}`),
    );
    expect([errors.map(placeOf), code]).to.deep.equal([['test/a.js:5'], 1]);
  });
});
