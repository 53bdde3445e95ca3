import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { specifyEach } from '../../src';
import { BLOCKS } from '../docs/blocks';
import { writeFiles } from '../support/files';
import { shell } from '../support/project';
import { installed, tarball } from './install';

const RULES = ['aligned', 'matching-annotations', 'no-lost-backslash', 'no-only', 'valid-table'];
const spec = (row) => `import { specifyEach } from 'specify-each/vitest';
specifyEach(\`
  #| n: number | m  |
   ${row} # @only
\`, (n, m: number) => [n, m]);\n`;

const CONFIGS = {
  'eslint.config.cjs': `module.exports = [
    { files: ['*.ts'], languageOptions: { parser: require('typescript-eslint').parser } },
    require('specify-each/eslint').configs.recommended,
  ];`,
  '.oxlintrc.json': JSON.stringify({
    jsPlugins: ['specify-each/eslint'],
    rules: Object.fromEntries(RULES.map((rule) => [`specify-each/${rule}`, 'error'])),
  }),
};

describe('the packed plugin', () => {
  specifyEach(
    `
      | eslint | eslint@8 typescript-eslint typescript@~6.0  |
      | eslint | eslint@9 typescript-eslint typescript@~6.0  |
      | eslint | eslint@10 typescript-eslint typescript@~6.0 |
      | oxlint | oxlint                                      |
    `,
    'reports and fixes in %packages',
    async (linter, packages) => {
      const home = installed(tarball(), ...packages.split(' '));
      writeFiles(home, { ...CONFIGS, 'a.ts': spec('|x|\\d|'), 'b.ts': 'export {};' });
      const run = (flags) =>
        shell(home, `${linter} ${flags} b.ts a.ts`, {
          E2E_HOME: home,
          ESLINT_USE_FLAT_CONFIG: 'true',
        });
      const { code, output } = await run('');
      expect(
        output.match(/(?<=specify-each[/(])[\w-]+\)?$|(?<=specify-each\()[\w-]+/gm)?.sort(),
        output,
      ).to.deep.equal(RULES);
      expect(code).to.equal(1);
      await run('--fix');
      expect(readFileSync(join(home, 'a.ts'), 'utf8')).to.equal(spec('| x         | \\d |'));
    },
  );
});

it('beside ESLint 7 it installs, and the plugin asks for 8.40', async () => {
  const home = installed(tarball(), 'eslint@7');
  writeFiles(home, {
    'a.js': "specifyEach('| 1 |', f);",
    'rules/valid-table.js': "module.exports = require('specify-each/eslint').rules['valid-table'];",
  });
  const command = "eslint --no-eslintrc --rulesdir rules --rule 'valid-table: 2' a.js";
  const { code, output } = await shell(home, command, { E2E_HOME: home });
  expect([code, output.includes('needs ESLint 8.40 or newer')], output).to.deep.equal([2, true]);
});

specifyEach(
  `
    | jest   | eslint-plugin-jest jest@30 |
    | vitest | @vitest/eslint-plugin      |
  `,
  'with the settings of docs/recipes.md, the %plugin plugin takes a callback for a test',
  async (plugin, packages) => {
    const home = installed('eslint@9', 'typescript@~6.0', ...packages.split(' '));
    writeFiles(home, {
      'test-rules.cjs': BLOCKS.find(({ file }) => file === 'test-rules.cjs').text,
      'eslint.config.cjs': `module.exports = [{ plugins: { ${plugin}: require('${packages.split(' ')[0]}') }, rules: require('./test-rules.cjs')('${plugin}') }];`,
      'a.js': `describe('a', () => {
        expect(1).toBe(1);
        specifyEach(ROWS, (a) => { expect(a).toBe(1); });
        specifyEach.named(ROWS, ({ a }) => { expect(a).toBe(1); });
        outline(ROWS, ({ a }) => { it('b', () => { expect(a).toBe(1); }); });
        specifyEach.yields(ROWS, (a) => a);
        specifyEach(ROWS, (a) => {});
      });`,
    });
    const { output } = await shell(home, 'eslint --format json a.js', { E2E_HOME: home });
    expect(
      JSON.parse(output)[0].messages.map(({ line, ruleId }) => `${line} ${ruleId}`),
    ).to.deep.equal([`2 ${plugin}/no-standalone-expect`, `7 ${plugin}/expect-expect`]);
  },
);
