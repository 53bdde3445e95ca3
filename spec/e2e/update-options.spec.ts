import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { specifyEach } from '../../src';
import { mocha, projectWith, shell } from '../support/project';
import { RUNNER_TABLE } from '../support/runner-specs';
import { RUNNERS, SETTINGS, specFor } from '../support/runners';

const ROWS = `specifyEach.yields(\`
| p | ? |
| q | ? |
| r | old |
| s | ? | # @skip
\`, (text) => { console.log('RAN', text); return text.toUpperCase(); });`;

async function after(command, name = 'mocha', rows = ROWS, files = {}) {
  const cwd = projectWith({ 'a.test.js': specFor(name, rows), ...SETTINGS, ...files });
  const { code, output } = await shell(cwd, `specify-each update ${command}`);
  const cells = readFileSync(join(cwd, 'a.test.js'), 'utf8')
    .match(/(?<=^\| \w \| )\S+/gm)
    .join(' ');
  return { code, output, cells };
}

describe('update', () => {
  specifyEach(
    `
      #| command                                   | cells     | code: number | says                              |
       | --dry-run --all -- mocha a.test.js        | ? ? old ? | 1            | 3 cells would be written, 1 left. |
       | --all a.test.js:3:5 -- mocha a.test.js    | P ? R ?   | 0            | 2 cells written.                  |
       | mocha a.test.js                           | P Q old ? | 1            | 2 cells written, 1 left.          |
       | a.test.js:2                               | ? ? old ? | 1            | The nearest row is at line 3      |
       | a.test.js:3 -- mocha a.test.js -g nothing | ? ? old ? | 1            | did not run: a filter             |
    `,
    '%command',
    async (command, cells, code, says) => {
      const result = await after(command);
      expect([result.cells, result.code], result.output).to.deep.equal([cells, code]);
      expect(result.output).to.include(says);
    },
  );

  specifyEach(RUNNER_TABLE, 'runs and writes one row alone under %name', async (name) => {
    const { code, output, cells } = await after(
      `a.test.js:4 -- ${RUNNERS[name].command} a.test.js`,
      name,
    );
    expect([cells, code, /RAN [pr]/.test(output)], output).to.deep.equal(['? Q old ?', 0, false]);
  });

  it('puts the cells back if it gets Ctrl-C while it writes', async () => {
    // The command renames a new file into place.
    const hook = `const fs = require('fs'), { renameSync } = fs;
      fs.renameSync = (...paths) => { process.kill(process.pid, 'SIGINT'); renameSync(...paths); };`;
    const cwd = projectWith({ 'a.test.js': specFor('mocha', ROWS), 'hook.js': hook });
    const { code, output } = await shell(
      cwd,
      'NODE_OPTIONS="-r ./hook.js" specify-each update -- mocha a.test.js',
    );
    expect([code, readFileSync(join(cwd, 'a.test.js'), 'utf8')], output).to.deep.equal([
      130,
      specFor('mocha', ROWS),
    ]);
    expect(output).to.include('2 put back');
  });
});

specifyEach(
  ['', '--parallel'],
  "a failed row survives Mocha's JSON reporter with %{flags}, whatever its values",
  async (flags) => {
    const spec = `const loop = Object.create(null); loop.self = loop;
    specifyEach.yields('#| x | n: number |\\n| 1 | 1 |', (x) => BigInt(x));
    specifyEach.yields([[{ a: [1n] }, { a: [2n] }], [loop, 1], [Symbol('a'), { [Symbol('b')]: 1 }]], (x) => x);
    specifyEach.yields('| throws TypeError |', () => { throw Object.assign(new Error('no'), { id: 1n }); });
    specifyEach([1], (n) => assert.equal(1n, n));`;
    const { code, failed, output } = await mocha(
      projectWith({ 'a.js': specFor('mocha', spec) }),
      `a.js ${flags}`,
    );
    expect([code, failed?.length], output).to.deep.equal([6, 6]);
  },
);
