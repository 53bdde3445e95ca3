// The text of printed commands. spec/e2e/commands.spec.ts pastes them into a shell.

import { expect } from 'chai';
import { join } from 'node:path';
import sinon from 'sinon';
import { specifyEach, table } from '../../../src';
import { START_DIRECTORY } from '../../../src/base/system';
import { RUNNERS } from '../../../src/runners/list';
import { fillCommand, rerunCommand } from '../../../src/runners/report/rerun';
import { shellQuote } from '../../../src/runners/report/shell';
import { readCommand } from '../../../src/tools/cli/command';
import { folderWith } from '../../support/files';

const USUAL_ENVIRONMENT = {
  PWD: START_DIRECTORY,
  NODE_OPTIONS: '',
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
  const specFile = join(START_DIRECTORY, 'test/a.js');
  return { ...runner, specFile, commandLine: () => ({ args }), ...more };
}

function printedFor(typed, variables = {}, more = {}) {
  setEnvironment(variables);
  return rerunCommand('a.js', [1], launchOf(typed, more));
}

/** What stands after `--`, or the default command if nothing does. */
function runnerPartFor(typed, variables = {}, more = {}) {
  return printedFor(typed, variables, more).replace(/^.*?a\.js:1( -- )?/, '') || 'mocha';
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
      #| case                                       | typed                             | printed                            |
       | keeps a flag that it has never heard of    | mocha --novel x -Z                | mocha --novel x -Z                 |
       | keeps the specs that may set up the others | mocha test/setup.js test/a.js     | mocha test/setup.js test/a.js      |
       | drops a filter with its value              | mocha -g x --invert --exit        | mocha --exit                       |
       | drops a filter that is joined to its value | mocha --grep=x                    | mocha                              |
       | drops watching and debugging               | mocha --watch --inspect-brk=9229  | mocha                              |
       | drops what run has added                   | mocha --watch=false --no-parallel | mocha                              |
       | names the spec, before a flag with a list  | jest --projects x y               | jest test/a.js --projects x y      |
       | drops the other specs                      | jest test/b.js test/a.js --ci     | jest test/a.js --ci                |
       | keeps a file that may be a value           | jest -c jest.js                   | jest test/a.js -c jest.js          |
       | keeps a folder that has the spec           | playwright test -c test           | playwright test -c test            |
       | puts run in place of watch                 | vitest watch -t x --pool=forks    | vitest run test/a.js --pool=forks  |
       | drops the line of another test             | vitest test/a.js:9                | vitest run test/a.js               |
       | puts the spec last for Node                | node --import tsx --test          | node --test --import tsx test/a.js |
       | gives Deno all permissions, once           | deno test -A --allow-read         | deno test -A test/a.js             |
    `,
    { label: 'case' },
    (typed) => runnerPartFor(typed),
  );

  it("names only the spec, where a shell has put many in place of Mocha's pattern", () => {
    const files = Array.from({ length: 11 }, (_, n) => `test/${n}.js`);
    expect(runnerPartFor(`mocha ${files.join(' ')} --exit`)).to.equal('mocha test/a.js --exit');
  });

  it("starts the runner's script through Node, if Node had flags", () => {
    const script = join(START_DIRECTORY, 'node_modules/jest/bin/jest.js');
    const node = { script, flags: ['--experimental-vm-modules', '--inspect'] };
    expect(runnerPartFor('jest', {}, { commandLine: () => ({ args: [], node }) })).to.equal(
      'node --experimental-vm-modules node_modules/jest/bin/jest.js test/a.js',
    );
  });

  it('keeps a spec whose name starts with a dash from being a flag', () => {
    const specFile = join(START_DIRECTORY, '-a.js');
    expect(runnerPartFor('jest', {}, { specFile })).to.equal('jest ./-a.js');
  });

  it('has paths from the folder of the shell, if a spec has left it', () => {
    const printed = printedFor('jest b.js', { PWD: '/else' }, { specFile: '/else/b.js' });
    expect(printed).to.equal(`npx specify-each run ${START_DIRECTORY}/a.js:1 -- jest b.js`);
  });

  describe('under a package script', () => {
    specifyEach.yields(
      table`
        #| case                                    | agent  | name | script                       | typed                  | printed              |
         | is that script                          | npm/10 | test | mocha --exit                 | mocha --exit           | npm test             |
         | has the name of any other               | npm/10 | unit | tsc && mocha                 | mocha                  | npm run unit         |
         | keeps what was added to it              | npm/10 | test | mocha -r a                   | mocha -r a -r b -g x   | npm test -- -r b     |
         | does not repeat an expanded pattern     | npm/10 | test | mocha test/*.js              | mocha test/a.js --exit | npm test -- --exit   |
         | needs no dashes for pnpm                | pnpm/9 | test | mocha                        | mocha --exit           | pnpm test --exit     |
         | is not Bun's own runner                 | bun/1  | test | mocha                        | mocha                  | bun run test         |
         | is the command, under npx               | npm/10 | npx  | mocha                        | mocha --exit           | mocha --exit         |
         | is the command, if output is piped      | npm/10 | test | mocha \| tee log             | mocha                  | mocha                |
         | is the command, if another comes last   | npm/10 | test | mocha a && mocha b           | mocha a                | mocha a              |
         | is the command, if another runner is    | npm/10 | test | jest                         | mocha                  | mocha                |
         | is the command, if a filter would clash | npm/10 | test | vitest -t x                  | vitest -t x            | vitest run test/a.js |
         | is the command, if the script is ours   | npm/10 | fill | specify-each update -- mocha | mocha                  | mocha                |
      `,
      { label: 'case' },
      (agent, name, script, typed) =>
        runnerPartFor(typed, {
          npm_config_user_agent: agent,
          npm_lifecycle_event: name,
          npm_lifecycle_script: script,
        }),
    );

    it('is the command, if the script belongs to another folder', () => {
      const script = { npm_lifecycle_event: 'test', npm_lifecycle_script: 'mocha' };
      const variables = { ...script, npm_package_json: '/else/package.json' };
      expect(runnerPartFor('mocha --exit', variables)).to.equal('mocha --exit');
    });

    it('gets no flag from run that the script has already', () => {
      process.chdir(folderWith({ 'package.json': '{ "scripts": { "test": "vitest --run" } }' }));
      try {
        expect(readCommand(['npm', 'test']).withFlags(['-x'])).to.deep.equal([
          'npm',
          'test',
          '--',
          '-x',
        ]);
      } finally {
        process.chdir(START_DIRECTORY);
      }
    });
  });

  specifyEach.yields(
    `
      #| case                            | NODE_OPTIONS                        | script                           | start                           |
       | has NODE_OPTIONS                | --import tsx                        |                                  | NODE_OPTIONS='--import tsx' npx |
       | leaves out a debugger           | --inspect                           |                                  | npx                             |
       | leaves out the loaders of Yarn  | --require /a/.pnp.cjs --no-warnings |                                  | NODE_OPTIONS=--no-warnings npx  |
       | leaves NODE_OPTIONS to a script | --no-warnings                       | NODE_OPTIONS=--no-warnings mocha | npx                             |
    `,
    { label: 'case' },
    (NODE_OPTIONS, script) => {
      const variables = { NODE_OPTIONS, npm_lifecycle_event: 'test', npm_lifecycle_script: script };
      return printedFor('mocha', variables).split(' specify-each')[0];
    },
  );

  specifyEach.named(
    [
      { under: 'Deno', holder: globalThis, key: 'Deno', start: 'deno run -A npm:specify-each' },
      { under: 'Bun', holder: globalThis, key: 'Bun', start: 'bunx specify-each' },
      { under: "Plug'n'Play", holder: process.versions, key: 'pnp', start: 'yarn specify-each' },
    ],
    'starts with %start under %under',
    ({ holder, key, start }) => {
      sinon.define(holder, key, '1');
      expect(printedFor('mocha')).to.equal(`${start} run a.js:1`);
    },
  );

  it('starts with pnpm exec under pnpm', () => {
    const printed = printedFor('mocha', { npm_config_user_agent: 'pnpm/10 node/v20' });
    expect(printed).to.equal('pnpm exec specify-each run a.js:1');
  });

  it('is the variable, or the start of a command, where the command line is unknown', () => {
    const unknown = { commandLine: () => undefined };
    expect(printedFor('mocha', {}, unknown)).to.equal('put SPECIFY_ROW=a.js:1 before your command');
    expect(fillCommand(launchOf('mocha', unknown))).to.equal(
      'Fill it in: put npx specify-each update -- before your command',
    );
  });

  it('fills in a ? with the same flags, unless the spec is compiled', () => {
    setEnvironment({});
    const launch = launchOf('mocha --exit');
    expect(fillCommand(launch)).to.equal('Fill it in: npx specify-each update -- mocha --exit');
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
