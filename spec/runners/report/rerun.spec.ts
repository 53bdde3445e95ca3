// The text of printed commands. spec/e2e/commands.spec.ts pastes them into a shell.

import { expect } from 'chai';
import fc from 'fast-check';
import { join } from 'node:path';
import sinon from 'sinon';
import { specifyEach, table } from '../../../src';
import { fs, START_DIRECTORY } from '../../../src/base/system';
import { RUNNERS } from '../../../src/runners/list';
import { fillCommand, rerunCommand } from '../../../src/runners/report/rerun';
import { shellQuote } from '../../../src/runners/report/shell';
import { holds } from '../../support/property';

const USUAL_ENVIRONMENT = {
  PWD: START_DIRECTORY,
  SPECIFY_EACH_ROWS: '',
  npm_config_user_agent: '',
  npm_lifecycle_event: '',
  npm_lifecycle_script: '',
  npm_package_json: join(START_DIRECTORY, 'package.json'),
};

function setEnvironment(variables) {
  Object.assign(process.env, USUAL_ENVIRONMENT, variables);
}

/** How the spec test/a.js was started, from a command line such as `mocha --exit`. */
function launchOf(typed, more = {}) {
  const [program, ...args] = typed.split(' ');
  const runner = RUNNERS.find(({ command }) => command[0] === program);
  return { ...runner, specFile: join(START_DIRECTORY, 'test/a.js'), args, ...more };
}

function printedFor(typed, variables = {}, more = {}) {
  setEnvironment(variables);
  return rerunCommand('a.js', [1], launchOf(typed, more));
}

function runnerPartFor(typed, variables = {}, more = {}) {
  return printedFor(typed, variables, more).split(' -- ')[1];
}

/** Gives the project these scripts, and the variables with which a manager runs one of them. */
function inScript(name, text, more = {}) {
  sinon.restore();
  sinon
    .stub(fs, 'readFileSync')
    .withArgs(USUAL_ENVIRONMENT.npm_package_json)
    .returns(JSON.stringify({ scripts: { [name]: text } }));
  return { npm_lifecycle_event: name, npm_lifecycle_script: text, ...more };
}

describe('a printed command', () => {
  let environment;
  beforeEach(() => {
    environment = { ...process.env };
  });
  afterEach(() => {
    sinon.restore();
    for (const name of Object.keys(USUAL_ENVIRONMENT)) delete process.env[name];
    Object.assign(process.env, environment);
  });

  specifyEach.yields(
    `
      #| case                                    | typed                    | printed              |
       | names the spec of a runner with no flag | mocha                    | mocha test/a.js      |
       | leaves out the other specs              | jest test/b.js test/a.js | jest test/a.js       |
       | has the runner's own verb               | vitest watch             | vitest run test/a.js |
       | passes over the flag that update adds   | mocha --watch=false      | mocha test/a.js      |
       | is the placeholder after any other flag | mocha --exit             | YOUR_TEST_COMMAND    |
       | is the placeholder after a filter       | mocha -g x               | YOUR_TEST_COMMAND    |
    `,
    { label: 'case' },
    (typed) => runnerPartFor(typed),
  );

  specifyEach.named(
    [
      { where: 'Node has flags', more: { hasNodeFlags: true } },
      { where: 'the arguments cannot be seen', more: { args: undefined } },
      { where: 'the spec is not known', more: { specFile: undefined } },
    ],
    'is the placeholder where %where',
    ({ more }) => expect(runnerPartFor('mocha', {}, more)).to.equal('YOUR_TEST_COMMAND'),
  );

  it('passes over the filter that run adds, but only under run', () => {
    const typed = 'jest --testNamePattern=a';
    expect(runnerPartFor(typed, { SPECIFY_EACH_ROWS: '/rows' })).to.equal('jest test/a.js');
    expect(runnerPartFor(typed)).to.equal('YOUR_TEST_COMMAND');
  });

  it('keeps a spec whose name starts with a dash from being a flag', () => {
    const specFile = join(START_DIRECTORY, '-a.js');
    expect(runnerPartFor('jest', {}, { specFile })).to.equal('jest ./-a.js');
  });

  it('has paths from the folder of the shell, if a spec has left it', () => {
    const printed = printedFor('jest b.js', { PWD: '/else' }, { specFile: '/else/b.js' });
    expect(printed).to.equal(`npx specify-each run ${START_DIRECTORY}/a.js:1 -- jest b.js`);
  });

  it('never has a word of a flag, a value or a script', () => {
    const words = fc.array(
      fc.constantFrom('--key=SECRET', '--key', 'SECRET', '-kSECRET', '--SECRET', 'test', '$KEY'),
      { maxLength: 4 },
    );
    const runners = fc.constantFrom(...RUNNERS.map(({ command }) => command.join(' ')));
    holds(
      fc.property(runners, words, words, fc.boolean(), (runner, own, added, isScript) => {
        const text = ['KEY=SECRET', runner, ...own].join(' ');
        setEnvironment(isScript ? inScript('test', text) : {});
        const launch = launchOf([runner, ...own, ...added].join(' '));
        expect(rerunCommand('a.js', [1], launch) + fillCommand(launch)).to.not.include('SECRET');
      }),
    );
  });

  describe('under a package script', () => {
    specifyEach.yields(
      table`
        #| case                                     | agent  | name | script                       | typed                     | printed               |
         | is that script                           | npm/10 | test | mocha --exit                 | mocha --exit              | npm test              |
         | has the name of any other                | npm/10 | unit | tsc && mocha                 | mocha                     | npm run unit          |
         | is that script, with a pattern           | npm/10 | test | mocha test/*.js              | mocha test/a.js test/b.js | npm test              |
         | is that script, with a variable          | pnpm/9 | test | mocha --key=$KEY             | mocha --key=x             | pnpm test             |
         | is that script, under Node               | npm/10 | test | node --test                  | node                      | npm test              |
         | is not Bun's own runner                  | bun/1  | test | mocha                        | mocha                     | bun run test          |
         | is not it, if a value was added          | npm/10 | test | mocha -r a                   | mocha -r a -r b           | YOUR_TEST_COMMAND     |
         | is not it, if a flag follows a pattern   | npm/10 | test | mocha *.js                   | mocha a.js --exit         | YOUR_TEST_COMMAND     |
         | is not it, if output is piped            | npm/10 | test | mocha \| tee log             | mocha                     | mocha test/a.js       |
         | is not it, if another command comes last | npm/10 | test | mocha && npm publish         | mocha                     | mocha test/a.js       |
         | is not it, if another runner does        | npm/10 | test | jest                         | mocha                     | mocha test/a.js       |
         | is not it, if a flag would be a path     | npm/10 | test | node --test test             | node                      | node --test test/a.js |
         | is not it, if a filter would clash       | npm/10 | test | vitest -t x                  | vitest -t x               | YOUR_TEST_COMMAND     |
         | is not it, if the script is ours         | npm/10 | fill | specify-each update -- mocha | mocha                     | mocha test/a.js       |
      `,
      { label: 'case' },
      (agent, name, script, typed) =>
        runnerPartFor(typed, inScript(name, script, { npm_config_user_agent: agent })),
    );

    specifyEach.named(
      [
        { when: 'it belongs to another folder', more: { npm_package_json: '/else/package.json' } },
        { when: 'pnpm has added to it', more: { npm_lifecycle_script: 'mocha -r ./setup.js' } },
        { when: 'package.json lacks it, as under bunx', more: { npm_lifecycle_event: 'bunx' } },
      ],
      'is not the script if %when',
      ({ more }) => {
        const variables = inScript('test', 'mocha', more);
        const inWorker = { args: undefined };
        expect(runnerPartFor('mocha', variables, inWorker)).to.equal('YOUR_TEST_COMMAND');
      },
    );

    it('is the script in a worker, which sees nothing added', () => {
      const variables = inScript('test', 'mocha --parallel');
      expect(runnerPartFor('mocha', variables, { args: undefined })).to.equal('npm test');
    });
  });

  specifyEach.named(
    [
      { under: 'Deno', holder: globalThis, key: 'Deno', start: 'deno run -A npm:specify-each' },
      { under: 'Bun', holder: globalThis, key: 'Bun', start: 'bunx specify-each' },
      { under: "Plug'n'Play", holder: process.versions, key: 'pnp', start: 'yarn specify-each' },
    ],
    'starts with %start under %under',
    ({ holder, key, start }) => {
      sinon.define(holder, key, '1');
      expect(printedFor('mocha')).to.equal(`${start} run a.js:1 -- mocha test/a.js`);
    },
  );

  it('starts with pnpm exec under pnpm', () => {
    const printed = printedFor('mocha', { npm_config_user_agent: 'pnpm/10 node/v20' });
    expect(printed).to.equal('pnpm exec specify-each run a.js:1 -- mocha test/a.js');
  });

  it('fills in a ? with the same command, unless the spec is compiled', () => {
    setEnvironment({});
    const launch = launchOf('mocha');
    expect(fillCommand(launch)).to.equal('Fill it in: npx specify-each update -- mocha test/a.js');
    expect(fillCommand(launch, true)).to.include('--enable-source-maps');
  });

  specifyEach.yields(
    [
      ['linux', 'a\n', "$'\\x61\\x0a'"],
      ['linux', 'a b', "'a b'"],
      ['win32', 'C:/a-b.js:1', 'C:/a-b.js:1'],
      ['win32', 'a b', '"a b"'],
      ['win32', 'a"\n', '"a""\\n"'],
    ],
    'on %col1 quotes %{col2} as %col3',
    (platform, word) => {
      sinon.stub(process, 'platform').value(platform);
      return shellQuote(word);
    },
  );
});
