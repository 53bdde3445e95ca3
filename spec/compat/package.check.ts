import { expect } from 'chai';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { specifyEach } from '../../src';
import { folderWith, writeFiles } from '../support/files';
import { CHECKOUT, shell } from '../support/project';
import { binOf, installed, tarball, useNode } from './install';

const CASES = readFileSync(join(CHECKOUT, 'spec/typing/cases.ts'), 'utf8');
const SPEC = "require('specify-each').specifyEach('| a |\\n| b |', (a) => {});";

describe('the packed package', () => {
  specifyEach(
    `
      #| tool    | flags    | verdict           |
       | publint | --strict | All good!         |
       | attw    |          | No problems found |
    `,
    'is clean for %tool',
    async (tool, flags, verdict) => {
      const command = `'${binOf(CHECKOUT, tool)}' ${flags} '${tarball()}'`;
      const { code, output } = await shell(CHECKOUT, command);
      expect(output).to.include(verdict);
      expect(code, output).to.equal(0);
    },
  );

  specifyEach(
    ['5.4', '6', '7'],
    'has sound declarations for TypeScript %<version>',
    async (version) => {
      const home = installed(tarball(), '@types/mocha', `typescript@${version}`);
      const compilerOptions = {
        module: 'nodenext',
        target: 'es2022',
        types: [],
        strict: true,
        skipLibCheck: false,
        noEmit: true,
      };
      writeFiles(home, {
        'tsconfig.json': JSON.stringify({ compilerOptions }),
        'required.cts': CASES,
        'imported.mts': CASES,
      });
      const { code, output } = await shell(home, 'tsc --version && tsc', { E2E_HOME: home });
      expect(output).to.match(RegExp(`^Version ${version}\\.[\\d.]+\\n$`));
      expect(code).to.equal(0);
    },
  );

  it("compiles for another runner without Mocha's types", async () => {
    const home = installed(tarball(), 'typescript@5.9', '@types/node@20');
    const compilerOptions = { module: 'nodenext', strict: true, skipLibCheck: false, noEmit: true };
    writeFiles(home, {
      'tsconfig.json': JSON.stringify({ compilerOptions }),
      'a.mts': "import { specifyEach } from 'specify-each/node'; specifyEach('| a |', (a) => {});",
    });
    expect(existsSync(join(home, 'node_modules/@types/mocha'))).to.equal(false);
    expect(await shell(home, 'tsc', { E2E_HOME: home })).to.deep.equal({ code: 0, output: '' });
  });

  specifyEach([11, 12], 'installs from a git URL with npm %major', async (major) => {
    const repository = folderWith();
    const { output: names } = await shell(CHECKOUT, 'git ls-files -co --exclude-standard');
    for (const name of names.trim().split('\n'))
      cpSync(join(CHECKOUT, name), join(repository, name));
    const commit = 'git -c user.name=test -c user.email=test@example.com commit -qm test';
    await shell(repository, `git init -q && git add . && ${commit}`);

    // The newest npm does not run on Node 20.
    const tools = installed(`npm@${major}`);
    useNode(tools, 24);
    const home = folderWith({ 'package.json': '{}', 'test/a.js': SPEC });
    const install = `npm install --save-dev --allow-git=all mocha git+file://${repository}`;
    const added = await shell(home, install, { E2E_HOME: tools, npm_config_offline: 'false' });
    expect(added.code, added.output).to.equal(0);
    const command = 'mocha && specify-each fmt --check test';
    const { code, output } = await shell(home, command, { E2E_HOME: home });
    expect(output).to.include('2 passing').and.include('1 file read');
    expect(code, output).to.equal(0);
  });
});
