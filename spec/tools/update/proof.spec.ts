// The second run of `update`, inside this process. spec/e2e/update-proof.spec.ts has the command.

import { expect } from 'chai';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { specifyEach } from '../../../src';
import { planChanges } from '../../../src/tools/update/plan';
import { findUnproven, ranOldText } from '../../../src/tools/update/prove';
import { holds } from '../../support/property';
import { folderWith } from '../../support/files';
import { run } from '../../support/mocha';
import { commandIn, PRELUDE, recorded, updated } from '../../support/update';

async function proved(source, { files = {}, between = (folder) => {} } = {}) {
  const folder = folderWith({ 'a.js': PRELUDE + source, ...files });
  const command = await commandIn(folder, { all: true }, (mode) => {
    if (mode === 'prove') between(folder);
  });
  const [announcement, ...lines] = command.lines
    .filter((line) => !line.startsWith('The runner exited'))
    .map((line) => line.replace(/ Result: .*/, ''));
  return {
    announcement,
    lines,
    read: (name) => readFileSync(join(folder, name), 'utf8'),
  };
}

const GOOD = "yields(`| g | ? |`, (..._) => 'x');";
const KEPT = 'a.js:2  ? → x';
const READ = ' Read the diff before you commit it.';
const ONE = `1 cell written.${READ}`;
const BACK = '0 cells written, 1 put back.';
const SHARED = "const T = `\n| a | old |\n| b | ? |`; yields(T, (..._) => 'x');";

describe('the second run of update', () => {
  specifyEach(
    [
      ['keeps a cell whose row passes', GOOD, [KEPT, ONE]],
      ['keeps it beside a test that failed before', `${GOOD} it('a', fail);`, [KEPT, ONE]],
      [
        'keeps it beside a row that failed before',
        `${GOOD}\nspecifyEach('| 1 |', fail);`,
        [KEPT, ONE],
      ],
      [
        'keeps it if its row passes on a retry',
        "let n = 0; yields(`| g | ? |`, { retries: 1 }, (..._) => (again && !n++ ? 'y' : 'x'));",
        [KEPT, ONE],
      ],
      [
        'keeps it beside a cell that was left',
        `${GOOD}\nyields([['a', '?']], (..._) => 1);`,
        [
          KEPT,
          'a.js:3 row 1  ? is left: its table is built in code, or could not be found in the source.',
          `1 cell written, 1 left.${READ}`,
        ],
      ],
      [
        'puts back only the cell that varies',
        "yields(`| g | ? |\n| v | ? |`, (kind) => (again && kind === 'v' ? fail() : 'x'));",
        [
          KEPT,
          'a.js:3  ? is put back: its row failed when it ran again (no).',
          `1 cell written, 1 put back.${READ}`,
        ],
      ],
      [
        'puts back a cell that one of its sets fails',
        "yields(`| {a, b} | ? |`, { sets: 'all' }, (v) => (again && v === 'b' ? fail() : 'x'));",
        ['a.js:2  ? is put back: its row failed when it ran again (no).', BACK],
      ],
      [
        'puts back a cell whose row did not run',
        `describe('a', function () { this.pending = again; ${GOOD} }); it('b', fail);`,
        ['a.js:2  ? is put back: its row did not run again.', BACK],
      ],
      [
        'puts it back if that run passed, too',
        `describe('a', function () { this.pending = again; ${GOOD} });`,
        ['a.js:2  ? is put back: its row did not run again.', BACK],
      ],
      [
        'keeps a cell if the second run passes without another table',
        `${GOOD}\nif (!again) specifyEach('| 1 |', () => {});`,
        [KEPT, ONE],
      ],
      [
        'puts back all if a plain test starts to fail',
        `${GOOD} it('a', () => again && fail());`,
        ['a.js:2  ? is put back: the tests passed without it, and then one failed.', BACK],
      ],
      [
        'puts back all if a row of another table starts to fail',
        `${GOOD}\nspecifyEach('| 1 |\\n| 2 |', (n) => void (again && n === '2' && fail()));`,
        [
          'a.js:2  ? is put back: row 2 of the test at a.js:3 passed before, and then failed.',
          BACK,
        ],
      ],
      [
        'puts back all if a row of yields that was right starts to fail',
        `${GOOD}\nyields(\`| a | x |\`, (..._) => (again ? 'y' : 'x'));`,
        [
          'a.js:2  ? is put back: row 1 of the test at a.js:3 passed before, and then failed.',
          BACK,
        ],
      ],
      [
        'puts back all if the row that starts to fail is beside a cell that was left',
        `${GOOD}\nyields([['a', 1], ['b', 'old']], (x) => (again ? 2 : 1));`,
        [
          'a.js:2  ? is put back: row 1 of the test at a.js:3 passed before, and then failed.',
          'a.js:3 row 2  old is left: its table is built in code, or could not be found in the source.',
          '0 cells written, 1 put back, 1 left.',
        ],
      ],
      [
        'puts back a table that another test shares and then fails',
        `${GOOD}\n${SHARED}\nspecifyEach(T, (a, out) => void (out === 'x' && fail()));`,
        [
          KEPT,
          ...['a.js:4  old', 'a.js:5  ?'].map(
            (cell) =>
              `${cell} is put back: row 2 of the test at a.js:6 passed before, and then failed.`,
          ),
          `1 cell written, 2 put back.${READ}`,
        ],
      ],
      [
        'puts back a table whose other test no longer loads',
        "const T = `| b | ? |`; yields(T, (..._) => 'x');\nif (!again) specifyEach(T, (a, b) => {});\nit('a', fail);",
        ['a.js:2  ? is put back: a test that uses its table no longer loads.', BACK],
      ],
    ],
    '%behaviour',
    async (behaviour, source, lines) => {
      const result = await proved(source);
      expect(result.lines).to.deep.equal(lines);
      expect(result.announcement).to.match(/^Cells are written to a\.js\./);
      expect(result.read('a.js') === PRELUDE + source).to.equal(lines.at(-1).startsWith('0 cells'));
      const putBack = lines.filter((line) => line.includes('? is put back')).length;
      expect(result.read('a.js').split('| ? |').length - 1).to.equal(putBack);
    },
  );

  const VARYING = "yields(tableFile('a.csv', { header: true }), (..._) => (again ? fail() : 'x'));";
  const files = { 'a.csv': 'in,out\na,?\n' };

  it('says so if a file has changed, or gone, before its cells can be put back', async () => {
    const STUCK = 'a.csv still has all the cells that were written, proved or not: ';
    const changed = await proved(VARYING, {
      files,
      between: (folder) => appendFileSync(join(folder, 'a.csv'), 'b,c\n'),
    });
    expect(changed.lines.at(-1)).to.equal(`${STUCK}it has changed on disk since.`);
    expect(changed.read('a.csv')).to.equal('in,out\na,x\nb,c\n');
    const gone = await proved(VARYING, {
      files,
      between: (folder) => rmSync(join(folder, 'a.csv')),
    });
    expect(gone.lines.at(-1)).to.include(STUCK);
  });

  it('says nothing of a file that has changed if no cell goes back', async () => {
    const { lines } = await proved("yields(tableFile('a.csv', { header: true }), (..._) => 'x');", {
      files,
      between: (folder) => appendFileSync(join(folder, 'a.csv'), 'b,c\n'),
    });
    expect(lines).to.deep.equal(['a.csv:2  ? → x', ONE]);
  });

  it('notices that it ran a table as it was before', async () => {
    const folder = folderWith({ 'a.js': `${PRELUDE}${GOOD}\nspecifyEach([1], () => {});` });
    const first = await recorded(folder, 'fill');
    const tables = planChanges(first.records);
    const stale = {
      ...first,
      records: first.records.map((record) => ({ ...record, isInSource: false })),
    };
    expect([ranOldText(tables, first, stale), ranOldText(tables, first, first)]).to.deep.equal([
      true,
      false,
    ]);
    expect(ranOldText([], first, stale)).to.equal(false);
  });

  it('keeps a cell exactly if its row ran again, and the last attempt of each of its tests passed', () => {
    // A row is a list of tests, one for each value of its set. A test is a list of attempts.
    const attempts = fc.array(fc.boolean(), { maxLength: 3 });
    const rows = fc.array(fc.array(attempts, { minLength: 1, maxLength: 3 }), {
      minLength: 1,
      maxLength: 4,
    });
    const isProved = (row) =>
      row.some((test) => test.length > 0) && row.every((test) => test.at(-1) !== false);
    holds(
      fc.property(rows, fc.boolean(), (table, backwards) => {
        const tests = table
          .flatMap((row, index) => row.map((passes) => ({ index, passes, tests: row.length })))
          .map((one, test) => ({ ...one, id: 'T', test }));
        const head = { type: 'table', id: 'T', place: 'a:1', call: 'a:1', locator: {} };
        const results = tests.map((one) => ({ ...one, type: 'result', column: 1, cells: ['x'] }));
        const verdicts = (backwards ? tests.toReversed() : tests).flatMap((one) =>
          one.passes.map((ok) => ({ ...one, type: 'verdict', failure: ok ? undefined : 'no' })),
        );
        const fails = tests.some(({ passes }) => passes.at(-1) === false);
        const before = { code: 0, records: [head, ...results] };
        const after = { code: Number(fails), records: [head, ...verdicts] };
        const unproven = findUnproven(planChanges(before.records), before, after);
        expect([...unproven.keys()].map(({ index }) => index)).to.deep.equal(
          table.flatMap((row, index) => (isProved(row) ? [] : [index])),
        );
      }),
    );
  });
});

specifyEach(
  `
    #| repository       | written: number |
     | none             | 0               |
     | ignores the file | 0               |
     | tracks the file  | 1               |
  `,
  'update heeds .gitignore where the repository %repository',
  async (repository, written) => {
    const between = (cwd) => {
      if (repository !== 'none') execFileSync('git', ['init', '-q'], { cwd });
      if (written) execFileSync('git', ['add', '-f', 'a.js'], { cwd });
    };
    const result = await updated({ 'a.js': PRELUDE + GOOD, '.gitignore': 'a.js' }, { between });
    expect(result.written).to.equal(written);
    expect(result.lines[0].includes('git ignores its file')).to.equal(written === 0);
  },
);

it('update asks git, which knows more rules than those of .gitignore', async () => {
  const between = (cwd) => {
    execFileSync('git', ['init', '-q'], { cwd });
    mkdirSync(join(cwd, '.git/info'), { recursive: true });
    appendFileSync(join(cwd, '.git/info/exclude'), 'a.js\n');
  };
  const { lines } = await updated({ 'a.js': PRELUDE + GOOD }, { between });
  expect(lines[0]).to.include('git ignores its file');
});

describe('update, with generated tables and functions', () => {
  const FUNCTIONS = {
    steady: '(key) => key + key',
    numbers: '(key) => key.length',
    flaky: "(key) => (key === 'b' ? key + ++globalThis.calls : key + key)",
    refusing: "(key) => { if (key === 'a') throw new RangeError('no'); return key + key; }",
    slipping: "(key) => (key === 'c' ? prase(key) : key + key)",
  };
  const READERS = {
    none: '',
    twin: 'yields(TABLE, (key) => key + key)',
    strict: "specifyEach(TABLE, (key, out) => void (out === 'aa' && fail()))",
    loose: 'specifyEach(TABLE, (key, out) => void (key || fail()))',
  };
  const TABLE = fc.record({
    cells: fc.array(fc.constantFrom('?', '?', 'right', 'old'), { minLength: 1, maxLength: 3 }),
    fn: fc.constantFrom('steady', 'steady', ...Object.keys(FUNCTIONS)),
    other: fc.constantFrom(...Object.keys(READERS)),
  });

  function sourceOf({ cells, fn, other }, at) {
    const rows = cells.map(
      (cell, row) => `| ${'abc'[row]} | ${cell.replace('right', 'abc'[row].repeat(2))} |`,
    );
    const titled = (call, name) => call.replace('TABLE', `TABLE, '${name} %#'`);
    return `describe('${at}', () => { const TABLE = \`\n#| key | out |\n${rows.join('\n')}\n\`;\n${titled(`yields(TABLE, ${FUNCTIONS[fn]})`, 'own')};\n${titled(READERS[other], 'other')}; });`;
  }

  async function plainRunIn(folder) {
    const spec = join(folder, 'a.js');
    delete require.cache[spec];
    const results = await run(() => require(spec));
    const passed = results.filter(({ state }) => state === 'passed').map(({ title }) => title);
    return { passed, fails: passed.length < results.length };
  }

  before(() => (globalThis.calls = 0));
  after(() => delete globalThis.calls);

  it('exits with 0 only if a plain run passes, and never breaks a row', async () => {
    const codes = new Set();
    const projects = fc.array(TABLE, { minLength: 1, maxLength: 3 });
    await holds(
      fc.asyncProperty(projects, fc.boolean(), async (tables, all) => {
        const folder = folderWith({ 'a.js': PRELUDE + tables.map(sourceOf).join('\n') });
        const before = await plainRunIn(folder);
        const { code, lines } = await commandIn(folder, { all }, () => {});
        const after = await plainRunIn(folder);
        codes.add(code);
        expect(after.passed, lines.join('\n')).to.include.members(before.passed);
        expect(code, lines.join('\n')).to.equal(Number(after.fails));
      }),
      30,
    );
    expect([...codes]).to.have.members([0, 1]);
  });
});
