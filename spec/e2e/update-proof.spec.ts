// `update` runs the tests again, and keeps only the cells that this proves. The rules for that are in
// spec/tools/update/proof.spec.ts, and what needs real processes is here.

import { expect } from 'chai';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { specifyEach } from '../../src';
import { projectWith, shell, start } from '../support/project';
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

  it('puts everything back if the second run crashes', async () => {
    const crash = "after(() => run === 2 && process.kill(process.pid, 'SIGKILL'));";
    const { code, output, read } = await updated(UPPER + crash);
    expect(output).to.include('The second run crashed, so every file is as it was before.');
    expect([code, read('a.csv')]).to.deep.equal([1, OPEN]);
  });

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
