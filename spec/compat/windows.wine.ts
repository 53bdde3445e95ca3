// Node's Windows build, under Wine. `npm run compat:windows` installs Wine first.

import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { specifyEach } from '../../src';
import { folderWith, writeFiles } from '../support/files';
import { shell } from '../support/project';
import { installed, nodeBuild, tarball } from './install';

const SPEC = `const { specifyEach, tableFile } = require('specify-each');
specifyEach(\`
  | 1 |
  |2|
\`, (n) => { console.log('RAN', n); require('assert').equal(n, 1); });
specifyEach(tableFile('data/a.csv'), (n) => require('assert').equal(n, 3));
`;

/** What npm writes on Windows to start a package's program. */
const shim = (script) => `@node "%~dp0\\..\\${script}" %*\r\n`;

describe('on Windows', () => {
  let home, env;

  /** Runs a line in cmd. Wine cannot give Node a pipe, so the output goes to a file. */
  async function cmd(line) {
    const PATH = '%~dp0node;%~dp0node_modules\\.bin;%PATH%';
    writeFiles(home, { 'line.cmd': `@echo off\r\nset PATH=${PATH}\r\n${line}\r\n` });
    const { code } = await shell(home, 'wine cmd /c line.cmd </dev/null >out.txt 2>&1', env);
    return { code, output: readFileSync(join(home, 'out.txt'), 'utf8').replaceAll('\r', '') };
  }

  before(async () => {
    home = installed(tarball(), 'mocha', '--no-bin-links');
    symlinkSync(nodeBuild(20, '--platform', 'win-64'), join(home, 'node'));
    mkdirSync(join(home, 'node_modules/.bin'), { recursive: true });
    writeFiles(home, {
      'node_modules/.bin/mocha.cmd': shim('mocha\\bin\\mocha.js'),
      'node_modules/.bin/specify-each.cmd': shim('specify-each\\dist\\bin.js'),
      'my specs/a.js': SPEC.replaceAll('\n', '\r\n'),
      'fill.js': "require('specify-each').specifyEach.yields(`\r\n| a | ? |\r\n`, String);",
      'data/a.csv': 'n\r\n3\r\n4\r\n',
    });
    env = { E2E_HOME: home, WINEPREFIX: folderWith(), WINEDEBUG: '-all' };
    execFileSync('winecfg', ['-v', 'win10'], { env: { ...process.env, ...env }, stdio: 'ignore' });
    expect((await cmd('node -p process.platform')).output).to.equal('win32\n');
  });
  after(() => shell(home, 'wineserver -k', env));

  it('gives the lines of rows, and commands that work when pasted', async () => {
    const { output } = await cmd('mocha "my specs\\a.js"');
    expect(output).to.include('(my specs\\a.js:4:3)').and.include('(data\\a.csv:3:1)');
    const [text, data] = output.match(/(?<=Run this row alone: npx ).*/g);
    const again = await cmd(text);
    expect([again.output.match(/RAN \d/g), again.code], again.output).to.deep.equal([['RAN 2'], 1]);
    expect((await cmd(data)).output).to.match(/0 passing.*\n +1 failing/);
  });

  specifyEach(
    [
      ['set SPECIFY_ROW=my specs\\a.js:3 && mocha "my specs"', '1 passing'],
      ['set SPECIFY_ROW=MY SPECS/A.JS:3&& mocha "my specs"', '1 passing'],
      ['specify-each run "%CD%\\data\\a.csv:2" -- mocha.cmd "my specs"', '1 passing'],
      ['specify-each update -- mocha fill.js && mocha fill.js', '1 cell written'],
      ['specify-each fmt "my specs\\*.js"', '1 file read, 1 aligned.'],
    ],
    'takes %line',
    async (line, says) => {
      const { code, output } = await cmd(line);
      expect(output).to.include(says);
      expect(code, output).to.equal(0);
    },
  );
});
