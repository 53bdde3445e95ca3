import { expect } from 'chai';
import childProcess from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import sinon from 'sinon';
import { specifyEach } from '../../../src';
import processes = require('../../../src/in-test/protocol/processes');
import { findCommandRun, startsRunner } from '../../../src/in-test/protocol/command-run';
import { folderWith } from '../../support/files';

describe('the command line of a process', () => {
  specifyEach.yields(
    `
      #| command line                                                     | starts a runner: boolean |
       | node /app/node_modules/.bin/mocha a.js                           | true                     |
       | /usr/bin/node --no-warnings /app/node_modules/mocha/bin/mocha.js | true                     |
       | node /app/node_modules/.bin/jest                                 | true                     |
       | node /app/node_modules/vitest/vitest.mjs run                     | true                     |
       | node (vitest)                                                    | true                     |
       | node --test a.test.js                                            | true                     |
       | node /app/node_modules/.bin/playwright test                      | true                     |
       | bun test                                                         | true                     |
       | /opt/deno test -A                                                | true                     |
       | node (vitest 1)                                                  | false                    |
       | node /app/node_modules/vitest/dist/workers/forks.js              | false                    |
       | node /app/node_modules/jest-worker/build/processChild.js         | false                    |
       | node /app/node_modules/mocha/lib/nodejs/worker.js                | false                    |
       | node --test-name-pattern=a a.test.js                             | false                    |
       | node /app/vitest.mjs                                             | false                    |
       | npm exec vitest run                                              | false                    |
       | node /app/node_modules/.bin/ts-mocha a.ts                        | false                    |
       | sh -c mocha                                                      | false                    |
    `,
    startsRunner,
  );
});

describe('what the system tells of a process', () => {
  afterEach(() => sinon.restore());

  specifyEach(
    ['/proc', 'ps'],
    'has its parent and its words, from %source',
    async function (source) {
      if (source === 'ps' ? childProcess.spawnSync('ps').error : !fs.existsSync(source))
        this.skip();
      const child = childProcess.spawn('cat', ['-u']);
      child.stdin.write('started');
      await once(child.stdout, 'data');
      if (source === 'ps') sinon.stub(fs, 'readFileSync').throws();
      else sinon.stub(childProcess, 'spawnSync').throws();
      const found = processes.findProcess(child.pid);
      child.kill();
      expect(found).to.deep.equal({ parent: process.pid, words: ['cat', '-u'] });
    },
  );

  it('is nothing where there is neither', () => {
    sinon.stub(fs, 'readFileSync').throws();
    sinon.stub(childProcess, 'spawnSync').returns({ stdout: null });
    expect(processes.findProcess(process.pid)).to.equal(undefined);
  });
});

describe('a process with the variables of update', () => {
  const NAMES = ['SPECIFY_EACH_RESULTS', 'SPECIFY_EACH_MODE', 'SPECIFY_EACH_TEST_PROCESS'];
  const { pid, ppid } = process;
  const MOCHA = 'node /app/node_modules/.bin/mocha';
  /** The command's process, which is alive but is not the parent of this one. */
  let command;

  before(
    () => void (command = childProcess.spawn(process.execPath, ['-e', 'process.stdin.resume()'])),
  );
  after(() => void command.kill());
  afterEach(() => {
    sinon.restore();
    for (const name of NAMES) delete process.env[name];
  });

  function modeWith(run, { folder = folderWith(), starter = '', isTestProcess = true } = {}) {
    [folder, run, starter].forEach((value, at) => (process.env[NAMES[at]] = value));
    return findCommandRun(isTestProcess)?.mode;
  }

  specifyEach.yields(
    [
      ['its parent is the command', () => modeWith(`fill:${ppid}`), 'fill'],
      ['it is the command', () => modeWith(`prove:${pid}`), 'prove'],
      [
        'it has declared a table before',
        () => modeWith(`all:${ppid}`, { starter: `${pid}` }),
        'all',
      ],
      ['a test has started it', () => modeWith(`all:${ppid}`, { starter: `${ppid}` }), undefined],
      [
        'the folder is gone',
        () => modeWith(`all:${ppid}`, { folder: join(folderWith(), 'gone') }),
        undefined,
      ],
      ['there is no folder', () => modeWith(`all:${ppid}`, { folder: '' }), undefined],
      ['the mode is unknown', () => modeWith(`refill:${ppid}`), undefined],
      ['the process id is malformed', () => modeWith(`all:${ppid}x`), undefined],
      [
        'the command has ended',
        () => modeWith(`all:${childProcess.spawnSync(process.execPath, ['-v']).pid}`),
        undefined,
      ],
    ],
    'has the mode %col3 if %col1',
    (when, find) => find(),
  );

  // Each list has this process first, and then its ancestors. A number is the parent of the last one.
  specifyEach.yields(
    [
      ['the command started its runner', ['node worker.js', MOCHA, 'npm test'], 'all'],
      ['a test started its runner', [MOCHA, 'sh -c mocha', MOCHA], undefined],
      ['another shell started it', [MOCHA, 'bash', 0], undefined],
      ['its line ends at a process that is its own parent', [MOCHA, 'init', 9_000_001], undefined],
      ['the system tells of no process', [], 'all'],
    ],
    'has the mode %col3 if %col1',
    (when, line) => {
      const commands = line.filter((item) => typeof item === 'string');
      const top = line.find((item) => typeof item === 'number') ?? command.pid;
      const ids = [...commands.map((_, at) => (at === 0 ? pid : 9_000_000 + at)), top];
      sinon.stub(processes, 'findProcess').callsFake((id) => {
        const at = ids.indexOf(id);
        return commands[at] && { parent: ids[at + 1], words: commands[at].split(' ') };
      });
      return modeWith(`all:${command.pid}`);
    },
  );

  it('does not record for a live process that is no ancestor, as the system shows', function () {
    if (process.platform === 'win32') this.skip();
    expect(modeWith(`all:${command.pid}`)).to.equal(undefined);
  });

  specifyEach.yields(
    [
      [true, String(pid)],
      [false, ''],
    ],
    'names itself to its children if it runs tests: %col1',
    (isTestProcess) => {
      modeWith(`all:${ppid}`, { isTestProcess });
      return process.env.SPECIFY_EACH_TEST_PROCESS;
    },
  );
});
