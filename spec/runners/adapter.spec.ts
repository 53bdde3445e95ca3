// What the adapters of all runners but Mocha share, tried with an adapter that only takes notes.

import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { specifyEach } from '../../src';
import { makeSpecifyEach } from '../../src/api/each';
import { runnerFrom } from '../../src/runners/adapter';
import { ExpectedFailure, isExcused } from '../../src/runners/expected-failure';
import { MOCHA } from '../../src/runners/list';
import { aboveFrames, styleOf } from '../../src/runners/report/row';
import { noFailingGroups } from '../../src/runners/runner';
import { ROWS_FOLDER } from '../../src/runners/selection';
import { errorOf, expectError, firstLine } from '../support/errors';
import { folderWith } from '../support/files';

function notingRunner() {
  const declared = [];
  const runner = runnerFrom({
    facts: MOCHA,
    style: () => styleOf(MOCHA, __filename, aboveFrames),
    test: (declaration) => declared.push(declaration),
    group(declaration, fill) {
      declared.push(declaration);
      fill();
    },
  });
  return { declared, each: makeSpecifyEach(runner) };
}

describe('SPECIFY_ROW in a runner that loads each file apart', () => {
  const FIRST = '| first |';
  const SECOND = '| second |';
  const lineOf = (word) =>
    readFileSync(__filename, 'utf8')
      .split('\n')
      .findIndex((line) => line.includes(`'| ${word} |';`)) + 1;

  /** Each test as `title: mode`, and the error of the check if there is one. */
  function declaredWith(variables) {
    const { declared, each } = notingRunner();
    Object.assign(process.env, variables);
    try {
      each(FIRST, '%word', (word) => {});
      each(SECOND, '%word', (word) => {});
    } finally {
      for (const name of Object.keys(variables)) delete process.env[name];
    }
    const check = declared.find(({ title }) => title === 'SPECIFY_ROW');
    return {
      tests: declared.map(({ title, mode }) => `${title}: ${mode ?? 'run'}`).join(', '),
      check,
    };
  }

  it('changes nothing if it is not set', () => {
    expect(declaredWith({}).tests).to.equal('first: run, second: run');
  });

  it('focuses on its row', () => {
    const { tests } = declaredWith({ SPECIFY_ROW: `${__filename}:${lineOf('first')}` });
    expect(tests).to.equal('first: only, second: skip');
  });

  it('declares a check that passes if a later table has the row', () => {
    const { tests, check } = declaredWith({ SPECIFY_ROW: `${__filename}:${lineOf('second')}` });
    expect(tests).to.equal('SPECIFY_ROW: only, first: skip, second: only');
    expect(check.run).to.not.throw();
  });

  specifyEach(
    [`${__filename}:1`, 'gone.js:1'],
    { desc: (_, n) => `declares one failing check, in case ${n}` },
    (place) => {
      const { tests, check } = declaredWith({ SPECIFY_ROW: place });
      expect(tests).to.equal('SPECIFY_ROW: only, first: skip, second: skip');
      expect(firstLine(errorOf(check.run))).to.include('but no row is there');
    },
  );

  it('leaves the check to another spec, or to the command', () => {
    for (const variables of [
      { SPECIFY_ROW: 'package.json:1' },
      { SPECIFY_ROW: `${__filename}:1`, [ROWS_FOLDER]: folderWith() },
    ])
      expect(declaredWith(variables).tests).to.equal('first: skip, second: skip');
  });
});

describe('an expected failure', () => {
  it('is excused by the innermost group alone', () => {
    const [inner, outer] = [0, 1].map(() => ({ expected: new ExpectedFailure(undefined) }));
    expect(isExcused([{}, inner, outer], 'failed')).to.equal(true);
    expect([inner, outer].map(({ expected }) => expected.failed)).to.deep.equal([true, false]);
  });

  it('excuses nothing else, and nothing outside a marked group', () => {
    const marked = { expected: new ExpectedFailure(undefined) };
    expect([isExcused([marked], 'passed'), isExcused([{}], 'failed')]).to.deep.equal([
      false,
      false,
    ]);
  });

  it('on a group is refused in words that give the way out', () => {
    expectError(
      noFailingGroups('Bun'),
      'UNSUPPORTED',
      'Bun does not tell how the tests of a group have ended, which @fails on a group needs',
      'Give the outline a title, which makes each row one test.',
    );
  });
});
