// How the reporter fits tables onto a screen.

import { expect } from 'chai';
import fc from 'fast-check';
import stringWidth from 'string-width';
import { specifyEach } from '../../../src';
import { holds, textOf } from '../../support/property';
import { reported } from '../../support/reporter';

const SQL = `
- case: keeps a comment
  sql: |-
    select a -- why
    from t
  formatted: |-
    SELECT
      a -- why
- case: indents a CASE
  sql: case
  formatted: "SELECT\\n  a"
`;

/** The code of a row with 13 columns. */
const WIDE_ROW = "Object.fromEntries([...'abcdefghijklm'].map((name) => [name.repeat(4), 1]))";

/** The lines of a table with a label and two more columns, on a screen of this width. */
async function gridAt(columns) {
  const row = { case: 'l'.repeat(30), a: 'a'.repeat(30), b: 'b'.repeat(30) };
  const spec = `specifyEach(file('a.json', '${JSON.stringify([row])}'), { label: 'case' }, (a, b) => {});`;
  return (await reported(spec, { columns })).running;
}

describe('the layout of the reporter', () => {
  it('lists a table with cells of several lines by its labels, and a failure as a record', async () => {
    const { output } = await reported(`describe('formatter', () => {
      yields(file('sql.yaml', ${JSON.stringify(SQL.slice(1))}), { label: 'case' }, (sql) => 'SELECT\\n  a');
    });`);
    expect(output.slice(0, output.indexOf('      at '))).to.equal(`

  formatter
    ✘ keeps a comment
    ✔ indents a CASE


  1 passing
  1 failing

  1) formatter: 1 of 2 rows fails

     sql.yaml:1  keeps a comment
       sql        select a -- why
                  from t
       formatted  + expected - actual
                   SELECT
                  -  a
                  +  a -- why

`);
  });

  it('lists 13 columns by their titles, and a failure with one column to a line', async () => {
    const { running, list } = await reported(
      `yields([${WIDE_ROW}], 'the wide row', (...inputs) => 2);`,
    );
    expect(running).to.include('✘ the wide row (1)\n');
    expect(list).to.include('     row 1  the wide row (1)\n       aaaa  1\n       bbbb  1\n');
    expect(list).to.include('       mmmm  1\n             got 2\n');
  });

  it("cuts a record's default title, but not one that the user has written", async () => {
    const byDefault = await reported(`yields([${WIDE_ROW}], (...inputs) => 2);`);
    expect(byDefault.list).to.match(/^ {5}row 1 {2}aaaa: .{52}… yields 1$/m);

    const label = 'a long label, '.repeat(8).trim();
    const labelled = await reported(
      `yields([{ case: '${label}', ...${WIDE_ROW} }], { label: 'case' }, (...inputs) => 2);`,
    );
    expect(labelled.list).to.include(`row 1  ${label}\n`);
  });

  it('gives a record the message, the diff and the cause of an assertion', async () => {
    const { list } =
      await reported(`specifyEach([{ text: 'a\\nb', ['n'.repeat(30)]: '' }], 'lines', (text, _) => {
      throw Object.assign(new Error('no match', { cause: 7 }), { actual: 'x', expected: 'y' });
    });`);
    expect(list.split('\n\n')[1].split('\n')).to.deep.equal([
      '     row 1  lines (1)',
      `       text${' '.repeat(22)}a`,
      `           ${' '.repeat(22)}b`,
      `       ${'n'.repeat(30)}`,
      `           ${' '.repeat(22)}""`,
      '       no match',
      '       + expected - actual',
      '       -x',
      '       +y',
      '       Caused by: 7',
    ]);
  });

  it('keeps the short failures of a table in a grid, and cuts nothing of a long one', async () => {
    const { list } = await reported(`yields([['x'.repeat(300), 1], ['short', 1],
      [{ items: Array.from({ length: 99 }, (_, n) => 'item' + n) }, 1]], (input) => 2);`);
    expect(list).to.match(/#2 \| "short" \| 1 +\| got 2\n\n +row 1 /);
    expect(list)
      .to.include(`"${'x'.repeat(300)}"`)
      .and.include("'item98'");
  });

  specifyEach.yields(
    `
      #| case                              | columns: number | widths: json |
       | nothing is cut if there is room   | 120             | [30, 30, 30] |
       | other cells are cut for a result  | 100             | [30, 20, 20] |
       | the label outlasts the result     | 70              | [30, 12, 12] |
       | the label is cut last             | 60              | [22, 12, 12] |
       | no cell is cut below 12           | 50              | [12, 12, 12] |
       | a narrower screen gets the titles | 49              | null         |
    `,
    { label: 'case' },
    async (columns) => {
      const cells = (await gridAt(columns)).match(/(?<=\| )(?:l{9}|a{9}|b{9})\S*/g);
      return cells?.map(({ length }) => length) ?? null;
    },
  );

  it('prints plain tests just as spec does', async () => {
    const spec = `describe('outer', () => {
      it('passes', () => {});
      it('waits');
      it('fails', () => expect(1).to.equal(2));
      describe('inner', () => it('fails too', () => expect('a').to.equal('b')));
    });
    describe('next', () => it('passes', () => {}));`;
    const outputOf = async (options) => {
      const { output } = await reported(spec, { slow: 60_000, ...options });
      return output.replace(/^ +at .*\n/gm, '').trimEnd();
    };
    expect(await outputOf({})).to.equal(await outputOf({ reporter: 'spec' }));
  });

  it('numbers plain failures on from those of a table, and counts its failing rows', async () => {
    const { list } = await reported(`describe('suite', () => {
      yields('| a | b | # @slow\\n| c | d |\\n| e | e |', (text) => text);
      it('one', () => assert.fail());
      it('two', () => assert.fail());
    });`);
    expect(list).to.match(/1\) suite: 2 of 3 rows fail\n[^]*2\) suite\s+one:[^]*3\) suite\s+two:/);
    expect(list).to.match(/\| a +\| b +\| got a\n +@slow\n/);
  });

  it('gives the place of the first failing row as a frame', async () => {
    const { list } = await reported("yields(file('a.csv', 'text,b\\nx,x\\ny,z'), (text) => text);");
    expect(list).to.match(/^ +at a\.csv:3:\d+$/m);
  });

  it('puts a result below its row if there is no room beside it', async () => {
    const { running } = await reported(
      "specifyEach('| 123456789012 | 123456789012 |', (a, b) => assert.fail('a long reason'));",
      { columns: 40 },
    );
    expect(running).to.include('✘ | 123456789012 | 123456789012 |\n      a long reason\n');
  });

  it('puts a cell in quotes if it has space at an end', async () => {
    const { running } = await reported(`specifyEach(file('a.csv', 'word\\n"a "'), (word) => {});`);
    expect(running).to.include('✔ | "a " |');
  });

  it('parts two tables by a blank line, and escapes a pipe', async () => {
    const { running } = await reported(
      "specifyEach(['a|b'], (x) => {}); specifyEach([1], (y) => {});",
    );
    expect(running).to.include('    | x      |\n  ✔ | "a\\|b" |\n\n    | y |\n  ✔ | 1 |\n');
  });

  specifyEach.yields(
    [
      { case: 'a set', spec: "specifyEach('| {a} |', { sets: 'all' }, (x) => {})", row: '✔ | a |' },
      {
        case: 'a title',
        spec: "specifyEach('| a | # @slow', 'is %x', (x) => {})",
        row: '✔ | a | is a @slow',
      },
      {
        case: 'a reason',
        spec: "specifyEach('| a | # @skip later', (x) => {})",
        row: '- | a | later',
      },
    ],
    'shows %case in its row',
    async (_, spec) => /[✔-] \|.*/.exec((await reported(spec)).running)[0],
  );

  it('lines up every grid, and passes no edge of the screen while the tests run', async () => {
    const text = textOf(['a', 'word ', '東京', '👩‍👩‍👧', 'e\u0301', '|', '\t', 'x'.repeat(40)], 8);
    const rows = fc.integer({ min: 1, max: 13 }).chain((width) =>
      fc.array(fc.array(text, { minLength: width, maxLength: width }), {
        minLength: 1,
        maxLength: 3,
      }),
    );
    const property = fc.asyncProperty(
      rows,
      fc.integer({ min: 40, max: 120 }),
      async (given, columns) => {
        const declare = () => specifyEach(given, (...cells) => expect(cells).to.equal(0));
        const lines = (await reported(declare, { columns })).running.split('\n');
        expect(Math.max(...lines.map((line) => stringWidth(line)))).to.be.at.most(columns);
        const gridLines = lines.filter((line) => /^ {2}[ ✘] \| /.test(line));
        const firstCells = gridLines.map((line) => /^.*?\| .*? \|(?= |$)/.exec(line)[0]);
        expect(new Set(firstCells.map((cell) => stringWidth(cell))).size).to.be.at.most(1);
      },
    );
    await holds(property, 60);
  });
});
