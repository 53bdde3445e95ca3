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

describe('specify-each audit', () => {
  specifyEach.named(
    [
      { case: 'by default', command: '' },
      { case: 'for a line of the table', command: 'test/a.js:5' },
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

  specifyEach.named(
    [
      { case: 'ends the process', test: '(a, b) => { if (a !== b) process.exit(0); }' },
      {
        case: 'loops for ever',
        test: "(a, b) => { if (a === '1') while (a !== b); assert.equal(a, b); }",
      },
      { case: 'never settles', test: '(a, b) => new Promise((resolve) => a === b && resolve())' },
      {
        case: 'throws late',
        test: '(a, b, _, done) => { setTimeout(assert.equal, 12, a, b); setTimeout(done, 10); }',
      },
      {
        case: 'rejects late',
        test: '(a, b, _, done) => { setTimeout(async () => assert.equal(a, b), 12); setTimeout(done, 10); }',
      },
    ],
    { desc: "keeps a trial that %{case} from spoiling another's verdict" },
    async ({ test }) => {
      const cwd = projectWith({ 'test/a.js': specWith(test) });
      const { output } = await shell(cwd, 'specify-each audit -- mocha --timeout 300');
      expect(output).to.equal(FINDING);
    },
  );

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
        says: '1 row was not tried.\nThe tests fail',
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
