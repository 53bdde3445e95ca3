// Slips that need a real runner, a real compiler or a small heap to be seen.

import { expect } from 'chai';
import { outline, specifyEach } from '../../src';
import { projectWith, shell } from '../support/project';
import { RUNNER_TABLE } from '../support/runner-specs';
import { runIn, specFor } from '../support/runners';

const LOST = 'specifyEach(`\n  | a |\n  | ^\\d+$ |\n`, (pattern) => {});';

outline(RUNNER_TABLE, { desc: 'under :name' }, ({ name }) => {
  specifyEach(
    ['js', 'ts'],
    'a lost backslash is an error at its line, in .%language',
    async (language) => {
      const file = `a.test.${language}`;
      const start = language === 'ts' ? 'type Gone = {\n};' : '\n';
      const cwd = projectWith({ [file]: specFor(name, `${start}\n${LOST}`, language === 'ts') });
      const { code, output } = await runIn(name, cwd, file);
      expect(output).to.include('takes the backslash out of \\d').and.include(`${file}:6`);
      expect(code).to.not.equal(0);
    },
  );
});

it('a lost backslash is an error under ts-node', async () => {
  const cwd = projectWith({
    'a.ts': specFor('mocha', `enum Compiled {\n}\n${LOST}`, true),
    'tsconfig.json':
      '{ "compilerOptions": { "module": "nodenext", "target": "es2022" }, "ts-node": { "transpileOnly": true } }',
  });
  const { output } = await shell(cwd, 'mocha -r ts-node/register a.ts');
  expect(output).to.include('takes the backslash out of \\d').and.include('a.ts:6');
});

specifyEach.named(
  [
    { what: 'a row in braces', name: 'a.yaml', text: () => `- {${'a,'.repeat(5e6)}}` },
    { what: 'a row in brackets', name: 'a.json', text: () => `[[${'1,'.repeat(5e6)}1]]` },
    { what: 'a block of keys', name: 'a.yaml', text: () => `- a:\n${'  a:\n'.repeat(2e6)}` },
  ],
  'millions of cells in %what are refused within 512 MiB',
  async ({ name, text }) => {
    const cwd = projectWith({
      [name]: text(),
      'a.js': `require('specify-each').tableFile('${name}');`,
    });
    const { output } = await shell(cwd, 'node --max-old-space-size=512 a.js');
    expect(output).to.include("code: 'LIMIT'");
  },
);
