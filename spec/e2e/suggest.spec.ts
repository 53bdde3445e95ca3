import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { specifyEach } from '../../src';
import { projectWith, shell } from '../support/project';

const TABLE = '`\n  #| n: number | size |\n   | 1         | ?    |\n`';
const SPEC = `const { specifyEach } = require('specify-each');
specifyEach.yields(${TABLE}, require('./size.js'));
it('is another test', () => require('node:fs').writeFileSync('ran', ''));`;

async function suggestFor(source, args = '', files = {}) {
  const cwd = projectWith({ ...files, 'a.js': SPEC, 'size.js': `module.exports = ${source};` });
  const run = await shell(cwd, `specify-each suggest ${args || 'a.js:3'}`);
  expect(readFileSync(join(cwd, 'a.js'), 'utf8')).to.equal(SPEC);
  expect(() => readFileSync(join(cwd, 'ran'))).to.throw('ENOENT');
  return run;
}

describe('specify-each suggest', () => {
  const SIZE = (type) =>
    `// A comment.\n${type}\nexport function size(n) {\n  if (n === 7) return 'lucky';\n  if (n === 'never') return '';\n  return 'plain';\n}`;
  const ESM_SPEC = (from) =>
    `import { specifyEach } from 'specify-each'; import { size } from '${from}';\nspecifyEach.yields(${TABLE}, size);`;
  const TYPE = 'type Unused = 1;';
  specifyEach.named(
    [
      {
        case: 'an ES module',
        spec: 'a.mjs',
        flags: '',
        files: { 'a.mjs': ESM_SPEC('./size.mjs'), 'size.mjs': SIZE('') },
      },
      {
        case: 'tsx',
        spec: 'a.ts',
        flags: '-r tsx',
        files: { 'a.ts': ESM_SPEC('./size'), 'size.ts': SIZE(TYPE) },
      },
      {
        case: 'ts-node',
        spec: 'a.ts',
        flags: '-r ts-node/register/transpile-only',
        files: {
          'a.ts': ESM_SPEC('./size'),
          'size.ts': SIZE(TYPE),
          'tsconfig.json': JSON.stringify({
            compilerOptions: { module: 'nodenext', target: 'es2022' },
          }),
        },
      },
      {
        case: 'an ES module that Mocha would require',
        spec: 'a.js',
        flags: '',
        files: {
          'package.json': '{ "type": "module" }',
          'a.js': ESM_SPEC('./size.js'),
          'size.js': SIZE(''),
        },
      },
      {
        case: 'tsx with ES modules',
        spec: 'a.mts',
        flags: '--import=tsx',
        files: { 'a.mts': ESM_SPEC('./size.mts'), 'size.mts': SIZE(TYPE) },
      },
      {
        case: 'a parallel run that forbids only',
        spec: 'a.mjs',
        flags: '',
        files: {
          'a.mjs': ESM_SPEC('./size.mjs'),
          'size.mjs': SIZE(''),
          '.mocharc.yml': 'parallel: true\nforbid-only: true',
        },
      },
    ],
    { desc: 'gives the lines of the source for %{case}' },
    async ({ spec, flags, files }) => {
      const { output, code } = await shell(
        projectWith(files),
        `specify-each suggest ${spec}:3 -- mocha ${flags} ${spec}`,
      );
      expect(output).to.match(
        /\| 7 \| 'lucky' +\| size\.\w+:4 {2}7 → [68]\n\nNot caught: size\.\w+:5 /,
      );
      expect(code).to.equal(0);
    },
  );

  describe('keeps what it has found', () => {
    const INPUTS = [
      ['loops for ever', 19, 'for (;;);', 'The function hangs for n: 19'],
      ['exits', 39, 'process.exit(0);', 'The function ends the process for n: 39'],
      ['gives another result each time', 49, 'return Math.random();', 'Left out: inputs whose'],
      ['has a bug', 59, 'return n.a.b;', '| throws TypeError: Cannot read'],
    ];
    let run;
    before(async () => {
      const branches = INPUTS.map(([, n, code]) => `if (n === ${n}) { ${code} }`).join(' ');
      run = await suggestFor(`(n) => { console.log('noise'); if (n === 7) return 1; ${branches} }`);
    });

    specifyEach(INPUTS, 'and says so, if the function %what', (what, n, code, says) => {
      expect(run.output).to.include(says);
    });

    // A report names only the first input that hangs, so this needs a run of its own.
    it('and says so, if the function never settles', async () => {
      const { output } = await suggestFor('(n) => (n === 9 ? new Promise(() => {}) : n === 7)');
      expect(output)
        .to.include('The function hangs for n: 9')
        .and.match(/\| 7 +\|/);
    });

    it('and hides what the function prints', () => {
      expect(run.output)
        .to.match(/\| 7 +\|/)
        .and.not.match(/^noise/m);
      expect(run.code).to.equal(0);
    });
  });

  it('changes dates, unions and optional cells, under fake timers', async () => {
    const cwd = projectWith({
      'a.js': `const { specifyEach } = require('specify-each');
before(() => void require('sinon').useFakeTimers());
specifyEach.yields(\`
  #| n: number= | size | day: date  | is    |
   | 1          | S    | 2025-01-01 | plain |
\`, { types: { size: ['S', 'L'] } }, async (n, size, day) => {
  if (n === undefined) return 'none';
  if (size !== 'S') return 'large';
  return day.getUTCDay() === 0 ? 'Sunday' : 'plain';
});`,
    });
    const { output } = await shell(cwd, 'specify-each suggest a.js:4');
    expect(output).to.match(
      /\| {3}\| S .*'none'[^]*\| L .*'large'[^]*(2024-12-29|2025-01-05) \| 'Sunday'/,
    );
  });

  it('passes the literal undefined at the end of a row, and no empty cell, as a test does', async () => {
    const cwd = projectWith({
      'a.js': `const { specifyEach } = require('specify-each');
specifyEach.yields(\`
  #| a: number | b: number=  | count |
   | 1         | \\\`undefined\\\` | two   |
\`, (...args) => (args.length === 1 ? 'one' : 'two'));`,
    });
    const { output } = await shell(cwd, 'specify-each suggest a.js:4');
    expect(output).to.match(/\| 1 +\| +\| 'one'/);
    expect(output).to.not.match(/\| 'two' +\| a\.js/);
  });

  it('says in its first line that it was stopped, or could not read a file', async () => {
    const slow =
      '(n) => { if (n !== 1) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0); return n; }';
    const stopped = await suggestFor(slow, '--time 3 a.js:3');
    expect(stopped.output)
      .to.match(/^.*stopped after 3 s/)
      .and.not.include('hangs');
    const files = { 'b.mjs': "import './c.mjs';", 'c.mjs': '' };
    const { output } = await suggestFor("(require('./b.mjs'), (n) => n)", '', files);
    const hidesImports = !('registerHooks' in require('node:module'));
    expect(/^.*b.mjs could not be read/.test(output)).to.equal(hidesImports);
  });

  it('names the call in which the process was killed', async () => {
    const { output } = await suggestFor('(n) => n === 9 && process.reallyExit(3)');
    expect(output).to.include('its process ended. The last call was with [');
  });

  it('prints what it has found when it is interrupted', async () => {
    // A file whose name starts with a dot gets no changes.
    const interrupter = `module.exports = (result) => {
      const { readdirSync, readFileSync } = require('node:fs');
      const folder = process.env.SPECIFY_EACH_RESULTS;
      const isFound = readdirSync(folder).some((name) => readFileSync(folder + '/' + name, 'utf8').includes('"gives"'));
      if (!isFound) return result;
      process._kill(process.ppid, 2);
      return new Promise((resolve) => setTimeout(resolve, 60_000));
    };`;
    const { output, code } = await suggestFor(
      "(n) => require('./.interrupt.js')(n === 7 ? 'lucky' : 'plain')",
      '',
      { '.interrupt.js': interrupter },
    );
    expect(output).to.include("| 7 | 'lucky'");
    expect(code).to.equal(130);
  });

  specifyEach.named(
    [
      {
        case: 'a line with no table',
        source: '(n) => n',
        args: 'a.js:1',
        code: 1,
        says: 'no table is at that line',
      },
      {
        case: 'a bad time',
        source: '(n) => n',
        args: '--time soon a.js:3',
        code: 2,
        says: 'no number of seconds',
      },
      {
        case: 'a missing path',
        source: '(n) => n',
        args: '--in nope a.js:3',
        code: 2,
        says: 'no file or folder "nope"',
      },
      {
        case: 'a path with no code that runs',
        source: '(n) => n',
        args: '--in ../node_modules a.js:3',
        code: 1,
        says: 'no code in the paths of --in',
      },
      {
        case: 'a row that outlasts the time',
        source: '(n) => { for (;;); }',
        args: '--time 0.2 a.js:3',
        code: 1,
        says: 'stopped after 0.2 s',
      },
      { case: 'no line', source: '(n) => n', args: 'a.js', code: 2, says: '"a.js" has no line' },
      {
        case: 'a built-in function',
        source: 'Math.abs',
        args: '',
        code: 1,
        says: "none of the project's code",
      },
      {
        case: 'instrumented code',
        source: '(globalThis.__coverage__ = {}, (n) => n)',
        args: '',
        code: 1,
        says: 'such as nyc',
      },
      {
        case: 'another runner',
        source: '(n) => n',
        args: 'a.js:3 -- jest',
        code: 1,
        says: 'suggest is for Mocha',
      },
      {
        case: 'a table with no missing row',
        source: '(n) => n',
        args: '',
        code: 0,
        says: 'The table catches 1 of 1 small change',
      },
    ],
    { desc: 'exits with %code for %{case}' },
    async ({ source, args, code, says }) => {
      const run = await suggestFor(source, args);
      expect(run.output).to.include(says);
      expect(run.code).to.equal(code);
    },
  );

  it('writes a label and each output, with arguments that the function has changed', async () => {
    const cwd = projectWith({
      'a.js': `const { specifyEach } = require('specify-each');
specifyEach.yields(\`
  #| case | list: json | top: number | left: number |
   | one  | [1]        | 1           | 0            |
\`, { label: 'case', outputs: ['top', 'left'] }, async (list) => {
  const top = list.pop();
  return { top: top === 7 ? 0 : top, left: list.length };
});`,
    });
    const { output } = await shell(cwd, 'specify-each suggest a.js:3');
    const written = await shell(cwd, /npx (.*)/.exec(output)[1]);
    expect(readFileSync(join(cwd, 'a.js'), 'utf8')).to.match(
      /\| list\[0\] is 7 \| \[7\] +\| \? +\| \? +\|\n`/,
    );
    const filled = await shell(cwd, /npx (.*)/.exec(written.output)[1]);
    expect(filled.output).to.include('2 cells written');
    expect(filled.code).to.equal(0);
  });
});
