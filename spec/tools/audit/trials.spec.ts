// Which cells `audit` tries, in which tables, and where it says that they are.

import { expect } from 'chai';
import { dirname } from 'node:path';
import { specifyEach, tableFile } from '../../../src';
import { endsIn } from '../../../src/in-test/audit/records';
import { findingsIn } from '../../../src/tools/audit/findings';
import { describeAudit } from '../../../src/tools/audit/report';
import { fileWith } from '../../support/files';
import { withoutFolders } from '../../support/reporter';
import { recordsOf } from '../../support/trials';

/** The texts that trials have put in the column `tried`. */
async function textsTriedBy(declare) {
  const records = await recordsOf('audit', declare);
  const changes = records.flatMap(({ change }) => change ?? []);
  return changes.filter(({ column }) => column.name === 'tried').map(({ text }) => text);
}

async function reportOf(declare, target?) {
  const result = findingsIn(await recordsOf('audit', declare, target));
  return describeAudit(result).map(withoutFolders);
}

const checkNothing = (...cells) => void cells;

describe('the cells that audit makes up', () => {
  specifyEach.yields(
    [
      { type: 'string', cell: 'tea', tried: ['teax'] },
      { type: 'string', cell: 'Yes', tried: ['no'] },
      { type: 'string', cell: 'v1.09', tried: ['v1.09x', 'v1.10', 'v2.09'] },
      { type: 'number', cell: '5', tried: ['6', '4', '20', '1'] },
      { type: 'number', cell: '-1.50', tried: ['-0.50', '-2.50', '-13.00', '-1.51'] },
      { type: 'number?', cell: '', tried: ['1'] },
      { type: 'bigint?', cell: '', tried: ['1'] },
      { type: 'boolean?', cell: '', tried: ['true', 'false'] },
      { type: 'boolean', cell: 'yes', tried: ['no', 'false'] },
      { type: 'date', cell: '2024-02-29T10:00Z', tried: ['2024-03-01T10:00Z', '2000-01-01'] },
      { type: 'json', cell: '[1, "a"]', tried: ['[2,"a"]', '[1,"ax"]', '[0,"a"]', '[12,"a"]'] },
      { type: 'json', cell: '{"on": true}', tried: ['{"on":false}'] },
      { type: 'json', cell: '[]', tried: ['[0]'] },
      { type: 'json', cell: '{}', tried: ['{"x":0}'] },
      { type: 'json', cell: 'null', tried: ['1', '"x"', 'true'] },
      { type: 'expr', cell: '7n', tried: ['8n', '6n'] },
      { type: 'expr', cell: 'new Date(0)', tried: ["new Date('1970-01-02T00:00:00.000Z')"] },
      { type: 'expr', cell: 'NaN', tried: ['0'] },
      { type: 'expr', cell: '/a/', tried: [] },
      { type: 'string', cell: "`'a'`", tried: ["`'ax'`"] },
    ],
    'for %{cell} of the type %type are close to it, and fit that type',
    (type, cell) =>
      textsTriedBy(() => specifyEach(`#| a | tried: ${type} |\n| a | ${cell} |`, checkNothing)),
  );

  it('are the other members of a union', async () => {
    const options = { types: { tried: ['s', 'm', 'l'] } };
    const declare = () => specifyEach('#| a | tried |\n| a | m |', options, checkNothing);
    expect(await textsTriedBy(declare)).to.deep.equal(['s', 'l']);
  });

  it('are values for a row in code, and reach the test as such', async () => {
    const seen = [];
    await recordsOf('audit', () =>
      specifyEach([[{ isOn: true }, 'a']], (settings, _) => void seen.push(settings)),
    );
    expect(seen).to.deep.include({ isOn: false });
  });

  it('include another error for a row that throws', async () => {
    const table = '#| a | tried |\n| a | throws RangeError |';
    const tried = await textsTriedBy(() => specifyEach.yields(table, (a) => Array(-a.length)));
    expect(tried).to.deep.equal(['throws AnotherError']);
  });

  it('include a plain value for a row that has a matcher', async () => {
    const table = '#| a | tried |\n| a | `any()` |';
    const tried = await textsTriedBy(() => specifyEach.yields(table, (a) => a));
    expect(tried).to.deep.equal(['1']);
  });
});

describe('the cells that audit takes from other rows', () => {
  /** The texts that the first row is tried with, if the other rows have these and do not run. */
  function triedBeside(type, own, others) {
    const rows = others.map((cell) => `| b | ${cell} | # @skip`);
    const table = [`#| a | tried: ${type} |`, `| a | ${own} |`, ...rows].join('\n');
    return textsTriedBy(() => specifyEach(table, checkNothing));
  }

  it('are five from the lowest to the highest and the rarest, in any order of the rows', async () => {
    const cells = ['-3', '2', '9', '10', '20', '30', '40', '50', '100'].flatMap((n) =>
      n === '20' || n === '2' ? [n] : [n, n],
    );
    for (const others of [cells, cells.toReversed()])
      expect(await triedBeside('number', '9', others)).to.deep.equal([
        '-3',
        '20',
        '40',
        '100',
        '2',
      ]);
  });

  it('leave out another text for the same value, and an empty cell', async () => {
    expect(await triedBeside('boolean?', 'yes', ['true', '', 'no'])).to.deep.equal(['no']);
  });

  it('leave out a result that is unfilled, or that many results would match', async () => {
    const rows = ['?', 'throws', '`any()`', 'b'].map((cell) => `| b | ${cell} | # @skip`);
    const table = ['#| a | tried |', '| a | a |', ...rows].join('\n');
    const tried = await textsTriedBy(() => specifyEach.yields(table, (a) => a));
    expect(tried).to.deep.equal(['b']);
  });

  it('include large values that differ only at their ends', async () => {
    const listEndingIn = (last) => [...Array(200).keys(), last];
    const rows = [1, 2].map((last) => ({ a: last, tried: listEndingIn(last) }));
    const seen = new Set();
    await recordsOf('audit', () =>
      specifyEach.named(rows, ({ a, tried }) => void seen.add(`${a} ${tried.at(-1)}`)),
    );
    expect([...seen]).to.have.members(['1 1', '2 2', '1 2', '2 1']);
  });
});

describe('a target of audit', () => {
  const PAGE = '# Sums\n\n\n| a | b |\n| - | - |\n| 1 | 1 |\n| 2 | 2 |\n\nEnd\n';
  const ITEMS = '- a: 1\n  b: 1\n- a: 2\n  b: 2\n\n# End\n';

  specifyEach.yields(
    [
      { target: 'a line above the table', name: 'a.md', line: 2, isAudited: false },
      { target: 'the line before the header', name: 'a.md', line: 3, isAudited: true },
      { target: 'the last row', name: 'a.md', line: 7, isAudited: true },
      { target: 'the line after the table', name: 'a.md', line: 8, isAudited: false },
      { target: 'the last line of a long row', name: 'a.yaml', line: 4, isAudited: true },
      { target: 'a comment after the rows', name: 'a.yaml', line: 6, isAudited: false },
    ],
    { label: 'target' },
    async (name, line) => {
      const path = fileWith(name, name === 'a.md' ? PAGE : ITEMS);
      const declare = () => specifyEach.yields(tableFile(path), (a) => a);
      return findingsIn(await recordsOf('audit', declare, { path, line })).tables === 1;
    },
  );

  specifyEach.yields(
    [
      { target: 'the data file', pathFor: (file) => file, isAudited: true },
      { target: 'its folder', pathFor: dirname, isAudited: true },
      { target: 'the spec that has the call', pathFor: () => __filename, isAudited: true },
      { target: 'another file', pathFor: () => fileWith('a.md', PAGE), isAudited: false },
    ],
    { label: 'target' },
    async (pathFor) => {
      const file = fileWith('a.md', PAGE);
      const declare = () => specifyEach.yields(tableFile(file), (a) => a);
      return findingsIn(await recordsOf('audit', declare, { path: pathFor(file) })).tables === 1;
    },
  );
});

describe('the verdict of a trial', () => {
  it('is a failure if one of its records says so, in whichever order they are read', () => {
    const ends = ['passed', 'failed'].map(
      (verdict) => ({ type: 'end', step: 'a', verdict }) as never,
    );
    expect(endsIn(ends).get('a').verdict).to.equal('failed');
    expect(endsIn(ends.toReversed()).get('a').verdict).to.equal('failed');
  });
});

describe('the report of audit', () => {
  const csv = (name, text) => tableFile(fileWith(name, text));

  it('gives each finding its place, a trial that shows it, and a remedy', async () => {
    const lines = await reportOf(() =>
      specifyEach.named(
        csv('a.csv', 'a,b,Long Note\nx,x,one\ny,y,two\nz,q,three'),
        '%#',
        function ({ a, b }) {
          if (this.test.title !== '3') expect(a).to.equal(b);
        },
      ),
    );
    expect(lines).to.deep.equal([
      'a.csv:1  column "Long Note" is not checked',
      '   | x | x | one |  also passes with three',
      '   Use it in the test, or name it in the option "unchecked".',
      'a.csv:4  this row cannot fail: it passes with any of its cells changed',
      '   | z | q | three |  also passes with x as "b"',
      '   See that the test reaches an assertion for this row, and that its cell is strict enough.',
      '',
      '1 table, 3 rows: 1 column is not checked, and 1 row cannot fail.',
    ]);
  });

  it('lists tables in the order of their lines, and counts a shared one once', async () => {
    const table = '| a | b |\n| - | - |\n| 1 | 1 |\n';
    const file = fileWith('a.md', `# One\n${table}\n\n\n\n\n# Two\n${table}`);
    const lines = await reportOf(() => {
      for (const section of ['Two', 'One', 'Two'])
        describe(section, () => specifyEach(tableFile(file, { section }), checkNothing));
    });
    const places = lines.flatMap((line) => /^a\.md:\d+/.exec(line) ?? []);
    expect(places).to.deep.equal(['a.md:2', 'a.md:11']);
    expect(lines.at(-1)).to.equal('2 tables, 2 rows: 2 tables cannot fail.');
  });

  it('places a row of a list in code by its call and its number', async () => {
    const lines = await reportOf(() =>
      specifyEach(
        [
          [1, 1],
          [2, 2],
        ],
        '%#',
        function (a, b) {
          if (this.test.title === '1') expect(a).to.equal(b);
        },
      ),
    );
    expect(lines[0]).to.match(/^\S*trials\.spec\.ts:\d+ row 2 {2}this row cannot fail/);
  });

  it('has no finding for a row whose trials skip themselves', async () => {
    const lines = await reportOf(() =>
      specifyEach('#| a | b |\n| x | x |\n| y | y |', function (a, b) {
        if (a !== b) this.skip();
      }),
    );
    expect(lines).to.have.length(1);
    expect(lines[0]).to.include('none was tried');
  });
});
