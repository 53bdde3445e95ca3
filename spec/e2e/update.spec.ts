import { expect } from 'chai';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { specifyEach } from '../../src';
import { folderWith } from '../support/files';
import { projectWith, shell, start } from '../support/project';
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
    ].filter(([name]) => (process.env.RUNNERS ?? name).includes(name)),
    'fills in TypeScript, by the command that the failure under %command prints',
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
      const fill = `$(${command} a.test.ts 2>&1 | grep -m1 -o 'specify-each update.*')`;
      const { code, output, read } = await after(files, `${fill} && ${command} a.test.ts`);
      expect(output).to.include('a.test.ts:7  ? → 2\na.test.ts:9  ? → throws\n2 cells written.');
      expect([code, read('a.test.ts')]).to.deep.equal([0, spec('2', 'throws')]);
    },
  );

  it('serves parallel workers that share a file, if they agree', async () => {
    const spec = (more) =>
      `${HEAD}yields(tableFile('a.csv'), (text) => text + (text === 'b' ? '${more}' : ''));`;
    const files = { 'test/a.js': spec(1), 'test/b.js': spec(2), 'a.csv': 'in,out\na,?\nb,?\n' };
    const { code, output, read } = await after(
      files,
      'specify-each update -- mocha --parallel --jobs 2',
    );
    expect(output).to.match(
      /a.csv:3 {2}\? is left: its tests give different results. Result: b\d and b\d\n1 cell written, 1 left/,
    );
    expect([code, read('a.csv')]).to.deep.equal([1, 'in,out\na,a\nb,?\n']);
  });

  it('tells twins apart, follows imports, and works under mock-fs', async () => {
    const files = {
      'test/a.js': `${HEAD}beforeEach(() => require('mock-fs')({})); afterEach(() => require('mock-fs').restore());
        const { CASES } = require('../cases');
        yields(${OPEN}, () => 'one'); yields(${OPEN}, () => ['two']); yields(CASES, ${upper});`,
      'cases.js': '\ufeffexports.CASES = `\r\n  | b | ? | # @tag\r\n`;\r\n',
    };
    const { code, output, read } = await after(files, 'specify-each update && mocha');
    expect(code, output).to.equal(0);
    expect(read('test/a.js')).to.equal(
      files['test/a.js'].replace('?', 'one').replace('?', "\\`['two']\\`"),
    );
    expect(read('cases.js')).to.equal(files['cases.js'].replace('?', 'B'));
  });

  it('rewrites wrong cells only with --all, and no marked row', async () => {
    const rows = (a, b) =>
      `${HEAD}yields(\`\n| a | ${a} |\n| b | ${b} |\n| c | C |\n| d | x | # @fails\n| e | ? | # @skip\n| f | ? | # @fails\n\`, ${upper});`;
    const plain = await after({ 'a.js': rows('x', '?') });
    expect(plain.output)
      .to.include('1 cell written, 2 left.')
      .and.include('other tests still fail');
    expect([plain.code, plain.read('a.js')]).to.deep.equal([1, rows('x', 'B')]);
    const all = await after(
      { 'a.js': rows('throws', '\\`(\\`') },
      'specify-each update --all mocha a.js',
    );
    expect(all.output)
      .to.include('a.js:3  throws → A\n')
      .and.include('a.js:7  ? is left: its row is marked @skip.\n');
    expect([all.code, all.read('a.js')]).to.deep.equal([0, rows('A', 'B')]);
  });

  it('fills a row with sets only if all of its tests agree', async () => {
    const rows = (first) =>
      `${HEAD}yields(\`\n| {a, A} | ${first.padEnd(9)} |\n| {a, b} | ?         |\n| {c, C} | ?         |\n\`, { sets: 'all' }, (a) => \`{\${a.toUpperCase()}}\`);`;
    const command = `specify-each update -- mocha a.js -i -f '"C"'`;
    const { output, read } = await after({ 'a.js': rows('?') }, command);
    expect(output).to.include('4  ? is left: its tests give different results');
    expect(output).to.include('5  ? is left: some of its tests gave no result');
    expect(read('a.js')).to.equal(rows("\\`'{A}'\\`"));
  });

  it('keeps encodings, line ends and the style of a file', async () => {
    const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
    const cases = {
      'a.csv': [utf16('in,out\r\né,?\r\n'), utf16('in,out\r\né,É\r\n')],
      'b.tsv': [utf16('in\tout\ré\t?').swap16(), utf16('in\tout\ré\tÉ').swap16()],
      'c.table': [
        '|caf\xe9|?|\n|\xb5m|?|',
        "| caf\xe9 | CAF\xc9        |\n| \xb5m   | `'\\u039cM'` |",
      ].map((text) => Buffer.from(text, 'latin1')),
      'd.csv': ['in, out\na b, ?\n', 'in, out\na b, A B\n'],
      'e.csv': ['"in","out",\r\n"a\r\nb","?",\r\n', '"in","out",\r\n"a\r\nb","A\r\nB",\r\n'],
      'f.csv': ['in: number;out: number\n1,5;?\n', 'in: number;out: number\n1,5;0,75\n'],
      'g.md': [
        '# T\n- a\n\n  in|out\n  -:|-\n<!-- c -->\n  a\\|b|?\n\nEnd\n',
        '# T\n- a\n\n  in   | out\n  ----:|-----\n<!-- c -->\n  a\\|b | A\\|B\n\nEnd\n',
      ],
    };
    const files = Object.fromEntries(
      Object.entries(cases).map(([name, [before]]) => [name, before]),
    );
    const spec = `${HEAD}for (const name of ${JSON.stringify(Object.keys(cases))}) yields(tableFile(name), (a) => a.toUpperCase?.() ?? a / 2);`;
    const { code, output, read } = await after({ ...files, 'a.js': spec });
    for (const [name, [, filled]] of Object.entries(cases))
      expect(read(name, 'latin1'), name).to.equal(Buffer.from(filled).toString('latin1'));
    expect(code, output).to.equal(0);
  });

  it('says why it leaves a cell', async () => {
    const cases = [
      ['table`| ? |`, () => () => {}', 'it has a function. Result: yields [Function]'],
      ['table`| ? |`, () => { const a = []; a.push(a); return a; }', 'it has a cycle'],
      ["table`| ? |`, () => 'a'.repeat(10001)", 'it is over 10,000 characters'],
      [
        'table`| ? |`, () => Array(60).fill().reduce((a) => [a, a], 0)',
        'it is over 10,000 characters',
      ],
      ['table`| ? |`, () => Array(101).fill().reduce((a) => [a], 0)', 'it is nested too deeply'],
      ['table`| ? |`, () => Symbol()', 'it has a symbol'],
      ['table`| ? |`, () => new (class Vault { #a; })()', 'it has an instance of Vault'],
      ["table`| ? |`, () => /a/.exec('a')", 'no cell reads back equal to it'],
      ['table`| ? |`, () => ({ get a() { throw Error("no"); } })', 'reading it threw: no'],
      [
        "table`| ? |`, { types: { col1: 'number' } }, () => 'a'",
        'it does not fit the type of its column',
      ],
      ['table`| ? |`, { literals: false }, () => 1', 'it needs a literal, and "literals" is false'],
      ["table`| ${'x'} |`, () => 'a'", 'its cell has a ${value}'],
      ["`| a | ${'?'} |`, () => 'a'", 'a part of its table comes from a ${}'],
      ["'| b | ? |', () => 'a'", 'its table is not in a plain template literal'],
      [
        "[[1, '?']], () => 2",
        'its table is built in code, or could not be found in the source. Result: `2`',
      ],
      ["tableFile('a.json'), () => 'a'", 'JSON and YAML files are not written. Result: a'],
      ["tableFile('a.csv'), () => '=A1'", 'a spreadsheet would run it as a formula'],
      ["tableFile('b.csv'), () => 1", 'it needs a literal'],
      [
        "tableFile('c.csv', { encoding: 'koi8-r' }), () => 'a'",
        'an encoding that specify-each cannot write',
      ],
      ["tableFile('node_modules/a.csv'), () => 'a'", 'its file is in node_modules'],
    ];
    const csv = 'in,out\na,?\n';
    const files = {
      'a.js': HEAD + cases.map(([call]) => `specifyEach.yields(${call});`).join('\n'),
      'a.json': '[["?"]]',
      ...Object.fromEntries(['a', 'b', 'c', 'node_modules/a'].map((name) => [`${name}.csv`, csv])),
    };
    const { code, output, read } = await after(
      files,
      'specify-each update --all -- mocha -R dot a.js',
    );
    cases.forEach(([call, why], at) => {
      const place = /'(\S+\.\w+)'/.exec(call)?.[1] ?? `a.js:${at + 2} `;
      expect(output.split('\n').find((line) => line.startsWith(place))).to.include(why);
    });
    for (const [name, text] of Object.entries(files)) expect(read(name)).to.equal(text);
    expect(code).to.equal(1);
  });

  it('edits the source of compiled output, or else nothing', async () => {
    const files = { 'a.ts': `${HEAD}type Gone = 1;\nyields(${OPEN}, ${upper});` };
    const update = 'specify-each update -- mocha -R dot';
    const { output, read } = await after(
      files,
      `tsc a.ts --ignoreConfig --noCheck --sourceMap; ${update} a.js; ${update} --enable-source-maps a.js`,
    );
    expect(output).to.match(
      /a.js:\d+ {2}\? is left: this file is compiled output[^]*a.ts:4 {2}\? → A/,
    );
    expect([read('a.js').includes('| ? |'), read('a.ts')]).to.deep.equal([
      true,
      files['a.ts'].replace('?', 'A'),
    ]);
  });

  it('leaves a table that changed during the run, and keeps what changed around another', async () => {
    const edit = (name, a, b) =>
      `fs.writeFileSync('${name}', fs.readFileSync('${name}', 'utf8').replace(${a}, '${b}'));`;
    const files = {
      'a.js': `${HEAD}yields(${OPEN}, ${upper}); yields(${OPEN}, ${upper}); yields(\`| b | ? |\`, ${upper});
        yields(tableFile('a.csv'), ${upper}); yields(tableFile('a.md'), ${upper});
        after(() => { const fs = require('fs'); ${edit('a.js', '/ a /', ' z ')} ${edit('a.js', '/^/', '\\n')} ${edit('a.csv', '/a/', 'z')} ${edit('a.md', '/^/', 'New\\n\\n')} });`,
      'a.csv': 'in,out\na,?\n',
      'a.md': '| i | o |\n|---|---|\n| a | ? |\n',
    };
    const { code, output, read } = await after(files);
    expect(output.match(/is left: its table changed on disk during the run/g)).to.have.length(3);
    expect(read('a.js')).to.equal(
      `\n${files['a.js'].replace(' a ', ' z ').replace('b | ?', 'b | B')}`,
    );
    expect([code, read('a.csv'), read('a.md')]).to.deep.equal([
      1,
      'in,out\nz,?\n',
      `New\n\n${files['a.md'].replace('?', 'A')}`,
    ]);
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
