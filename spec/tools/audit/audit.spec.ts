import { expect } from 'chai';
import fc from 'fast-check';
import { outline, specifyEach, tableFile } from '../../../src';
import { findingsIn } from '../../../src/tools/audit/findings';
import { fileWith } from '../../support/files';
import { holds } from '../../support/property';
import { recordsOf } from '../../support/trials';

/** The findings in words, such as "column b" and "row 2". */
async function audit(declare) {
  const result = findingsIn(await recordsOf('audit', declare));
  const inWords = ({ kind, example }) =>
    ({ table: 'table', row: `row ${example.row + 1}`, column: `column ${example.column.name}` })[
      kind
    ];
  return { ...result, findings: result.findings.map(inWords) };
}

const SUMS = `
  #| a: number | b: number | sum: number |
   | 1         | 2         | 3           |
   | 2         | 5         | 7           |
`;
const add = (a, b) => a + b;

describe('audit', () => {
  specifyEach.named(
    [
      {
        case: 'finds nothing in a sound table',
        declare: () => specifyEach.yields(SUMS, add),
        findings: [],
      },
      {
        case: 'finds a forgotten .yields beside an optional parameter',
        declare: () => specifyEach(SUMS, (a, b, scale = 1) => (a + b) * scale),
        findings: ['table'],
      },
      {
        case: 'finds a column that is left out of outputs',
        declare: () =>
          specifyEach.yields(SUMS, { outputs: ['b'] }, (a, options) => ({ b: a * a + 1, options })),
        findings: ['column sum'],
      },
      {
        case: 'finds "false" taken for true',
        declare: () =>
          specifyEach.yields(
            '#| n | loud | out |\n| a | true | a! |\n| b | false | b! |',
            (n, loud) => (loud ? `${n}!` : n),
          ),
        findings: ['column loud'],
      },
      {
        case: 'finds a row that reaches no assertion',
        declare: () =>
          specifyEach.named(SUMS, { desc: 'row %#' }, function ({ a, b, sum }) {
            if (this.test.title === 'row 1') expect(a + b).to.equal(sum);
          }),
        findings: ['row 2'],
      },
      {
        case: 'accepts a second call that takes the rows as a list of inputs',
        declare: () => {
          specifyEach.yields(SUMS, add);
          specifyEach(SUMS, (a) => expect(add(a, 0)).to.equal(a));
        },
        findings: [],
      },
      {
        case: 'accepts two calls that read a part each',
        declare: () => {
          specifyEach.named(SUMS, ({ a, b }) => expect(b).to.equal(a * a + 1));
          specifyEach.named(SUMS, ({ a, sum }) => expect(sum).to.equal(4 * a - 1));
        },
        findings: [],
      },
      {
        case: 'leaves the columns in "unchecked"',
        declare: () =>
          specifyEach.named(SUMS, { unchecked: ['sum'] }, ({ a, b }) =>
            expect(b).to.equal(a * a + 1),
          ),
        findings: [],
      },
      {
        case: 'leaves the label',
        declare: () =>
          specifyEach.yields(
            '#| why | a | b |\n| x | 1 | 1 |\n| y | 2 | 2 |',
            { label: 'why' },
            (a) => a,
          ),
        findings: [],
      },
      {
        case: 'leaves a list of inputs with one outcome',
        declare: () =>
          specifyEach.yields('#| a | ok: boolean |\n| x | yes |\n| y | yes |', (a) => a !== ''),
        findings: [],
      },
      {
        case: 'leaves a list of inputs with one matcher',
        declare: () => specifyEach.yields('#| a | b |\n| x | `any()` |\n| y | `any()` |', (a) => a),
        findings: [],
      },
      {
        case: 'leaves a row whose matcher accepts every text',
        declare: () =>
          specifyEach.yields('#| a | b |\n| x | `any(String)` |\n| y | yy |', (a) => a + a),
        findings: [],
      },
      {
        case: 'leaves a row whose matcher accepts every number',
        declare: () =>
          specifyEach.yields(
            '#| a | b: number |\n| x | `any(Number)` |\n| yy | 2 |',
            (a) => a.length,
          ),
        findings: [],
      },
      {
        case: 'leaves sets whose values have one outcome',
        declare: () =>
          specifyEach.yields(
            '#| a | b | c |\n| {x, y} | {u, v} | k |',
            { sets: 'all' },
            (...cells) => cells.length && 'k',
          ),
        findings: [],
      },
      {
        case: 'is not misled by a tolerance',
        declare: () =>
          specifyEach.yields(
            '#| a: number | b: number |\n| 1000 | 1000 |',
            { tolerance: '1%' },
            (a) => a,
          ),
        findings: [],
      },
      {
        case: 'does not take a cell that does not fit for a failure',
        declare: () =>
          specifyEach.yields(
            '#| a | b | c |\n| x | 1 | x |',
            { types: { b: (text) => expect(text).to.equal('1') } },
            (a, b) => b && a,
          ),
        findings: [],
      },
      {
        case: 'counts a failure in a hook',
        declare: () => {
          let given;
          afterEach(() => {
            expect(given[0] + given[1]).to.equal(given[2]);
          });
          specifyEach(SUMS, (...cells) => {
            given = cells;
          });
        },
        findings: [],
      },
      {
        case: 'counts any test of a group',
        declare: () =>
          outline(SUMS, ({ a, b }) => {
            it('passes', () => {});
            it('checks', () => expect(b).to.equal(a * a + 1));
          }),
        findings: ['column sum'],
      },
      {
        case: 'changes a leaf of data in a file',
        declare: () =>
          specifyEach.yields(
            tableFile(fileWith('a.yaml', '- { a: { n: 1 }, unread: [x], b: 1 }')),
            { result: 'b' },
            (a) => a.n,
          ),
        findings: ['column unread'],
      },
      {
        case: 'finds the one row in which a column counts',
        declare: () =>
          specifyEach.yields(
            Array.from({ length: 100 }, (_, n) => [n, n === 57, n === 57 ? 0 : n]),
            (n, isFree) => (isFree && n === 57 ? 0 : n),
          ),
        findings: [],
      },
    ],
    { label: 'case' },
    async ({ declare, findings }) => {
      const result = await audit(declare);
      expect(result.findings).to.deep.equal(findings);
      expect(result.rowsTried).to.be.above(0);
    },
  );

  it('tries no row that fails or is marked, and no table of one column', async () => {
    const { rows, rowsTried } = await audit(() => {
      specifyEach.yields('| a | a |\n| b | x |\n| c | c | # @skip\n| d | y | # @fails', (a) => a);
      specifyEach('| a |\n| b |', () => {});
    });
    expect([rows, rowsTried]).to.deep.equal([6, 1]);
  });

  it('runs about one trial for each row of a sound table', async () => {
    let calls = 0;
    const rows = Array.from({ length: 100 }, (_, n) => [n, n % 7, n + (n % 7)]);
    await audit(() =>
      specifyEach.yields(rows, (a, b) => {
        calls++;
        return a + b;
      }),
    );
    expect(calls).to.be.within(200, 205);
  });

  it('says so if a row no longer passes after the trials', async () => {
    const seen = new Set();
    const { unrepeatable } = await audit(() =>
      specifyEach(SUMS, (a) => {
        expect(seen.has(a)).to.equal(false);
        seen.add(a);
      }),
    );
    expect(unrepeatable).to.have.length(1);
  });

  it('names exactly the columns and the rows that a callback does not check', async function () {
    this.timeout(0);
    const CELLS = {
      string: ['a', 'a b', '0', 'false', '#1', 'é'],
      number: ['0', '-1', '1.5', '1e21'],
      boolean: ['yes', 'no', 'true'],
      date: ['2024-02-29', '1999-12-31'],
      json: ['[]', '{"a": [1]}', 'null', '"x"'],
      expr: ['new Date(0)', '[1, [2]]', "''", '1n'],
    };
    const column = fc.constantFrom(...Object.keys(CELLS)).chain((type) =>
      fc.record({
        type: fc.constant(type),
        cells: fc.array(fc.constantFrom(...CELLS[type]), { minLength: 4, maxLength: 4 }),
        isChecked: fc.boolean(),
      }),
    );
    const checkedRows = fc.array(fc.boolean(), { minLength: 1, maxLength: 4 });
    const columns = fc.array(column, { minLength: 2, maxLength: 4 });
    await holds(
      fc.asyncProperty(columns, checkedRows, async (columns, checkedRows) => {
        const header = columns.map(({ type }, at) => `c${at}: ${type}`);
        const lines = checkedRows.map((_, row) => [row, ...columns.map(({ cells }) => cells[row])]);
        const text = `#${[['row', ...header], ...lines].map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`;
        const firstSeen = new Map();
        const { findings } = await audit(() =>
          specifyEach(text, { label: 'row' }, function (...cells) {
            const row = Number(this.test.title);
            const checked = cells.filter((_, at) => checkedRows[row] && columns[at].isChecked);
            if (!firstSeen.has(row)) firstSeen.set(row, checked);
            expect(checked).to.deep.equal(firstSeen.get(row));
          }),
        );

        const differs = ({ cells }) => new Set(cells.slice(0, checkedRows.length)).size > 1;
        const varying = columns.filter(differs);
        const isExempt = (one) => varying.length === 1 && varying[0] === one;
        const others = [
          ...columns.flatMap((one, at) => (one.isChecked || isExempt(one) ? [] : `column c${at}`)),
          ...checkedRows.flatMap((isChecked, row) => (isChecked ? [] : `row ${row + 1}`)),
        ];
        const checksSome = checkedRows.includes(true) && columns.some(({ isChecked }) => isChecked);
        expect(findings, text).to.deep.equal(checksSome ? others : ['table']);
      }),
      100,
    );
  });
});

describe('the option "unchecked"', () => {
  it('must name a column', () => {
    const options = { unchecked: ['summ'] };
    // eslint-disable-next-line specify-each/valid-table -- The linter finds this error too.
    expect(() => specifyEach.yields(SUMS, options, add)).to.throw('Did you mean "sum"?');
  });
});
