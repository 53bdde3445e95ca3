import { expect } from 'chai';
import { fields, outline, specifyEach, tableFile } from '../../src';
import { firstLine, loadError, refusalsOf } from '../support/errors';
import { fileWith } from '../support/files';
import { run, statesOf } from '../support/mocha';

describe('with', () => {
  it('declares each row through the given function', async () => {
    const seen = [];
    const test = (title, body) => seen.push(title) && it(title, body);
    const states = await statesOf(() => {
      specifyEach.with(test)('| a |\n| b | # @skip', '%word', (word) => {});
      specifyEach.with(test).yields('| c | C |', '%col1', String);
      outline.with(test)(':n', [{ n: 'd' }], () => {});
    });
    expect([seen, states]).to.deep.equal([
      ['a', 'b', 'c', 'd'],
      ['passed', 'pending', 'failed', 'passed'],
    ]);
  });

  specifyEach.yields(
    [
      {
        case: 'text in place of a function',
        declare: () => specifyEach.with('it' as never),
        error: '"with" needs the runner\'s test function, but got "it"',
      },
      {
        case: 'a function that returns no test',
        declare: () => specifyEach.with(() => {})('| a |', () => {}),
        error: 'the function given to "with" returned no test',
      },
      {
        case: '.only, which the function lacks',
        declare: () => specifyEach.with((title) => it(title))['only']('| a |', () => {}),
        error: 'this table needs .only, which the function given to "with" does not have',
      },
      {
        case: 'a context, which Mocha does not pass',
        declare: () => specifyEach.named('| a |\n| 1 |', (({ a }, { page }) => {}) as never),
        error: 'the callback has 2 parameters, but gets its row as one object',
      },
    ],
    { label: 'case' },
    (declare) => firstLine(loadError(declare)),
  );
});

describe('allowEmpty', () => {
  const file = (name, content, options?) => tableFile(fileWith(name, content), options);
  const EMPTY = [
    () => [],
    () => '',
    () => '#| a | b |',
    () => '| a |\n|---|',
    () => fields('a'),
    () => file('a.csv', ''),
    () => file('a.csv', 'a,b\n', { header: true }),
    () => file('a.md', '| a |\n|---|\n'),
    () => file('a.json', '[]'),
    () => file('a.yaml', '- a: 1', { filter: () => false }),
  ];

  specifyEach(EMPTY, 'gives one skipped test for empty table %#, as .skip does', async (table) => {
    const results = await run(() => {
      specifyEach(table(), { allowEmpty: true }, () => {});
      specifyEach.yields.skip(table(), String);
      outline(table(), { allowEmpty: true }, () => {});
    });
    expect(
      results.map(({ title, state }) => `${title.replace(/\d+/, 'N')}: ${state}`),
    ).to.deep.equal(Array(3).fill('the table at line N has no rows: pending'));
    expect(loadError(() => specifyEach(table(), { allowEmpty: false }, () => {})).code).to.equal(
      'NO_ROWS',
    );
  });

  it('excuses no missing or malformed table, and changes nothing for one with rows', async () => {
    const declare = (table) => () => specifyEach(table, { allowEmpty: true }, () => {});
    expect(firstLine(loadError(() => declare(file('a.md', '# Cases\n'))()))).to.equal(
      'this file has no table',
    );
    expect(loadError(declare('a | b\nc')).code).to.equal('ROW_WIDTH');
    expect(await statesOf(declare([1, 2]))).to.deep.equal(['passed', 'passed']);
  });
});

describe('a result that checks nothing', () => {
  specifyEach.yields(
    [
      {
        case: 'false',
        callback: (a) => false,
        problems: Array(2).fill('the callback returned false, and asserted nothing by that'),
      },
      {
        case: 'false in a promise',
        callback: async (a) => false,
        problems: Array(2).fill('the callback returned false, and asserted nothing by that'),
      },
      {
        case: 'a generator',
        callback: function* (a) {},
        problems: Array(2).fill('the callback is a generator, and this runner never runs its body'),
      },
      { case: 'true', callback: (a) => true, problems: [] },
      { case: 'zero', callback: (a) => 0, problems: [] },
      { case: 'an assertion', callback: (a) => expect(a).to.be.a('string'), problems: [] },
      {
        case: 'false from a callback with done',
        callback: (a, done) => Boolean(done()),
        problems: [],
      },
    ],
    { desc: 'fails with these errors: %case', label: 'case' },
    async (callback) => {
      const messages = await refusalsOf(() => specifyEach('| 1 |\n| 2 |', callback));
      return messages.map((text) => text.split('\n')[0]);
    },
  );
});
