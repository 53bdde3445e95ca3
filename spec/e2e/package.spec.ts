import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { specifyEach } from '../../src';
import { CHECKOUT, projectWith, shell } from '../support/project';

const EXPORTS = 'TableError fields outline parseTable specifyEach table tableFile truthTest';

const LIST_PACKAGES = readFileSync(join(__dirname, 'fixtures/list-packages.js'), 'utf8');

/** The packages that the library asks for while the table `source` runs. */
async function loadedBy(source) {
  const cwd = projectWith({
    'a.csv': 'a\n1',
    'a.yaml': '- 1',
    'a.js': `${LIST_PACKAGES}
      const { specifyEach, tableFile } = require('specify-each');
      specifyEach(${source}, () => {});`,
  });
  const { output, code } = await shell(cwd, 'mocha a.js');
  expect(code, output).to.equal(0);
  return /loaded: (.*)/.exec(output)[1];
}

describe('the packed package', () => {
  it('has the same exports by require and by import, and hides its files', async () => {
    const cwd = projectWith({
      'a.mjs': `
        import * as imported from 'specify-each';
        import { createRequire } from 'node:module';
        const required = createRequire(import.meta.url)('specify-each');
        console.log(Object.keys(required).filter((name) => imported[name] === required[name]).join(' '));
        await import('specify-each/dist/index.js').catch(({ code }) => console.log(code));`,
    });
    expect((await shell(cwd, 'node a.mjs')).output).to.equal(
      `${EXPORTS}\nERR_PACKAGE_PATH_NOT_EXPORTED\n`,
    );
  });

  it("lets a module import the plugin's parts by name", async () => {
    const cwd = projectWith({
      'a.mjs': `
        import plugin, * as imported from 'specify-each/eslint';
        console.log(Object.keys(plugin).filter((name) => imported[name] !== plugin[name]));`,
    });
    expect((await shell(cwd, 'node a.mjs')).output).to.equal('[]\n');
  });

  specifyEach(
    [
      ['typed cells', '', '"#| a: number |\\n| 1 |"'],
      ['simple literals', '', '"| `null` | `-1.5` | `\'x\'` |"'],
      ['an expression', 'acorn', '"`1 + 1`"'],
      ['CSV', 'csv-parse/sync', 'tableFile("a.csv", { header: true })'],
      ['YAML', 'js-yaml', 'tableFile("a.yaml")'],
    ],
    'for %what, loads only %{packages}',
    async (what, packages, source) => expect(await loadedBy(source)).to.equal(packages),
  );

  it('has the tables of the East Asian encodings', async () => {
    const cwd = projectWith({
      'a.txt': Buffer.from([0x93, 0xfa, 0x96, 0x7b]),
      'a.js': `const { specifyEach, tableFile } = require('specify-each');
        specifyEach(tableFile('a.txt', { encoding: 'shift_jis' }), (word) => {});`,
    });
    expect((await shell(cwd, 'mocha a.js')).output).to.include('✔ yields "日本"');
  });

  it('bundles for a browser with no file readers and no Node', () => {
    const { metafile } = buildSync({
      stdin: { contents: "export * from 'specify-each'", resolveDir: projectWith() },
      bundle: true,
      metafile: true,
      write: false,
    });
    const inputs = Object.keys(metafile.inputs).join();
    expect(inputs)
      .to.include('dist/browser/index.mjs')
      .and.not.match(/yaml|csv-parse|jsonc|js-tokens/);
  });

  it('has a browser build that can load each dependency of a report', async () => {
    const cwd = projectWith({
      'a.mjs': `import { specifyEach } from '../node_modules/specify-each/dist/browser/index.mjs';
        specifyEach('| 日本 | \`1 + nul\` |', (a, b) => {});
        specifyEach([[{ a: [1] }]], '%a', (a) => {});`,
    });
    const { output } = await shell(cwd, 'mocha a.mjs');
    expect(output).to.include('Did you mean "null"?').and.include('✔ { a: [ 1 ] }');
    expect(output).to.include(`\n${' '.repeat(17)}^^^`);
  });

  it('runs the formatter through npx', async () => {
    const cwd = projectWith({ 'a.table': '|a|bb|\n|ccc|d|\n' });
    const { version } = JSON.parse(readFileSync(join(CHECKOUT, 'package.json'), 'utf8'));
    const steps =
      'specify-each --version; specify-each fmt --check .; echo $?; npx specify-each fmt .; echo $?; cat a.table';
    expect((await shell(cwd, steps)).output.split('\n')).to.deep.equal([
      version,
      'would align a.table',
      '1 file read, 1 to align.',
      '1',
      'aligned a.table',
      '1 file read, 1 aligned.',
      '0',
      '| a   | bb |',
      '| ccc | d  |',
      '',
    ]);
  });
});
