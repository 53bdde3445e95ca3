// Each printed command is pasted into a shell, and must run exactly its row.

import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { outline, specifyEach } from '../../src';
import { writeFiles } from '../support/files';
import { mocha, projectWith, shell } from '../support/project';
import { NAMES, printedIn, ranIn, RUNNER_TABLE } from '../support/runner-specs';
import { RUNNERS, SETTINGS, specFor } from '../support/runners';

const BODY =
  "(word) => { console.log('RAN', word); assert.notEqual(word, globalThis.WRONG ?? process.env.WRONG); }";
const TABLE = `specifyEach(\`\n| right |\n| wrong |\n\`, ${BODY});`;

/** A file that is not the runner's usual one, without which no row fails, and the flags for it. */
const CONFIGS = {
  mocha: ['--config e2e.json', { 'e2e.json': '{ "require": "./wrong.cjs" }' }],
  vitest: [
    '--config e2e.config.mjs',
    { 'e2e.config.mjs': "export default { test: { setupFiles: ['./wrong.cjs'] } };" },
  ],
  jest: [
    '-c e2e.json --no-cache --maxWorkers=2',
    { 'e2e.json': '{ "setupFiles": ["./wrong.cjs"] }' },
  ],
  node: ['--require ./wrong.cjs', {}],
  playwright: [
    '-c e2e.config.js',
    { 'e2e.config.js': "process.env.WRONG = 'wrong'; module.exports = {};" },
  ],
  bun: ['--preload ./wrong.cjs', {}],
  // Deno looks for packages beside its config file.
  deno: [
    '--config ../e2e.json',
    {
      '../e2e.json':
        '{ "nodeModulesDir": "manual", "imports": { "specify-each": "npm:specify-each" } }',
    },
  ],
};

/** Runs a command, and then the command that its failure has printed. */
async function pasted(cwd, command, env = {}) {
  const { output } = await shell(cwd, command, env);
  const printed = printedIn(output, command)?.replace(/(?<=^|' )npx /, '');
  expect(printed, output).to.be.a('string');
  return { printed, ...(await shell(cwd, printed, env)) };
}

function expectWrongRowAlone({ code, output, printed }) {
  expect([ranIn(output), code], `${printed}\n${output}`).to.deep.equal([['wrong'], 1]);
}

outline(RUNNER_TABLE, { desc: 'a printed command under :name' }, ({ name }) => {
  const { command } = RUNNERS[name];
  const env = { WRONG: 'wrong' };

  it('works with a second config file', async () => {
    const [flags, files] = CONFIGS[name];
    const other = specFor(name, "it('b', () => {});");
    const cwd = projectWith({
      ...files,
      'wrong.cjs': "globalThis.WRONG = 'wrong';",
      'a.test.js': specFor(name, TABLE),
      'b.test.js': other,
    });
    const result = await pasted(
      cwd,
      `${command} ${flags} a.test.js b.test.js`,
      name === 'deno' ? env : {},
    );
    expectWrongRowAlone(result);
  });

  it('takes a path with spaces, brackets and a plus', async () => {
    const cwd = projectWith({
      ...SETTINGS,
      'test/my app/(shop)/[id]/c++.test.js': specFor(name, TABLE),
    });
    expectWrongRowAlone(await pasted(cwd, command + (name === 'mocha' ? ' --recursive' : ''), env));
  });

  it('runs a row of a table inside a group', async () => {
    const cwd = projectWith({
      ...SETTINGS,
      'a.test.js': specFor(name, `outline('g\\n1', () => { ${TABLE} });`),
    });
    expectWrongRowAlone(await pasted(cwd, `${command} a.test.js`, env));
    if (/mocha|vitest|jest/.test(name))
      expectWrongRowAlone(await shell(cwd, `SPECIFY_ROW=a.test.js:4 ${command} a.test.js`, env));
    const group = await shell(cwd, `specify-each run a.test.js:2 -- ${command} a.test.js`, env);
    expect(ranIn(group.output), group.output).to.deep.equal(['right', 'wrong']);
  });

  it('is run with a filter on names and a watch flag, or is refused with the reason', async () => {
    const cwd = projectWith({ ...SETTINGS, 'a.test.js': specFor(name, TABLE) });
    const { filter = '--filter' } = RUNNERS[name];
    const watch = name === 'playwright' ? '--ui' : '--watch';
    for (const [flags, reason] of [
      [`${filter} wrong`, 'this command has a filter on names'],
      [watch, 'would not end by itself'],
    ]) {
      const printed = `specify-each run a.test.js:4 -- ${command} ${flags} a.test.js`;
      const result = await shell(cwd, printed, env);
      if (result.code === 2) expect(result.output).to.include(reason);
      else expectWrongRowAlone({ ...result, printed });
    }
  });

  it('runs a row of a compiled spec', async () => {
    const cwd = projectWith({
      // Jest keeps its default transform. Without one, it loses a file's source map once it has cached it.
      ...(name === 'jest' && { 'jest.config.json': '{}' }),
      'src/a.test.ts': specFor(name, `type Gone = 1;\n${TABLE}`, true),
    });
    await shell(
      cwd,
      `tsc src/a.test.ts --outDir build --sourceMap --module ${/vitest|deno/.test(name) ? 'esnext' : 'nodenext'} --noCheck --noLib --noResolve --ignoreConfig`,
    );
    // Playwright chooses files by the names of their sources, so its config file names the folder.
    writeFiles(cwd, { 'built.config.js': "module.exports = { testDir: 'build' };" });
    const built = name === 'playwright' ? '-c built.config.js' : './build/a.test.js';
    expectWrongRowAlone(await pasted(cwd, `${command} ${built}`, env));
  });
});

describe('under mocha', function () {
  this.pending = !NAMES.includes('mocha');
  const OPEN = 'specifyEach.yields(`| x | ? |`, (text) => text + text);';

  it('a printed command leaves out what the config file gives', async () => {
    const mocharc = '{ "require": "./wrong.cjs", "timeout": 9000 }';
    const cwd = projectWith({
      '.mocharc.json': mocharc,
      'wrong.cjs': "globalThis.WRONG = 'wrong';",
      'a.js': specFor('mocha', TABLE),
    });
    const result = await pasted(cwd, 'mocha .');
    expect(result.printed).to.equal('specify-each run a.js:4 -- mocha a.js');
    expectWrongRowAlone(result);
  });

  it('rows keep their lines if a require hook has moved the code, as nyc does', async () => {
    const hook = `const { prototype } = require('node:module'), compile = prototype._compile;
      prototype._compile = function (code, path) {
        return compile.call(this, path.endsWith('a.js') ? code.replace('specifyEach(', ' '.repeat(200) + '$&') : code, path);
      };`;
    const cwd = projectWith({ 'hook.cjs': hook, 'a.js': specFor('mocha', TABLE) });
    expectWrongRowAlone(await pasted(cwd, 'mocha -r ./hook.cjs a.js', { WRONG: 'wrong' }));
  });

  it('the placeholder itself is refused, with what to put there', async () => {
    const { code, output } = await shell(projectWith(), 'specify-each update -- YOUR_TEST_COMMAND');
    expect(output).to.include('stands for the command that starts your tests');
    expect(code).to.equal(2);
  });

  it('started by another program, run names the variable, which works', async () => {
    const host =
      "const Mocha = require('mocha').Mocha ?? require('mocha'); const mocha = new Mocha().addFile('a.js'); mocha.run((failures) => (process.exitCode = failures));";
    const cwd = projectWith({ 'host.js': host, 'a.js': specFor('mocha', TABLE) });
    const run = (prefix) => shell(cwd, `${prefix} node host.js test mocha`, { WRONG: 'wrong' });
    expect((await run('')).output).to.include('run a.js:4 -- YOUR_TEST_COMMAND');
    const [, variable] = /Put (\S+) before/.exec((await run('specify-each run a.js:4 --')).output);
    expectWrongRowAlone(await run(variable));
    writeFiles(cwd, { 'a.js': specFor('mocha', OPEN) });
    expect((await run('specify-each update --')).output).to.include('1 cell written');
  });

  it('compiled specs name --enable-source-maps, which cures', async () => {
    const source = specFor('mocha', `type Gone = 1;\n${OPEN}`, true);
    const cwd = projectWith({ 'src/a.ts': source, '.gitignore': 'build' });
    const build =
      'tsc src/a.ts --outDir build --sourceMap --module nodenext --noCheck --noLib --noResolve --ignoreConfig';
    for (const command of [
      `${build}; mocha build`,
      'specify-each run src/a.ts:3 -- mocha build',
      'specify-each update -- mocha build',
    ])
      expect((await shell(cwd, command)).output, command)
        .to.include('--enable-source-maps')
        .and.not.include('Fill it in');
    const { output } = await shell(
      cwd,
      'specify-each run src/a.ts:3 -- mocha --enable-source-maps build',
    );
    expect(output).to.include('1 failing');
    await shell(cwd, 'specify-each update -- mocha --enable-source-maps build');
    expect(readFileSync(join(cwd, 'src/a.ts'), 'utf8')).to.equal(source.replace('?', 'xx'));
  });

  it("a failure with Chai's label and a time in it keeps its row", async () => {
    const spec =
      "specifyEach('| 12:30:46 |', (time) => { throw Object.assign(new Error(`clock: expected '12:30:45' to equal '${time}'`), { actual: '12:30:45', expected: time }); });";
    const { output } = await shell(projectWith({ 'a.js': specFor('mocha', spec) }), 'mocha a.js');
    expect(output).to.include('| 12:30:46 |').and.include('Run this row alone');
  });

  it('each test that a hook fails gets its own row, or none', async function () {
    const spec =
      "describe('a', () => { before(() => assert.fail('no')); specifyEach(`| x |\n| y |`, (a) => {}); it('plain', () => {}); });";
    const cwd = projectWith({ 'a.js': specFor('mocha', spec) });
    if (!(await shell(cwd, 'mocha --help')).output.includes('--fail-hook-affected-tests'))
      this.skip();
    const { errors } = await mocha(cwd, 'a.js --fail-hook-affected-tests');
    expect(errors.map(({ stack }) => stack.match(/\| \w \|/g)?.join())).to.deep.equal([
      undefined,
      '| x |',
      '| y |',
      undefined,
    ]);
  });

  it('a group under the qunit interface is unsupported', async () => {
    const { output } = await shell(
      projectWith({
        'a.js': specFor('mocha', "outline('a\\n1', () => void test('a', () => {}));"),
      }),
      'mocha a.js --ui qunit',
    );
    expect(output).to.include('qunit interface has no nested suites').and.include('UNSUPPORTED');
  });
});

// spec/tools/cli/test-command.spec.ts has the other ways to type a command.
describe('a printed command works after', () => {
  const NEEDS_FLAG = "if (globalThis.gc) globalThis.WRONG = 'wrong';";
  const SET_UP = { 'wrong.cjs': "globalThis.WRONG = 'wrong';" };
  const scripts = (test) => ({ ...SET_UP, 'package.json': JSON.stringify({ scripts: { test } }) });

  specifyEach.named(
    [
      { runner: 'mocha', typed: 'mocha a.test.js --parallel --expose-gc' },
      { runner: 'mocha', typed: 'node --expose-gc ../node_modules/.bin/mocha a.test.js' },
      { runner: 'mocha', typed: 'npm test', files: scripts('WRONG=wrong mocha *.test.js') },
      { runner: 'mocha', typed: 'npm test -- -r ./wrong.cjs', files: scripts('mocha a.test.js') },
      { runner: 'node', typed: 'npm test', files: scripts('node -r ./wrong.cjs --test') },
      { runner: 'vitest', typed: 'npm test', files: scripts('WRONG=wrong vitest --run') },
      {
        runner: 'playwright',
        typed: 'playwright test -c e2e',
        spec: 'e2e/a.test.js',
        files: { 'e2e/playwright.config.js': "process.env.WRONG = 'wrong'; module.exports = {};" },
      },
    ].filter(({ runner }) => NAMES.includes(runner)),
    { desc: '%typed, under %runner', allowEmpty: true },
    async ({ runner, typed, spec = 'a.test.js', files = SET_UP }) => {
      const source = specFor(runner, `${TABLE} ${NEEDS_FLAG}`);
      expectWrongRowAlone(
        await pasted(projectWith({ ...SETTINGS, ...files, [spec]: source }), typed),
      );
    },
  );
});

// `script` gives the command a terminal, and `sleep` a keyboard on which no key is pressed.
specifyEach(
  [
    ['vitest', 'vitest'],
    ['jest', 'jest --watchAll'],
    ['mocha', 'mocha --watch a.test.js'],
    ['playwright', 'playwright test --reporter=html'],
  ].filter(([name]) => NAMES.includes(name)),
  {
    desc: 'under %name, run and update end by themselves in a terminal, if npm test is %script @slow',
    allowEmpty: true,
  },
  async (name, script) => {
    const spec = specFor(
      name,
      "specifyEach.yields(`| x | ? |`, (text) => text + text);\nit('fails', () => assert.fail());",
    );
    const cwd = projectWith({
      ...SETTINGS,
      'a.test.js': spec,
      'package.json': JSON.stringify({ scripts: { test: script } }),
    });
    for (const [command, says] of [
      ['run a.test.js:2', 'still ?'],
      ['update', '1 cell written'],
    ]) {
      const { code, output } = await shell(
        cwd,
        `timeout 50 script -qec 'specify-each ${command} -- npm test' /dev/null < <(sleep 50 2>&-)`,
      );
      expect([code, output.includes(says) || name === 'playwright'], output).to.deep.equal([
        1,
        true,
      ]);
    }
    expect(readFileSync(join(cwd, 'a.test.js'), 'utf8')).to.include('| xx |');
  },
);
