// No command leaves a process behind, or waits for one that a test has started.

import { expect } from 'chai';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { specifyEach } from '../../src';
import { findProcess } from '../../src/in-test/protocol/processes';
import { projectWith, shell, start } from '../support/project';

/** A hook starts a helper that heeds no signal, and notes its id and that of Mocha. */
const specWith = (test, detached = false) => `const fs = require('node:fs');
  const { specifyEach } = require('specify-each');
  before(() => {
    const options = { stdio: 'inherit', detached: ${detached} };
    const helper = require('node:child_process').spawn('sh', ['-c', 'trap "" INT TERM; exec sleep 120'], options);
    helper.unref();
    fs.appendFileSync('pids', helper.pid + ' ' + process.pid + ' ');
  });
  specifyEach.yields('#| a | b | c |\\n| x | x | x |\\n| y | y | y |', ${test});`;

/** Like an endless loop, it keeps Mocha from heeding a signal, but it takes no processor time. */
const BLOCK = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);';

const project = (spec) =>
  projectWith({ 'a.js': spec, 'package.json': '{ "scripts": { "test": "mocha a.js" } }' });

async function until(isDone) {
  while (!isDone()) await setTimeout(20);
}

/** A process that has ended, and that its parent has not yet reaped, has no words. */
const isRunning = (pid) => /^(?!\[)./.test(findProcess(pid)?.words[0] ?? '');

/** A signal takes a moment, so this waits. The test's timeout is shorter than the helper's sleep. */
function untilAllHaveEnded(cwd) {
  const pids = readFileSync(join(cwd, 'pids'), 'utf8').trim().split(' ').map(Number);
  return until(() => !pids.some(isRunning));
}

describe('nothing is left running', () => {
  specifyEach(
    ['audit -- mocha a.js', 'audit -- npm test'],
    'after a trial of %command has hung',
    async (command) => {
      const cwd = project(specWith(`(a, b) => { if (a === 'x' && b === 'y') ${BLOCK} return a; }`));
      const { output } = await shell(cwd, `specify-each ${command}`);
      expect(output).to.equal('1 table, 2 rows: no finding.\n');
      await untilAllHaveEnded(cwd);
    },
  );

  specifyEach(
    `
      #| signal  | command                    | detached |
       | SIGINT  | audit -- mocha a.js        | false    |
       | SIGTERM | audit -- npm test          | true     |
       | SIGINT  | update -- npm test         | true     |
       | SIGTERM | update -- npm test         | false    |
       | SIGTERM | run a.js:9 -- npm test     | false    |
       | SIGINT  | suggest a.js:9 -- npm test | false    |
    `,
    'after %signal to %command',
    async (signal, command, detached) => {
      const cwd = project(specWith(`(a, b) => { ${BLOCK} }`, detached));
      const child = start(cwd, `exec specify-each ${command}`);
      child.stdout.resume();
      await until(() => existsSync(join(cwd, 'pids')));
      child.kill(signal as NodeJS.Signals);
      expect(await once(child, 'close')).to.deep.equal([130, null]);
      await untilAllHaveEnded(cwd);
    },
  );
});
