// `update` runs the tests again, and keeps only the cells that this proves.

import { expect } from 'chai';
import fc from 'fast-check';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { specifyEach } from '../../src';
import { mocha, projectWith, shell, start } from '../support/project';
import { samplesOf } from '../support/property';
import { NAMES } from '../support/runner-specs';
import { RUNNERS, SETTINGS, specFor } from '../support/runners';

const HEAD = `const { specifyEach, tableFile } = require('specify-each'); const { yields } = specifyEach;
const [fs, assert, child] = ['fs', 'assert', 'child_process'].map(require);
const run = Number(fs.existsSync('runs') && fs.readFileSync('runs', 'utf8')) + 1;
fs.writeFileSync('runs', String(run));\n`;
const UPPER = "yields(tableFile('a.csv'), (text) => text.toUpperCase());";
const OPEN = 'text,out\na,?\n';
const reader = (cwd) => (name) => readFileSync(join(cwd, name), 'utf8');

async function updated(
  source,
  csv = OPEN,
  command = 'specify-each update --all -- mocha -R dot a.js',
  files = {},
) {
  const cwd = projectWith({ 'a.js': HEAD + source, 'a.csv': csv, ...files });
  return { ...(await shell(cwd, command)), cwd, read: reader(cwd) };
}

describe('update proves what it wrote', () => {
  specifyEach(
    NAMES,
    'under %runner, and puts back a result that varies or breaks another test @slow',
    async (runner) => {
      const source = (good) =>
        specFor(
          runner,
          `describe('a', () => void specifyEach.yields(\`
| steady | ${good} |
| random | ? |
\`, (kind) => (kind === 'steady' ? 'x' : String(Math.random()))));
const SHARED = \`
| a | old |
| b | ? |
\`;
describe('b', () => void specifyEach.yields(SHARED, (text) => text + text));
describe('c', () => void specifyEach(SHARED, (text, out) => assert(out.length !== 2 || text === 'b')));`,
        );
      const cwd = projectWith({ ...SETTINGS, 'a.test.js': source('?') });
      const { code, output } = await shell(
        cwd,
        `specify-each update --all -- ${RUNNERS[runner].command} a.test.js`,
      );
      expect(output).to.match(/a.test.js:4 {2}\? is put back: its row failed when it ran again/);
      expect(output).to.include(
        'old is put back: row 1 of the test at a.test.js:11 passed before, and then failed',
      );
      expect(output).to.include('1 cell written, 3 put back.');
      expect([code, reader(cwd)('a.test.js')]).to.deep.equal([1, source('x')]);
    },
  );

  specifyEach(
    [
      {
        case: 'a plain test starts to fail',
        source: `${UPPER} it('plain', () => assert.match(fs.readFileSync('a.csv', 'utf8'), /\\?/));`,
        status: 1,
        says: 'the tests passed without it, and then one failed',
      },
      {
        case: 'a table no longer loads',
        source: `if (run === 1) ${UPPER} it('broken', () => assert(false));`,
        status: 1,
        says: 'no longer loads',
      },
      {
        case: 'another table starts to fail',
        source: `${UPPER} it('broken', () => assert(false)); specifyEach([1], () => assert(run === 1));`,
        status: 1,
        says: 'passed before, and then failed',
      },
      {
        case: 'the second run crashes',
        source: `${UPPER} after(() => run === 2 && process.kill(process.pid, 'SIGKILL'));`,
        status: 1,
        says: 'The second run crashed, so every file is as it was before.',
      },
    ],
    { desc: 'puts everything back: %case', label: 'case' },
    async (source, status, says) => {
      const { code, output, read } = await updated(source);
      expect(output).to.include(says);
      expect([code, read('a.csv')]).to.deep.equal([status, OPEN]);
    },
  );

  it('puts everything back after Ctrl-C in the second run', async () => {
    const cwd = projectWith({
      'a.js': `${HEAD}${UPPER} if (run === 2) it('waits', (done) => console.log('WAITING'));`,
      'a.csv': OPEN,
    });
    const child = start(cwd, 'exec specify-each update -- mocha -t 50s a.js');
    let output = '';
    child.stdout.on(
      'data',
      (text) => void ((output += text), /WAITING/.test(text) && child.kill('SIGINT')),
    );
    const [code] = await once(child, 'close');
    expect(output).to.include('The second run was stopped, so every file is as it was before.');
    expect([code, reader(cwd)('a.csv')]).to.deep.equal([130, OPEN]);
  });

  it('keeps an edit that was made during the second run, and says so', async () => {
    const { code, output, read } = await updated(
      `yields(tableFile('a.csv'), (text) => text + run); after(() => run === 2 && fs.appendFileSync('a.csv', 'b,mine'));`,
    );
    expect(output).to.include(
      'a.csv still has all the cells that were written, proved or not: it has changed on disk since.',
    );
    expect([code, read('a.csv')]).to.deep.equal([1, 'text,out\na,a1\nb,mine']);
  });

  specifyEach(
    [
      ['', true],
      ['git init -q;', true],
      ['git init -q; git add -f a.csv;', false],
    ],
    'leaves a file that git ignores, after %{setup}',
    async (setup, isLeft) => {
      const { output } = await updated(UPPER, OPEN, `${setup} specify-each update -- mocha a.js`, {
        '.gitignore': '*.csv',
      });
      expect(output).to.include(isLeft ? 'is left: git ignores its file' : '1 cell written.');
    },
  );
});

describe('the variables of update', () => {
  const INNER = {
    'inner.js':
      "const { specifyEach, tableFile } = require('specify-each'); specifyEach.yields(tableFile('inner.csv'), (text) => text);",
    'inner.csv': 'text,out\na,wrong\n',
  };

  it('reach a runner through a wrapper that is named after it', async () => {
    const wrapper = "require('child_process').spawnSync('mocha', ['a.js']);";
    const command = 'specify-each update -- node ./ts-mocha';
    const { output, read } = await updated(UPPER, OPEN, command, { 'ts-mocha': wrapper });
    expect(read('a.csv'), output).to.equal('text,out\na,A\n');
  });

  it('are missed if a wrapper has kept them from the tests', async () => {
    const command = 'specify-each update -- env -u SPECIFY_EACH_RESULTS mocha a.js';
    const { code, output } = await updated(UPPER, OPEN, command);
    expect(output).to.include('the run failed before any table reported');
    expect(code).to.equal(1);
  });

  it('do nothing in a later run, even if their folder is there', async () => {
    const save =
      "fs.writeFileSync('env' + run, Object.entries(process.env).filter(([name]) => /^SPECIFY_EACH_(R|M)/.test(name)).map((pair) => pair.join('=')).join(' '));";
    const { cwd, read } = await updated(save + UPPER, OPEN, undefined, INNER);
    expect(read('env1')).to.include('SPECIFY_EACH_MODE=all:');
    const { output } = await shell(
      cwd,
      `export ${read('env1')}; mkdir -p $SPECIFY_EACH_RESULTS; mocha inner.js; rmdir $SPECIFY_EACH_RESULTS && echo empty`,
    );
    expect(output).to.include('1 failing').and.include('empty');
  });

  specifyEach(
    [UPPER, ''],
    'do nothing in a run that a test starts, from a spec with %{table}',
    async (table) => {
      const { code, output, read } = await updated(
        `${table} it('starts a run', () => assert.equal(child.spawnSync('mocha', ['inner.js']).status, 1)).timeout(0);`,
        OPEN,
        undefined,
        INNER,
      );
      expect([code, read('inner.csv')], output).to.deep.equal([0, INNER['inner.csv']]);
    },
  );
});

describe('update, with generated tables and functions', () => {
  const FUNCTIONS = {
    steady: '(key) => key + key',
    numbers: '(key) => key.length',
    flaky: "(key) => (key === 'b' ? key + run : key + key)",
    refusing: "(key) => { if (key === 'a') throw new RangeError('no'); return key + key; }",
    slipping: "(key) => (key === 'c' ? prase(key) : key + key)",
  };
  const READERS = {
    none: '',
    twin: 'yields(TABLE, (key) => key + key)',
    strict: "specifyEach(TABLE, (key, out) => assert(out !== 'aa'))",
    loose: 'specifyEach(TABLE, (key, out) => assert(key))',
  };
  const TABLE = fc.record({
    cells: fc.array(fc.constantFrom('?', '?', 'right', 'old'), { minLength: 1, maxLength: 3 }),
    fn: fc.constantFrom('steady', 'steady', ...Object.keys(FUNCTIONS)),
    other: fc.constantFrom(...Object.keys(READERS)),
  });
  const projects = samplesOf(
    fc.tuple(fc.array(TABLE, { minLength: 1, maxLength: 3 }), fc.boolean()),
    10,
  );
  const codes = new Set();

  specifyEach(
    projects,
    'exits with 0 only if a plain run passes, and never breaks a row, in project %#',
    async (tables, all) => {
      const source = tables.map(({ cells, fn, other }, at) => {
        const rows = cells.map(
          (cell, row) => `| ${'abc'[row]} | ${cell.replace('right', 'abc'[row].repeat(2))} |`,
        );
        const titled = (call, name) => call.replace('TABLE', `TABLE, '${name} %#'`);
        return `describe('${at}', () => { const TABLE = \`\n#| key | out |\n${rows.join('\n')}\n\`;\n${titled(`yields(TABLE, ${FUNCTIONS[fn]})`, 'own')};\n${titled(READERS[other], 'other')}; });`;
      });
      const cwd = projectWith({ 'a.js': HEAD + source.join('\n') });
      const before = await mocha(cwd, 'a.js');
      const { code, output } = await shell(
        cwd,
        `specify-each update ${all ? '--all' : ''} -- mocha -R dot a.js`,
      );
      const after = await mocha(cwd, 'a.js');
      codes.add(code);
      expect(after.passed, output).to.include.members(before.passed);
      expect(code, output).to.equal(Number(after.code !== 0));
    },
  );

  it('has seen both exit codes', () => expect([...codes]).to.have.members([0, 1]));
});
