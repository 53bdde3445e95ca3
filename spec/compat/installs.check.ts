// The package installs beside anything, and says so where it cannot work.

import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { specifyEach } from '../../src';
import { folderWith, writeFiles } from '../support/files';
import { shell } from '../support/project';
import { printedIn, ranIn } from '../support/runner-specs';
import { installed, tarball, useNode } from './install';

const TABLE = `specifyEach(\`
  | right |
  | wrong |
\`, (word) => { console.log('RAN', word); if (word === 'wrong') throw new Error('no'); });`;
const SIZES = `const { specifyEach } = require('specify-each');
specifyEach.yields(\`
  #| n: number | size  |
   | 1         | plain |
\`, (n) => (n === 7 ? 'lucky' : 'plain'));`;
const required = (entry) => `const { specifyEach } = require('${entry}');\n${TABLE}`;
const imported = (entry) => `import { specifyEach } from '${entry}';\n${TABLE}`;

specifyEach(
  `
    #| packages              | command         | entry                   | oldest          |
     | mocha@6               | mocha           | specify-each            | Mocha 7.2       |
     | vitest@1.2            | vitest run      | specify-each/vitest     | Vitest 1.3      |
     | @playwright/test@1.41 | playwright test | specify-each/playwright | Playwright 1.42 |
     | bun@1.2               | bun test        | specify-each/bun        | Bun 1.3.3       |
     | deno@2.5 @types/node  | deno test -A    | specify-each/node       | Deno 2.8        |
  `,
  'beside %packages it installs, and asks for %oldest',
  async (packages, command, entry, oldest) => {
    const home = installed(tarball(), ...packages.split(' '));
    writeFiles(home, { 'a.test.js': (/vitest|deno/.test(command) ? imported : required)(entry) });
    const { code, output } = await shell(home, `${command} a.test.js`, { E2E_HOME: home });
    expect(output).to.include(`needs ${oldest} or newer`);
    expect(code).to.not.equal(0);
  },
);

specifyEach(
  `
    #| packages               | command         | entry                   |
     | vitest@1.3.0           | vitest run      | specify-each/vitest     |
     | jest@28                | jest            | specify-each/jest       |
     | vitest@2               | vitest run      | specify-each/vitest     |
     | @playwright/test@1.42  | playwright test | specify-each/playwright |
     | bun@1.3.3              | bun test        | specify-each/bun        |
     | deno@2.8.0 @types/node | deno test -A    | specify-each/node       |
  `,
  'beside %packages it installs, a wrong row fails, and the commands work',
  async (packages, command, entry) => {
    const home = installed(tarball(), ...packages.split(' '));
    const spec = (/vitest|deno/.test(command) ? imported : required)(entry);
    const run = (prefix) => shell(home, `${prefix} ${command} a.test.js`, { E2E_HOME: home });
    writeFiles(home, { 'a.test.js': spec });
    const { code, output } = await run('');
    expect(ranIn(output), output).to.deep.equal(['right', 'wrong']);
    expect(output).to.include('yields "wrong"');
    expect(code).to.equal(1);

    const alone = await run('specify-each run a.test.js:3 --');
    expect([alone.code, ranIn(alone.output)], alone.output).to.deep.equal([0, ['right']]);

    const open = 'specifyEach.yields(`| a | ? |`, (text) => text + text);';
    writeFiles(home, { 'a.test.js': spec.replace(TABLE, open) });
    const updated = await run('specify-each update --');
    expect(updated.output).to.include('a.test.js:2  ? → aa\n1 cell written.');
    expect(updated.code).to.equal(0);
  },
);

describe('under a runner that has no entry', () => {
  let home;
  before(() => void (home = installed(tarball(), 'ava@6', 'jasmine')));

  specifyEach(
    '| {AVA, Jasmine} | {index, vitest, jest, node, playwright, bun} |',
    { sets: 'all', desc: '%runner refuses %entry' },
    async (runner, entry) => {
      writeFiles(home, { 'a.test.js': required(`specify-each/${entry}`.replace('/index', '')) });
      const command = `${runner.toLowerCase()} a.test.js`;
      const { code, output } = await shell(home, command, { E2E_HOME: home });
      expect(output).to.include(`but the tests are run by ${runner}`);
      expect(code).to.not.equal(0);
    },
  );
});

specifyEach(
  `
    #| manager             | install  | test                      | entry            | prints    |
     | pnpm@10             | pnpm add | pnpm exec mocha a.test.js | specify-each     | pnpm exec |
     | @yarnpkg/cli-dist@4 | yarn add | yarn mocha a.test.js      | specify-each     | yarn      |
     | bun                 | bun add  | bun test a.test.js        | specify-each/bun | bunx      |
  `,
  'under %manager, the printed command runs the row',
  async (manager, install, test, entry, prints) => {
    const E2E_HOME = installed(manager);
    const registry = execFileSync('npm', ['config', 'get', 'registry'], {
      encoding: 'utf8',
    }).trim();
    const env = {
      E2E_HOME,
      npm_config_offline: 'false',
      npm_config_registry: registry,
      YARN_NPM_REGISTRY_SERVER: registry,
      YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
      YARN_ENABLE_TELEMETRY: '0',
    };
    const cwd = folderWith({ 'package.json': '{}', 'yarn.lock': '', 'a.test.js': required(entry) });
    const added = await shell(cwd, `${install} mocha@11 specify-each@file:${tarball()}`, env);
    expect(added.code, added.output).to.equal(0);
    expect(existsSync(join(cwd, '.pnp.cjs'))).to.equal(prints === 'yarn');

    const { output } = await shell(cwd, test, env);
    const command = printedIn(output, test);
    expect(command, output).to.match(RegExp(`^${prints} specify-each run`));
    const again = await shell(cwd, command, env);
    expect([ranIn(again.output), again.code], again.output).to.deep.equal([['wrong'], 1]);
    if (prints === 'bunx') return;
    const reported = await shell(cwd, `${test} --reporter specify-each/reporter`, env);
    expect(reported.output).to.include('✘ | wrong | no');

    writeFiles(cwd, { 'b.js': SIZES });
    const suggested = await shell(cwd, `${prints} specify-each suggest b.js:3`, env);
    expect(suggested.output).to.include("| 7 | 'lucky'");
  },
);

it('under Mocha 6, audit says only that it is too old', async () => {
  const home = writeFiles(installed(tarball(), 'mocha@6'), { 'b.js': SIZES });
  const { code, output } = await shell(home, 'specify-each audit b.js', { E2E_HOME: home });
  expect(output).to.include('needs Mocha 7.2 or newer').and.not.include('no table was found');
  expect(code).to.equal(1);
});

specifyEach([22, 24], 'on Node %major, suggest changes modules of each kind', async (major) => {
  const home = installed(tarball(), 'mocha', 'tsx');
  useNode(home, major);
  const asModule = SIZES.replace(/.*/, "import { specifyEach } from 'specify-each';");
  writeFiles(home, { 'b.cjs': SIZES, 'b.mjs': asModule, 'b.ts': asModule, 'b.mts': asModule });
  for (const spec of ['b.cjs', 'b.mjs', 'b.ts', 'b.mts']) {
    const flags = spec.endsWith('ts') ? '--import=tsx' : '';
    const command = `specify-each suggest ${spec}:3 -- mocha ${flags} ${spec}`;
    expect((await shell(home, command, { E2E_HOME: home })).output).to.include(`${spec}:5  7 →`);
  }
});

it('under nyc, a table that is written in its call has its lines', async () => {
  const home = installed(tarball(), 'nyc', 'mocha@11');
  const open = 'specifyEach.yields(`| a | ? |`, (text) => text + text);';
  writeFiles(home, { 'lib/a.js': `${required('specify-each')}\n${open}` });
  const run = (own) => shell(home, `specify-each ${own} -- nyc mocha lib/a.js`, { E2E_HOME: home });
  const alone = await run('run lib/a.js:3');
  expect([alone.code, ranIn(alone.output)], alone.output).to.deep.equal([0, ['right']]);
  expect(alone.output).to.match(/a\.js +\| +\d/);
  expect((await run('update')).output).to.include('a.js:6  ? → aa');
});

it('under Hardhat, the placeholder is printed, and the variable runs the row', async () => {
  const home = installed(tarball(), 'hardhat', '@nomicfoundation/hardhat-mocha');
  useNode(home, 22);
  writeFiles(home, {
    'package.json': '{ "type": "module" }',
    'hardhat.config.js':
      "import mocha from '@nomicfoundation/hardhat-mocha'; export default { plugins: [mocha] };",
    'test/a.js': imported('specify-each'),
  });
  const env = { E2E_HOME: home, HARDHAT_DISABLE_TELEMETRY: 'true', CI: 'true' };
  const run = (prefix) => shell(home, `${prefix} hardhat test mocha --no-compile`, env);
  const { output } = await run('');
  expect(output).to.include('run test/a.js:4 -- YOUR_TEST_COMMAND');
  const again = await run('SPECIFY_ROW=test/a.js:4');
  expect(ranIn(again.output), again.output).to.deep.equal(['wrong']);
});
