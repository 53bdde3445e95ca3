import { expect } from 'chai';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { specifyEach } from '../../src';
import { folderWith } from '../support/files';
import { projectWith, shell, start } from '../support/project';
import { NAMES } from '../support/runner-specs';
import { RUNNERS, SETTINGS, specFor } from '../support/runners';

const HEAD =
  "const { specifyEach, table, tableFile } = require('specify-each'); const { yields } = specifyEach;\n";
const OPEN = '`\n  | a | ? |\n`';
const upper = '(text) => text.toUpperCase()';

/** Runs a command in a project. It must leave no file behind, there or among the temporary ones. */
async function after(files, command = 'specify-each update -- mocha -R dot a.js') {
  const [cwd, TMPDIR] = [projectWith(files), folderWith()];
  const result = await shell(cwd, command, { TMPDIR });
  const strays = [...readdirSync(cwd), ...readdirSync(TMPDIR)].filter((name) =>
    name.includes('specify-each'),
  );
  expect(strays).to.deep.equal([]);
  return { ...result, read: (name, encoding = 'utf8') => readFileSync(join(cwd, name), encoding) };
}

describe('specify-each update', () => {
  specifyEach(
    [
      ...Object.entries(RUNNERS).map(([name, runner]) => [
        name,
        runner.typescript ?? runner.command,
      ]),
      ['mocha', 'mocha -r ts-node/register'],
    ].filter(([name]) => NAMES.includes(name)),
    'fills in TypeScript, by the command that the failure under %command prints @slow',
    async (name, command) => {
      const spec = (first, second) =>
        specFor(
          name,
          `interface Gone {\n\n}\nspecifyEach.yields(\`\n  #| text | n: number |\n   | ab   | ${first.padEnd(9)} |\n\`, (text: string) => text.length);\nspecifyEach.yields(table\`| ${second} |\`, async () => { throw 1; });`,
          true,
        );
      const files = {
        ...SETTINGS,
        'a.test.ts': spec('?', '?'),
        'tsconfig.json':
          '{ "compilerOptions": { "module": "nodenext", "target": "es2022", "types": ["node"] } }',
      };
      const fill = `$(${command} a.test.ts 2>&1 | grep -m1 -o 'specify-each update.*' | sed 's|YOUR_TEST_COMMAND|${command} a.test.ts|')`;
      const { code, output, read } = await after(files, `${fill} && ${command} a.test.ts`);
      expect(output).to.include('a.test.ts:7  ? → 2\na.test.ts:9  ? → throws\n2 cells written.');
      expect([code, read('a.test.ts')]).to.deep.equal([0, spec('2', 'throws')]);
    },
  );

  it('serves parallel workers that share a file, if they agree', async () => {
    const spec = (more) =>
      `${HEAD}yields(tableFile('a.csv'), (text) => text + (text === 'b' ? '${more}' : ''));`;
    const files = { 'test/a.js': spec(1), 'test/b.js': spec(2), 'a.csv': 'text,out\na,?\nb,?\n' };
    const { code, output, read } = await after(
      files,
      'specify-each update -- mocha --parallel --jobs 2',
    );
    expect(output).to.match(
      /a.csv:3 {2}\? is left: its tests give different results. Result: b\d and b\d\n1 cell written, 1 left/,
    );
    expect([code, read('a.csv')]).to.deep.equal([1, 'text,out\na,a\nb,?\n']);
  });

  it('tells twins apart, follows imports, and works under mock-fs', async () => {
    const files = {
      'test/a.js': `${HEAD}beforeEach(() => require('mock-fs')({})); afterEach(() => require('mock-fs').restore());
        const { CASES } = require('../cases');
        yields(${OPEN}, (text) => 'one'); yields(${OPEN}, (text) => ['two']); yields(CASES, ${upper});`,
      'cases.js': '\ufeffexports.CASES = `\r\n  | b | ? | # @tag\r\n`;\r\n',
    };
    const { code, output, read } = await after(files, 'specify-each update && mocha');
    expect(code, output).to.equal(0);
    expect(read('test/a.js')).to.equal(
      files['test/a.js'].replace('?', 'one').replace('?', "\\`['two']\\`"),
    );
    expect(read('cases.js')).to.equal(files['cases.js'].replace('?', 'B'));
  });

  it('keeps CRLF and the byte-order mark of UTF-8, and leaves other encodings', async () => {
    const text = (cell) => `text,out\r\ncafé,${cell}\r\n`;
    const others = {
      'utf-16le.csv': Buffer.from(`\ufeff${text('?')}`, 'utf16le'),
      'latin1.csv': Buffer.from(text('?'), 'latin1'),
    };
    const spec = `${HEAD}for (const encoding of ['utf-8', 'utf-16le', 'latin1'])
      yields(tableFile(encoding + '.csv', { encoding }), ${upper});`;
    const files = { ...others, 'utf-8.csv': `\ufeff${text('?')}`, 'a.js': spec };
    const { code, output, read } = await after(files);
    expect(read('utf-8.csv')).to.equal(`\ufeff${text('CAFÉ')}`);
    for (const [name, bytes] of Object.entries(others))
      expect(read(name, null)).to.deep.equal(bytes);
    expect(output).to.include('UTF-8').and.include('1 cell written, 2 left');
    expect(code).to.equal(1);
  });

  specifyEach(
    [
      [
        'chmod a-w a.js; specify-each update -- mocha a.js',
        '',
        1,
        'this file cannot be written: it is read-only',
      ],
      [
        'specify-each update -- mocha a.js',
        "process.kill(process.pid, 'SIGKILL')",
        1,
        'the runner crashed, so nothing was written',
      ],
      ['specify-each update -- gone', '', 2, '"gone" cannot be started: it is not installed here'],
      ['specify-each update --check', '', 2, 'there is no flag "--check"'],
      ['mocha a.js', '', 1, 'Fill it in: npx specify-each update -- mocha a.js'],
    ],
    'writes nothing after %command',
    async (command, fault, status, says) => {
      const spec = `${HEAD}yields(${OPEN}, ${upper}); after(() => { ${fault} });`;
      const { code, output, read } = await after({ 'a.js': spec }, command);
      expect(output).to.include(says);
      expect([code, read('a.js')]).to.deep.equal([status, spec]);
    },
  );

  it('writes nothing after Ctrl-C', async () => {
    const spec = `${HEAD}yields(${OPEN}, ${upper}); it('waits', (done) => console.log('WAITING'));`;
    const [cwd, TMPDIR] = [projectWith({ 'a.js': spec }), folderWith()];
    const child = start(cwd, 'exec specify-each update -- mocha -t 50s a.js', { TMPDIR });
    let output = '';
    child.stdout.on(
      'data',
      (text) => void ((output += text), /WAITING/.test(text) && child.kill('SIGINT')),
    );
    const [code] = await once(child, 'close');
    expect(output).to.include('the runner was stopped, so nothing was written');
    expect([code, readFileSync(join(cwd, 'a.js'), 'utf8'), readdirSync(TMPDIR)]).to.deep.equal([
      130,
      spec,
      [],
    ]);
  });
});
