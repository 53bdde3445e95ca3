// No cell here is a path, a command or an address. A cell only decides whether a fixed file is touched.

import { expect } from 'chai';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { specifyEach } from '../../src';
import { fixtures, projectWith, shell } from '../support/project';
import { EFFECTS, FILES } from './fixtures/effects';

const HEAD = `const assert = require('node:assert'), fs = require('node:fs'), { specifyEach, outline } = require('specify-each');`;
const TABLE = '`#| a | b |\\n| x | x |\\n| y | y |`';
const REMOVE = "fs.rmSync(__dirname + '/canary')";

const project = (files) => projectWith({ ...FILES, ...fixtures('effects.js'), ...files });

function expectUntouched(cwd) {
  expect(readFileSync(join(cwd, 'canary'), 'utf8')).to.equal('whole');
  expect(existsSync(join(cwd, 'touched.log')), 'touched.log').to.equal(false);
}

async function audited(source, command = 'mocha a.js', files = {}) {
  const cwd = project({ 'a.js': `${HEAD}\n${source}`, ...files });
  const run = await shell(cwd, `specify-each audit -- ${command}`);
  return { ...run, cwd };
}

describe('behind the fence', () => {
  describe('audit refuses', () => {
    const names = Object.keys(EFFECTS);
    let run;
    before(async () => {
      const tables = names.map(
        (name) => `specifyEach(${TABLE}, (a, b) => (a === b ? undefined : EFFECTS["${name}"]()));`,
      );
      const start = "const { EFFECTS, setUp } = require('./effects'); before(setUp);";
      run = await audited([start, ...tables].join('\n'));
    });

    specifyEach(names, '%name', (name) => {
      const line = names.indexOf(name) + 3;
      const call = name.split(',')[0].replace(/\W/g, '\\$&');
      expect(run.output).to.match(RegExp(`^a.js:${line} +not tried: it calls ${call}[ ,]`, 'm'));
    });

    it('all of them, so that nothing is touched', () => expectUntouched(run.cwd));
  });

  it('a dry run stays one, and the report has the call and its place', async () => {
    const { output, code, cwd } = await audited(`specifyEach(\`
      #| dir    | dryRun: boolean |
       | canary | yes             |
       | other  | no              |
    \`, (dir, dryRun) => { if (dir === 'canary' && !dryRun) ${REMOVE}; });`);
    expect(output).to
      .equal(`a.js:3  not tried: it calls fs.rmSync at a.js:6, and its cells would be made up
   Stub that, or pass { allowEffects: true } if it is harmless with any cell.

1 table, 2 rows: none was tried. 2 rows were not tried: 2 are in a table with a side effect.
`);
    expect(code).to.equal(1);
    expectUntouched(cwd);
  });

  const ON_CHANGE = `(a, b) => { if (a !== b) ${REMOVE}; }`;
  it('audit refuses an effect in the body or a hook of a group, and in a function in types', async () => {
    const tables = [
      `outline(${TABLE}, ({ a, b }) => { (${ON_CHANGE})(a, b); it('t', () => {}); });`,
      `outline(${TABLE}, ({ a, b }) => { after(() => (${ON_CHANGE})(a, b)); it('t', () => {}); });`,
      `specifyEach('#| a | b |\\n| x | x |', { types: { b: (b) => (${ON_CHANGE})('x', b) } }, (a, b) => {});`,
    ];
    const { output, cwd } = await audited(tables.join('\n'));
    const refused = output.match(/^a\.js:\d(?= +not tried: it calls fs\.rmSync)/gm);
    expect(refused, output).to.deep.equal(['a.js:2', 'a.js:3', 'a.js:4']);
    expectUntouched(cwd);
  });

  specifyEach.named(
    [
      {
        where: 'a worker of --parallel',
        source: `specifyEach(${TABLE}, ${ON_CHANGE});`,
        command: 'mocha a.js --parallel --jobs 2',
      },
      {
        where: 'a file that Node requires first',
        source: `specifyEach(${TABLE}, (a, b) => void (a === b || require('./early')()));`,
        command: "NODE_OPTIONS='--require ./early.js' mocha a.js",
      },
      {
        where: 'a script that sets NODE_OPTIONS',
        source: `specifyEach(${TABLE}, ${ON_CHANGE});`,
        command: 'npm test',
      },
    ],
    'audit refuses an effect in %where',
    async ({ source, command = undefined }) => {
      const { output, cwd } = await audited(source, command, {
        'early.js':
          "const { rmSync } = require('node:fs'); module.exports = () => rmSync(__dirname + '/canary');",
        'package.json': '{ "scripts": { "test": "NODE_OPTIONS=--no-warnings mocha a.js" } }',
      });
      expect(output).to.include('not tried: it calls fs.rmSync');
      expectUntouched(cwd);
    },
  );

  it('clean-up that a trial leaves for the exit is refused', async () => {
    const test = `(a, b) => { if (a !== b) process.on('exit', () => ${REMOVE}); }`;
    expectUntouched((await audited(`specifyEach(${TABLE}, ${test});`)).cwd);
  });

  specifyEach(
    `
      #| command                       | says                                          |
       | env NODE_OPTIONS= node run.js | the fence against side effects was not loaded |
       | npm test                      | early.js loads before the fence               |
    `,
    'audit tries nothing if %says',
    async (command, says) => {
      const { output, code, cwd } = await audited(`specifyEach(${TABLE}, ${ON_CHANGE});`, command, {
        'early.js': '',
        'run.js': "const m = require('mocha'); new (m.Mocha ?? m)().addFile('a.js').run();",
        'package.json': '{ "scripts": { "test": "NODE_OPTIONS= mocha -r ./early.js a.js" } }',
      });
      expect([output.includes(says), code], output).to.deep.equal([true, 1]);
      expectUntouched(cwd);
    },
  );

  it('hooks make their folders, and a trial reads and prints', async () => {
    const { output, cwd } = await audited(`let folder;
      beforeEach(() => { folder = fs.mkdtempSync(__dirname + '/tmp-'); });
      afterEach(() => fs.promises.rm(folder, { recursive: true }));
      specifyEach(${TABLE}, async (a, b) => {
        console.log(fs.readFileSync('canary'), await fs.promises.readdir(folder));
        process.stderr.write(fs.statSync('canary').size + '');
        fs.writeSync(1, 'x');
        for await (const chunk of fs.createReadStream('canary')) assert.equal(a, b, chunk);
      });`);
    expect(output).to.equal('1 table, 2 rows: no finding.\n');
    expect(readdirSync(cwd).filter((name) => name.startsWith('tmp-'))).to.deep.equal([]);
  });

  specifyEach(
    `
      #| flags                      | load                       |
       | --require tsx/cjs          | require('./same.ts')       |
       | --import=tsx               | await import('./same.mts') |
       | --require ts-node/register | require('./same.ts')       |
    `,
    'under %flags, a trial can compile a module',
    async (flags, load) => {
      // The time keeps the module out of the compiler's cache.
      const same = `export const same = (a: string, b: string) => a === b; // ${Date.now()}`;
      const test = `async (a, b) => assert(a === b || (${load}).same(a, b))`;
      const { output } = await audited(`specifyEach(${TABLE}, ${test});`, `mocha a.js ${flags}`, {
        'same.ts': same,
        'same.mts': same,
        'tsconfig.json':
          '{ "compilerOptions": { "module": "nodenext" }, "ts-node": { "transpileOnly": true } }',
      });
      expect(output).to.equal('1 table, 2 rows: no finding.\n');
    },
  );

  it('allowEffects lifts the fence for its own table alone', async () => {
    const test = (name) =>
      `(a, b) => { if (a !== b) fs.writeFileSync('${name}', ''); assert.equal(a, b); }`;
    const { output, code, cwd } = await audited(
      `specifyEach(${TABLE}, { allowEffects: true }, ${test('allowed')});\nspecifyEach(${TABLE}, ${test('touched.log')});`,
    );
    expect(output)
      .to.match(/^a.js:3 +not tried/)
      .and.include('4 rows: no finding. 2 rows were not tried');
    expect([code, existsSync(join(cwd, 'allowed'))]).to.deep.equal([0, true]);
    expectUntouched(cwd);
  });

  describe('a native addon', () => {
    // Jest's resolver is an addon that every install of this project has.
    const LOAD = `require(${JSON.stringify(require.resolve('unrs-resolver'))});`;
    const spec = (options) =>
      `${HEAD} ${LOAD}\nspecifyEach.yields(${TABLE}, ${options}, (a) => a);`;

    specifyEach(
      `
        #| command        | options                | says                         |
         | audit          | {}                     | native code cannot be fenced |
         | audit          | { allowEffects: true } | no finding                   |
         | suggest a.js:2 | {}                     | native code cannot be fenced |
         | suggest a.js:2 | { allowEffects: true } | a.js:2                       |
      `,
      'has %command with %options say %says',
      async (command, options, says) => {
        const cwd = project({ 'a.js': spec(options) });
        expect((await shell(cwd, `specify-each ${command} -- mocha a.js`)).output).to.include(says);
      },
    );
  });

  describe('suggest', () => {
    async function suggested(body) {
      const cwd = project({
        'clean.js': `const fs = require('node:fs');\nexports.clean = (n) => { ${body} return n > 5 ? 'big' : 'small'; };`,
        'a.js': `${HEAD}\nspecifyEach.yields('#| n: number | size |\\n| 2 | small |', { allowEffects: true }, require('./clean').clean);`,
      });
      const run = await shell(cwd, 'specify-each suggest a.js:2');
      expectUntouched(cwd);
      return run;
    }

    specifyEach(
      [`${REMOVE};`, `try { ${REMOVE}; } catch {}`, `setTimeout(() => ${REMOVE}, 20);`],
      'does not search if a row does %body',
      async (body) => {
        const { output, code } = await suggested(body);
        expect(output).to.equal(
          'specify-each: a row of this table calls fs.rmSync at clean.js:2, which no made-up input may do. Stub that call in a hook.\n',
        );
        expect(code).to.equal(1);
      },
    );

    it('reports a made-up input that has an effect, and does not suggest it', async () => {
      const { output, code } = await suggested(`if (n < 0) ${REMOVE};`);
      expect(output).to.include('The function calls fs.rmSync at clean.js:2 for n: -1');
      expect(output)
        .to.match(/^ +\| 6 /m)
        .and.not.match(/^ +\| -/m);
      expect(code).to.equal(0);
    });
  });
});
