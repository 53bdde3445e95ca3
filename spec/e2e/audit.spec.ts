import { expect } from 'chai';
import { readdirSync } from 'node:fs';
import ts from 'typescript';
import { specifyEach } from '../../src';
import { projectWith, shell } from '../support/project';

/** A spec whose table has the column "note", which `test` does not read. */
const specWith = (test) => `const assert = require('node:assert');
const { specifyEach } = require('specify-each');
specifyEach(\`
  #| a | b | note |
   | 1 | 1 | x    |
   | 2 | 2 | y    |
\`, ${test});`;
const SPEC = specWith('(a, b) => assert.equal(a, b)');
const FINDING = `test/a.js:4  column "note" is not checked
   | 1 | 1 | x |  also passes with y
   Use it in the test, or name it in the option "unchecked".

1 table, 2 rows: 1 column is not checked.
`;

const STRICT_FLAGS = '--timeout 500 --bail --check-leaks';

describe('specify-each audit', () => {
  specifyEach.named(
    [
      { case: 'for a line of the table, under the default command', command: 'test/a.js:5' },
      {
        case: 'through npm test',
        command: '-- npm test',
        files: { 'package.json': '{ "scripts": { "test": "mocha" } }' },
      },
      { case: 'in parallel', command: '', files: { '.mocharc.yml': 'parallel: true\njobs: 2' } },
      { case: 'under --bail, --retries and --grep', command: '-- mocha --bail --retries 2 -g a:' },
      {
        case: 'without writing the report of a reporter',
        command: '-- mocha -R xunit -O output=a.xml',
      },
    ],
    { desc: 'reports a column %{case}' },
    async ({ command, files }) => {
      const cwd = projectWith({ 'test/a.js': SPEC, ...files });
      const before = readdirSync(cwd);
      const { output, code } = await shell(cwd, `specify-each audit ${command}`, {
        SPECIFY_STRICT: '1',
      });
      expect([output, code]).to.deep.equal([FINDING, 1]);
      expect(readdirSync(cwd)).to.deep.equal(before);
    },
  );

  describe("keeps a trial from spoiling another's verdict", () => {
    const TESTS = {
      'ends the process': '(a, b) => { if (a !== b) process.exit(0); }',
      'loops for ever': "(a, b) => { if (a === '1') while (a !== b); assert.equal(a, b); }",
      'never settles': '(a, b) => new Promise((resolve) => a === b && resolve())',
      'throws late':
        '(a, b, _, done) => { setTimeout(assert.equal, 12, a, b); setTimeout(done, 10); }',
      'throws from a microtask': '(a, b) => queueMicrotask(() => assert.equal(a, b))',
      'calls done twice': '(a, b, _, done) => { done(); if (a !== b) done(); }',
      'leaks a global': '(a, b) => { if (a !== b) globalThis[a + b] = 1; assert.equal(a, b); }',
      'throws after the last test': '(a, b) => void setTimeout(assert.equal, 30, a, b)',
    };
    const names = Object.keys(TESTS);
    let output;
    before(async () => {
      const specs = names.map((name, at) => [`test/${at}.js`, specWith(TESTS[name])]);
      const cwd = projectWith(Object.fromEntries(specs));
      ({ output } = await shell(cwd, `specify-each audit -- mocha ${STRICT_FLAGS}`));
    });

    specifyEach(names, 'if it %name', (name) => {
      const file = `test/${names.indexOf(name)}.js`;
      const findings = output.split('\n').filter((line) => line.startsWith(file));
      expect(findings, output).to.deep.equal([`${file}:4  column "note" is not checked`]);
    });

    it('and says nothing else', () => {
      expect(output)
        .to.match(/^test\/0\.js/)
        .and.match(/\n8 tables, 16 rows: 8 columns are not checked\.\n$/);
    });
  });

  specifyEach(
    ['', "process.on('unhandledRejection', (error) => { throw error; });"],
    'counts an assertion that is not awaited only if Mocha does, after %{listener}',
    async (listener) => {
      const test =
        '(a, b, _, done) => { (async () => assert.equal(a, b))(); setTimeout(done, 10); }';
      const spec = `${specWith(test)} ${listener}`;
      const cwd = projectWith({
        'test/a.js': spec,
        'wrong.js': spec.replace('| 2 | 2', '| 2 | 3'),
      });
      const isNoticed = (await shell(cwd, 'mocha wrong.js')).code !== 0;
      const { output } = await shell(cwd, 'specify-each audit');
      expect(output).to.include(isNoticed ? FINDING : 'this table cannot fail');
    },
  );

  describe('whose run with the trials breaks', () => {
    /** `again` is true in that run, and `changed` once a trial has run. */
    const START = `const again = 'SPECIFY_EACH_MODE' in process.env; let changed;
      const fail = (when) => assert(!when, 'the cause');`;
    const SOUND = specWith(
      "{ unchecked: ['note'] }, (a, b) => { changed ||= a !== b; assert.equal(a, b); }",
    );

    specifyEach(
      `
        #| case                       | source                                                                   | cause                             |
         | the spec does not load     | fail(again)                                                              | the cause                         |
         | a before hook works once   | before(() => fail(again))                                                | the cause                         |
         | an after hook fails        | after(() => fail(changed))                                               | the cause                         |
         | a plain test fails         | describe('b', () => it('c', () => fail(again)))                          | the cause                         |
         | a hook times out           | after((done) => void (changed ? 0 : done()))                             | Timeout of 500ms                  |
         | a hook calls done twice    | before((done) => { done(); if (again) done(); })                         | multiple times                    |
         | a timer of a hook throws   | after((done) => { setTimeout(fail, 1, changed); setTimeout(done, 20); }) | the cause                         |
         | a hook ends the process    | before(() => void (again && process.exit(0)))                            | ended before the last test        |
         | a hook kills the process   | after(() => void (changed && process.abort()))                           | could not finish                  |
         | a row then fails unchanged | let n = 0; beforeEach(() => fail(n++ > 3))                               | an unchanged row fails: the cause |
      `,
      { label: 'case' },
      async (source, cause) => {
        const cwd = projectWith({ 'test/a.js': `${START}\n${SOUND}\n${source};` });
        const command = 'ulimit -c 0; specify-each audit -- mocha --timeout 500 --bail';
        const { output, code } = await shell(cwd, command);
        expect(output)
          .to.match(/^The audit could not finish: /)
          .and.include(cause);
        expect([output.includes('no finding'), code]).to.deep.equal([false, 1]);
      },
    );
  });

  it('gives the lines of the source for a compiled spec', async () => {
    const compilerOptions = { inlineSourceMap: true };
    const source = `type Unused = {\n  a: 1;\n};\n${SPEC}`;
    const { outputText } = ts.transpileModule(source, {
      compilerOptions: { ...compilerOptions, target: 'es2022' as never },
      fileName: 'a.ts',
    });
    const cwd = projectWith({ 'a.ts': source, 'a.js': outputText });
    const { output } = await shell(cwd, 'specify-each audit -- mocha --enable-source-maps a.js');
    expect(output).to.match(/^a\.ts:7 {2}column "note"/);
  });

  specifyEach.named(
    [
      {
        case: 'a sound table',
        spec: specWith("{ unchecked: ['note'] }, (a, b) => assert.equal(a, b)"),
        args: '',
        code: 0,
        says: '1 table, 2 rows: no finding.',
      },
      {
        case: 'a plain run that fails',
        spec: specWith("{ unchecked: ['note'] }, (a, b) => assert(a === '1' && b === '1')"),
        args: '',
        code: 1,
        says: '1 row was not tried: 1 fails.\nThe tests fail',
      },
      {
        case: 'a spec that does not load',
        spec: 'throw new Error("broken spec")',
        args: '',
        code: 1,
        says: 'broken spec',
      },
      {
        case: 'a line with no table',
        spec: SPEC,
        args: 'test/a.js:1',
        code: 1,
        says: 'no table was found',
      },
      {
        case: 'another runner',
        spec: SPEC,
        args: '-- vitest run',
        code: 1,
        says: 'audit is for Mocha',
      },
      {
        case: 'another runner that the command hides',
        spec: SPEC.replace("'specify-each'", "'specify-each/node'"),
        args: '-- node test/a.js',
        code: 1,
        says: 'audit is for Mocha',
      },
      {
        case: 'a file that is not there',
        spec: SPEC,
        args: 'b.js',
        code: 2,
        says: 'there is no file "b.js"',
      },
    ],
    { desc: 'exits with %code for %{case}' },
    async ({ spec, args, code, says }) => {
      const run = await shell(projectWith({ 'test/a.js': spec }), `specify-each audit ${args}`);
      expect(run.output).to.include(says);
      expect(run.code).to.equal(code);
    },
  );
});
