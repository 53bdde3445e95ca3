import { expect } from 'chai';
import { outline, specifyEach } from '../../src';
import { findSelection, Selection } from '../../src/runners/selection';
import { readRecords } from '../../src/base/records';
import { errorOf, expectError, loadError } from '../support/errors';
import { folderWith } from '../support/files';
import { run, statesOf, titlesOf } from '../support/mocha';

const ROWS = `#| n |
               | 1 |
               | 2 |`;
const HERE = 'spec/runners/selection.spec.ts';

function withVariables(variables, work) {
  Object.assign(process.env, variables);
  try {
    return work();
  } finally {
    for (const name of Object.keys(variables)) delete process.env[name];
  }
}

describe('a selection of rows', () => {
  specifyEach.yields(
    [
      [' a.js:1 ', ['a.js', 1]],
      ['C:\\a1:2b:c3:10:12', ['C:\\a1:2b:c3', 10, 12]],
      ['1:2', ['1', 2]],
      ['a:1b:2', ['a:1b', 2]],
      [
        'a.js',
        'throws /^SPECIFY_ROW is "a.js", which is not a file and a line\n  Write it like spec/',
      ],
      [':1', 'throws TableError'],
    ],
    (text) => {
      const { file, lines } = new Selection(text);
      return [file, ...lines];
    },
  );

  it('is none for a blank variable', () => {
    expect(withVariables({ SPECIFY_ROW: ' ' }, findSelection)).to.equal(undefined);
  });

  it('runs the chosen rows, and tells of all rows in their file', async () => {
    const folder = folderWith();
    const declare = () => {
      specifyEach(ROWS, () => {});
      specifyEach([1], () => {});
      outline(ROWS, { desc: 'group :n' }, () => void it('inner', () => {}));
    };
    const results = await withVariables(
      { SPECIFY_ROW: `${HERE}:11`, SPECIFY_EACH_ROWS: folder },
      () => run(declare),
    );
    expect(results.map(({ title }) => title)).to.deep.equal(['yields "2"', 'group 2 inner']);
    expect(readRecords(folder)).to.deep.equal([
      { type: 'row', line: 10, title: 'yields "1"', group: false, state: 'due' },
      { type: 'row', line: 11, title: 'yields "2"', group: false, state: 'due' },
      { type: 'row', line: 10, title: 'group 1', group: true, state: 'due' },
      { type: 'row', line: 11, title: 'group 2', group: true, state: 'due' },
      { type: 'row', line: 11, title: 'yields "2"', group: false, state: 'started' },
      { type: 'row', line: 11, title: 'group 2', group: true, state: 'started' },
    ]);
    const states = withVariables({ SPECIFY_ROW: `${HERE}:10` }, () => statesOf(declare));
    expect(await states).to.deep.equal(['passed', 'passed']);
  });

  it('keeps a row in a nested suite, and is told only of the row that starts', async () => {
    const folder = folderWith();
    const declare = () => {
      describe('outer', () => describe('inner', () => specifyEach(ROWS, () => {})));
      describe('other', () => specifyEach.skip(ROWS, () => {}));
      describe('plain', () => void it('test', () => {}));
    };
    const variables = { SPECIFY_ROW: `${HERE}:10:11`, SPECIFY_EACH_ROWS: folder };
    const results = await withVariables(variables, () => run(declare));
    expect(results.map(({ state }) => state).join()).to.equal('passed,passed,pending,pending');
    expect(readRecords(folder).map(({ line, state }) => `${line} ${state}`)).to.deep.equal([
      ...['10 due', '11 due', '10 skipped', '11 skipped'],
      ...['10 started', '11 started'],
    ]);
  });

  it('fails the run for a line with no row, unless `run` is there to say so', () => {
    const filterWith = (variables) => {
      let root;
      const declare = () => {
        root = describe('a', () => specifyEach(ROWS, () => {})).parent;
      };
      withVariables({ SPECIFY_ROW: `${HERE}:1`, ...variables }, () => titlesOf(declare));
      root.filterOnly();
      return root.suites;
    };
    expect(filterWith({ SPECIFY_EACH_ROWS: folderWith() })).to.deep.equal([]);
    expect(errorOf(() => filterWith({})).message).to.include('The nearest row is at line 10.');
  });

  it('says what to do if Mocha forbids only', () => {
    const declare = () => {
      it.only = () => expect.fail('`.only` is forbidden');
      specifyEach(ROWS, () => {});
    };
    expectError(
      withVariables({ SPECIFY_ROW: `${HERE}:10` }, () => loadError(declare)),
      'ROW_SELECTION',
      'SPECIFY_ROW works as .only does, and Mocha says: `.only` is forbidden',
      'Run without --parallel and --forbid-only, as "npx specify-each run FILE:LINE" does.',
    );
  });

  it('has nothing in another file, and names the nearest row of its own', () => {
    const selection = new Selection(`${HERE}:5:20`, 'it');
    const tableIn = (file) => ({
      rows: [5, 9, 22, 30].map((line) => ({ line })),
      origin: { locate: (line) => ({ file, line }) },
    });
    const items = [0, 1, 2, 3].map((index) => ({ index, marks: {} }));
    const choose = (file) => selection.choose({ table: tableIn(file), items } as never);
    expect(choose('package.json')).to.equal(undefined);
    expectError(
      errorOf(() => selection.checkFound()),
      'ROW_SELECTION',
      `it names ${HERE}:5, but no row is there`.replace(/spec\S+:5/, '<spec>'),
      'No table was found in that file. Check the path, and that the runner loads the spec. Compiled specs need --enable-source-maps, and rows in a browser cannot be run alone.',
    );
    expect([...choose(HERE).keys()]).to.deep.equal([items[0]]);
    expect(errorOf(() => selection.checkFound()).message).to.match(
      /:20, but no row is there\n {2}The nearest row is at line 22\.$/,
    );
    expect(errorOf(() => new Selection('a', 'it')).location).to.deep.equal({});
  });
});
