import { expect } from 'chai';
import { outline, specifyEach, tableFile } from '../../../src';
import { fileWith } from '../../support/files';
import { audit } from '../../support/trials';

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
        declare: () =>
          specifyEach.yields('#| a | b |\n| x | `any(String)` |\n| y | `any(String)` |', (a) => a),
        findings: [],
      },
      {
        case: 'finds a result that has only any()',
        declare: () => specifyEach.yields('#| a | b |\n| x | `any()` |\n| y | `any()` |', (a) => a),
        findings: ['column b'],
      },
      {
        case: 'leaves two inputs that all throw alike',
        declare: () =>
          specifyEach.yields(
            '#| a: number | b: number | c |\n| 1 | -2 | throws RangeError |\n| 3 | -4 | throws RangeError |',
            (a, b) => Array(a * b),
          ),
        findings: [],
      },
      {
        case: 'leaves two inputs with one outcome that a callback asserts',
        declare: () =>
          specifyEach('#| a | b | ok |\n| x | u | yes |\n| y | v | yes |', (a, b, ok) =>
            expect(a + b ? 'yes' : 'no').to.equal(ok),
          ),
        findings: [],
      },
      {
        case: 'leaves rows that are all within the tolerance of each other',
        declare: () =>
          specifyEach.yields(
            '#| n: number | root: number |\n| 1000 | 31.62 |\n| 1001 | 31.64 |',
            { tolerance: 0.05 },
            Math.sqrt,
          ),
        findings: [],
      },
      {
        case: 'makes up a result beyond a wide tolerance',
        declare: () =>
          specifyEach.yields(
            '#| n: number | m: number |\n| 1 | 5 |',
            { tolerance: 500 },
            Math.sqrt,
          ),
        findings: [],
      },
      {
        case: 'finds the one country of twelve that counts',
        declare: () =>
          specifyEach.yields(
            [...'ABCDEFGHIJKLABCDEFGHIJKL'].map((land, n) => [n, land, land === 'E' ? n + 100 : n]),
            (n, land) => (land === 'E' ? n + 100 : n),
          ),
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
        case: 'does not take a cell that is broken in its row for a failure',
        declare: () => {
          let title;
          beforeEach(function () {
            title = this.currentTest.title;
          });
          afterEach(() => {
            title = undefined;
          });
          const b = (text) => (title === '1' ? expect(text).to.equal('u') : text);
          specifyEach.yields(
            '#| a | b | c |\n| x | u | x |\n| y | v | y |',
            { desc: '%#', types: { b } },
            (a, b) => b && a,
          );
        },
        findings: ['column b'],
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
            tableFile(
              fileWith(
                'a.yaml',
                '- { a: { n: 1 }, unread: [x], b: 1 }\n- { a: { n: 2 }, unread: [x], b: 2 }',
              ),
            ),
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
    const { rows, rowsTried, untried } = await audit(() => {
      describe.skip('skipped', () => specifyEach.yields('| e | e |', (a) => a));
      specifyEach.yields('| a | a |\n| b | x |\n| c | c | # @skip\n| d | y | # @fails', (a) => a);
      specifyEach('| a |\n| b |', () => {});
    });
    expect([rows, rowsTried]).to.deep.equal([7, 1]);
    expect(untried.join()).to.equal('not run,failed,marked,marked,unchangeable,unchangeable');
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
});

describe('the option "unchecked"', () => {
  it('must name a column', () => {
    const options = { unchecked: ['summ'] };
    // eslint-disable-next-line specify-each/valid-table -- The linter finds this error too.
    expect(() => specifyEach.yields(SUMS, options, add)).to.throw('Did you mean "sum"?');
  });
});
