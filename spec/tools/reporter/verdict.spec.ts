// The counts and the exit status are those of `spec`, whatever goes wrong in the reporter.

import { expect } from 'chai';
import Mocha from 'mocha';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import sinon from 'sinon';
import { specifyEach } from '../../../src';
import { warningsOf } from '../../support/errors';
import { folderWith } from '../../support/files';
import { reported } from '../../support/reporter';

const SOURCE = join(__dirname, '../../../src');
const FOLDERS = ['tools/reporter', 'tools/reporter/page', 'runners/mocha/view'];
const { Base } = Mocha.reporters;

const SPEC = `describe('suite', () => {
  yields('| 1 | 1 |\\n| 2 | 3 |\\n| 4 | 4 | # @skip', (text) => text);
  yields([['a\\nb', 'a\\nb\\n']], (text) => text);
  specifyEach('| a |', async (a) => { throw new Error('row reason', { cause: new Error('why') }); });
  it('passes', () => {});
  it('fails', () => expect(1, 'plain reason').to.equal(2));
});`;

/** Each function that a module exports, and each method of a class that it exports. */
function stepsIn(file) {
  const exported = require(join(SOURCE, file));
  return Object.entries(exported).flatMap(([name, value]) => {
    if (typeof value !== 'function' || value === Base) return [];
    if (!String(value).startsWith('class')) return [{ step: name, holder: exported, key: name }];
    const methods = Object.entries(Object.getOwnPropertyDescriptors(value.prototype));
    return methods
      .filter(([key, { value: method }]) => key !== 'constructor' && method)
      .map(([key]) => ({ step: `${name}#${key}`, holder: value.prototype, key }));
  });
}

/** These are the guard itself, and the method that calls it last. */
const GUARDS = ['guarded', 'withGuardedListeners', 'TableReporter#done'];
const STEPS = FOLDERS.flatMap((folder) =>
  readdirSync(join(SOURCE, folder))
    .filter((name) => name.endsWith('.ts'))
    .flatMap((name) => stepsIn(`${folder}/${name}`)),
).filter(({ step }) => !GUARDS.includes(step));

/** The listeners, of which nothing is left to print if they fail as a whole. */
const LISTENERS = ['TableReporter#onFail', 'TableReporter#onRunEnd'];

async function reportedWithFault(holder, key) {
  const stub = sinon.stub(holder, key).throws(new Error('injected'));
  const reporterOptions = { markdown: join(folderWith(), 'page.md') };
  let result;
  try {
    await warningsOf(async () => (result = await reported(SPEC, { reporterOptions, slow: -1 })));
  } finally {
    stub.restore();
  }
  return { ...result, wasReached: stub.called };
}

describe('the verdict under the reporter', () => {
  specifyEach(
    STEPS.map(({ step }) => step),
    'stands if %step throws',
    async (step) => {
      const { holder, key } = STEPS.find((one) => one.step === step);
      const { failures, output, wasReached } = await reportedWithFault(holder, key);
      expect(wasReached, 'the spec reaches this step').to.equal(true);
      expect(failures).to.equal(4);
      if (LISTENERS.includes(step)) return;
      expect(output).to.match(/2 passing\s+1 pending\s+4 failing[^]*row reason[^]*plain reason/);
    },
  );

  specifyEach(
    ['list', 'generateDiff', 'color', 'showDiff'],
    "stands if Mocha's own %name throws",
    async (name) => {
      const { failures, wasReached } = await reportedWithFault(Base, name);
      expect([failures, wasReached]).to.deep.equal([4, true]);
    },
  );

  it('has Mocha list a row that cannot be drawn, under a line that says so', async () => {
    const { list } = await reportedWithFault(
      require('../../../src/tools/reporter/record'),
      'drawRecord',
    );
    expect(list).to.match(
      /could not draw this failure as a row \(injected\), so Mocha lists it:\s+2\) suite\s+col1/,
    );
    expect(list.match(/could not draw/g)).to.have.length(1);
  });

  it("names a failure on which Mocha's own list throws, and lists the others", async () => {
    const { failures, list } = await reported(`
      it('odd', () => { throw Object.assign(new Error('first'), { inspect() { throw 1; } }); });
      it('usual', () => { throw new Error('second'); });`);
    expect(failures).to.equal(2);
    expect(list).to.match(/1\) odd: first[^]*2\) usual:\s+Error: second/);
  });
});
