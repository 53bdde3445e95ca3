// What a call hands to a runner that differs from Mocha.

import { expect } from 'chai';
import { stripVTControlCharacters, types } from 'node:util';
import { specifyEach, TableError, tableFile } from '../../src';
import { readCall } from '../../src/cases/call/arguments';
import { isBrokenCell } from '../../src/cases/error-flags';
import { makePlan } from '../../src/cases/plan';
import { emptyBatch, rowCases } from '../../src/cases/rows';
import { yieldCases } from '../../src/cases/yields/cases';
import { collectingIn } from '../../src/table/source';
import { errorOf } from '../support/errors';
import { fileWith } from '../support/files';

const TABLE = '#| a | b |\n| x | y |';

/** The callback is given as source, so that no compiler changes it. */
function casesOf(form, source, runner = {}, table: unknown = TABLE) {
  const warnings = [];
  const host = collectingIn(warnings);
  const plan = makePlan(readCall([table, (0, eval)(`(${source})`)], {}, form, runner), host);
  const tests = form === 'yields' ? yieldCases(plan) : rowCases(plan);
  return { tests, warnings, run: (extra?) => tests.run(tests.items[0], {}, extra) };
}

describe('a runner', () => {
  specifyEach.yields(
    [
      ['positional', '(a, b) => {}', [false, undefined, false]],
      ['positional', '(a, b, done) => {}', [true, undefined, false]],
      ['positional', '(a, b, { page }) => {}', [false, '{ page }', false]],
      ['named', '(row, { page }) => {}', [false, '{ page }', false]],
      ['positional', 'function* (a, b) {}', [false, undefined, true]],
      ['yields', 'function* (a) {}', [false, undefined, false]],
    ],
    'learns of done, a context and a generator in %col1 %col2',
    (form, source) => {
      const { callback } = casesOf(form, source, { passesContext: true }).tests;
      return [callback.takesDone, callback.contextPattern, callback.isGenerator];
    },
  );

  specifyEach(
    [
      ['positional', '(a, b, { page }) => {}', false],
      ['positional', '(a, b, { page }, ...more) => {}', true],
      ['named', '(row, other, done) => {}', true],
    ],
    'refuses %form %source',
    (form, source, passesContext) => {
      expect(errorOf(() => casesOf(form, source, { passesContext })).code).to.equal('PARAMETERS');
    },
  );

  it('passes its context after the cells', () => {
    const { run } = casesOf('positional', '(a, b, { page }) => a + b + page', {
      passesContext: true,
    });
    expect(run({ page: 'z' })).to.equal('xyz');
  });

  specifyEach.yields(
    [
      ['(a, b) => false', false, 1],
      ['(a, b) => false', true, 0],
      ['async (a, b) => false', true, 1],
    ],
    'that fails a returned false itself (%col2) has %col3 errors of ours for %col1',
    async (source, failsReturnedValues) => {
      const { run } = casesOf('positional', source, { failsReturnedValues });
      const [{ status }] = await Promise.allSettled([(async () => run())()]);
      return status === 'rejected' ? 1 : 0;
    },
  );

  it('gets a thenable that is no promise as it is, and unstarted', () => {
    const query = casesOf('positional', '(a, b) => ({ then() { throw new Error("started"); } })');
    expect(query.run()).to.have.keys('then');
  });

  it('gets the throw of a yields row, if it has no way to skip by throwing', () => {
    expect(casesOf('yields', '(a) => { throw new RangeError(); }').run).to.throw(RangeError);
  });

  specifyEach.yields(
    [
      [true, '(a) => [1]', false],
      [false, '(a) => [1]', true],
      [false, '(a) => 1', true],
    ],
    'that shows a diff (%col1) gets one in the message of %col2: %col3',
    (showsDiff, source) => {
      const { run } = casesOf('yields', source, { showsDiff }, [['x', [2]]]);
      try {
        return run();
      } catch (error) {
        // Node colours the diff in a terminal.
        const message = stripVTControlCharacters(error.message);
        return /^the result is \S.*, but the cell is \[ 2 \]\n\+ actual - expected\n/.test(message);
      }
    },
  );

  it('gets one skipped test for an empty table whose line is not known', () => {
    const { items, table } = emptyBatch({ site: {} } as never, undefined);
    expect(items.map(({ title, marks }) => [title, marks.skip])).to.deep.equal([
      ['this table has no rows', true],
    ]);
    expect(table.rows).to.deep.equal([]);
  });
});

describe('the row of a named callback', () => {
  const csv = () => tableFile(fileWith('a.csv', 'username,Age\nAda,36'));

  specifyEach.yields(
    [
      ['text', '(row) => row', 'plain a b'],
      ['text', '({ a, ...rest }) => rest', 'plain b'],
      ['text', '(_a) => (0, structuredClone)([]) && _a', 'proxy a b'],
      ['text', '(_a) => structuredClone([]) && _a', 'plain a b'],
      ['text', 'function () { return structuredClone([]) && arguments[0]; }', 'plain a b'],
      ['file', '(row) => row', 'proxy username Age'],
    ],
    'from %col1 for %col2 is %col3',
    (kind, source) => {
      const row = casesOf('named', source, {}, kind === 'file' ? csv() : TABLE).run();
      const isProxy = types.isProxy(row);
      return [isProxy ? 'proxy' : 'plain', ...Object.getOwnPropertyNames(row)].join(' ');
    },
  );

  it('from a file has its cells in other spellings, even if it is to be cloned', () => {
    const row = casesOf('named', '(row) => structuredClone(row) && row', {}, csv()).run();
    expect(row).to.include({ USERNAME: 'Ada', userName: 'Ada', UserName: 'Ada', age: '36' });
  });
});

describe('a fault in the table', () => {
  it('is no error of the code under test, whatever its name and its fields', () => {
    const ours = new TableError({ code: 'BAD_CELL', problem: 'a', remedy: 'b' });
    const theirs = Object.assign(new Error(), { inTable: true });
    expect([ours, theirs, 'TableError', null].map(isBrokenCell)).to.deep.equal(
      Array(4).fill(false),
    );
  });
});
