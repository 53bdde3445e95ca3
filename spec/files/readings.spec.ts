import { expect } from 'chai';
import { specifyEach, tableFile, truthTest } from '../../src';
import { firstLine, loadError, warningsOf } from '../support/errors';
import { fileWith } from '../support/files';
import { cellsOf, rowsOf, run, statesOf, titlesOf } from '../support/mocha';

const from = (format, content, options?) =>
  tableFile(fileWith(`a.${format}`, content), {
    header: /^[ct]sv$/.test(format) || undefined,
    ...options,
  });
const MD = '| a | b |\n|---|---|\n| x | 1 |\n';
const UNDER_A_KEY = 'name: s\ntests:\n  - {input: a, expected: A}\n  - {input: b, expected: B}';

describe('a file is read whole, and in silence', () => {
  specifyEach(
    [
      ['csv', 'T,U,\nfoo,1,\n,,\nbaz,2,check this\nqux,3,', {}, 'foo,1,;baz,2,check this;qux,3,'],
      ['csv', 'input,\nab,cd\nef,gh', { skipLines: 0 }, 'ab,cd;ef,gh'],
      ['csv', 'Title, "odd\n\na;b\nx;1', { skipLines: 2 }, 'x,1'],
      ['csv', 'a\nx;y\nz;w', { skipLines: 0 }, 'x;y;z;w'],
      ['csv', 'note\n1,2', { skipLines: 1, header: false }, '1,2'],
      ['csv', '# a, "b\na,b\n#x,0\nx,#1', { comment: '#' }, 'x,#1'],
      ['csv', '//\na,b\n"x\n// y",1\n// "', { comment: '//' }, 'x\n// y,1'],
      ['csv', 'a,b\n  pad  ,x\n" k", v\n  \ny, "q"', {}, '  pad  ,x; k, v;y,q'],
      ['csv', 'a , b\nx , "q"\ny , z', {}, 'x,q;y ,z'],
      ['csv', 'a,b\nx,"open\ny,close"', {}, 'x,open\ny,close'],
      ['csv', 'a,b\n"x,\n,y","1"', {}, 'x,\n,y,1'],
      ['tsv', 'a\tb\nx\t1\n  \t\n\t\n \t\t', {}, 'x,1;  ,'],
      ['md', `${MD}<!-- | y | 2 | -->\n| z | 3 |`, {}, 'x,1;z,3'],
      ['md', `${MD}<!--\n| y | 2 |\n-->\nz | 3\n<!-- end -->\nProse`, {}, 'x,1;z,3'],
      ['md', `${MD}<!-- next -->\n${MD.replace('a', 'c')}`, {}, 'x,1'],
      ['md', `${MD}> Note: see below`, {}, 'x,1'],
      ['md', `${MD}\nUse \`a | b\`. <!-- c | d -->\n\n${MD.replace('a', 'c')}`, {}, 'x,1'],
      ['md', `${MD}#| y | 2 |\n|---|---|\n| z | 3 |`, {}, 'x,1;z,3'],
      ['txt', ' a | b \n---+---\n x |   \n   | 2\n   | \n(3 rows)\n\n', {}, 'x,;,2;,'],
      ['txt', ' name \n------\n Ada\n(1 row)\n Bob\n(1 row)\n', {}, 'Ada;(1 row);Bob'],
      ['txt', '+---+\n| a |\n+---+\n| x |\n+---+\n1 row in set (0.00 sec)', {}, 'x'],
      ['txt', 'x\n(2 rows)', {}, 'x;(2 rows)'],
      ['json', '{"v": [1], "tests": [{"a": "x"}, {"a": "y"}]}', {}, 'x;y'],
      ['json', '{"s": [{"t": [[1.0, 2]]}]}', { key: ['s', 0, 't'] }, '1,2'],
      ['json', '["c", {"a": 1}]', { key: [], filter: (item) => item.a }, '1'],
      ['jsonl', '1\n2\n3', { filter: (n) => n !== 2 }, '1;3'],
      ['yaml', UNDER_A_KEY, { key: 'tests' }, 'a,A;b,B'],
      ['yaml', UNDER_A_KEY, { filter: (item) => item.input === 'b' }, 'b,B'],
      ['yaml', 'x: &x [1, 2]\ns: {t: *x}', { key: ['s', 't'] }, '1;2'],
      ['yaml', 't: [1]\n---\nt: [2]', { key: 't' }, '1;2'],
      ['yaml', '- [\n  1, # c\n  2\n]\n- - |\n    x\n    ]\n  - "\x1b"', {}, '1,2;x\n]\n,\x1b'],
      ['yaml', 'tests: [{a: 1}]', { key: [] }, '[object Object]'],
    ],
    '%format %{content}',
    async (format, content, options, rows) => {
      const read = async () => {
        const cells = await cellsOf(from(format, content, options));
        expect(cells.join(';')).to.equal(rows);
      };
      expect(await warningsOf(read)).to.deep.equal([]);
    },
  );

  specifyEach(
    [
      ['csv', 'Cases\nInput,Expected\na,A\nb,B', (input, expected) => {}, 2],
      ['yaml', UNDER_A_KEY, (input, expected) => {}, 2],
      ['yaml', UNDER_A_KEY, (name, tests) => {}, 1],
    ],
    'in %format if the callback uses its names: %#',
    async (format, content, test, rows) => {
      const read = () =>
        expect(titlesOf(() => specifyEach(from(format, content), test))).to.have.length(rows);
      expect(await warningsOf(read)).to.deep.equal([]);
    },
  );

  it('finds YAML rows by the keys that are read, or typed', async () => {
    const file = from('yaml', UNDER_A_KEY);
    expect(titlesOf(() => specifyEach.named(file, (row) => row.input))).to.have.length(2);
    expect(await rowsOf(file, { types: { input: 'string' } })).to.have.length(2);
  });

  specifyEach(
    [
      [
        'json',
        '{"t": [\n"c",\n\n{"a": 1}]}',
        { key: 't', filter: (item) => item.a },
        4,
        '{"a": 1}',
      ],
      ['yaml', 't:\n- c\n- a: |\n   x\n- 1', { key: 't', filter: (item) => item.a }, 3, 'a: |'],
      ['csv', 'x\na,b\n# c\n"p",1', { skipLines: 1, comment: '#' }, 4, '"p",1'],
      ['csv', 'a::b\n"é"::1', { delimiter: '::' }, 2, '"é"::1'],
      ['csv', 'a；b\n"x"；1', { delimiter: '；' }, 2, '"x"；1'],
    ],
    'keeps line %line in %format',
    async (format, content, options, line, text) => {
      const [{ error }] = await run(() =>
        specifyEach(from(format, content, options), () => expect.fail()),
      );
      expect(error.stack).to.include(`a.${format}:${line}:`).and.include(text);
    },
  );

  it('takes the order of day and month from the column', async () => {
    const days = async (...cells) =>
      (await cellsOf(['#| d: date |', ...cells.map((cell) => `| ${cell} |`)].join('\n'))).map(
        (row) => row.code ?? row[0].toISOString().slice(5, 10),
      );
    expect(await days('25.12.2025', '04.03.2025')).to.deep.equal(['12-25', '03-04']);
    expect(await days('12/25/2025', '04/03/2025 10:00')).to.deep.equal(['12-25', '04-03']);
    expect((await days('25.12.2025', '12.25.2025', '04.03.2025'))[2]).to.equal('BAD_CELL');
    expect((await days('25.12.2025', '04/03/2025'))[1]).to.equal('BAD_CELL');
  });

  specifyEach(
    [
      ['number', '1,250.75', 1250.75],
      ['number', '-1.250,75', -1250.75],
      ['bigint', '1,250,000', 1250000n],
      ['boolean', 't', true],
      ['boolean', 'F', false],
      ['boolean', 1, true],
      ['boolean', '0', false],
      ['string?', '', ''],
    ],
    'reads %{cell} as %type',
    async (type, cell, value) => {
      const file = from('json', JSON.stringify([{ n: cell }]));
      expect(await cellsOf(file, { types: { n: type } })).to.deep.equal([[value]]);
    },
  );

  it('runs truths whose keys have capitals', async () => {
    const Upper = class {
      of = (text) => text.toUpperCase();
    };
    const data = '---\nInput: a\nOutput: A\n---\nINPUT: a\nOutput: b';
    expect(await statesOf(() => truthTest(Upper, 'of', { data }))).to.deep.equal([
      'passed',
      'failed',
    ]);
  });
});

describe('a doubt about a file is an error', () => {
  specifyEach(
    [
      ['csv', 'input,\nab,cd\nef,gh\nij,kl', 2, '{ skipLines: 0 }'],
      ['csv', 'Cases, 2025\n\nleft,right,why\nx,1,z\ny,2,w', 3, '{ skipLines: 2 }'],
      ['md', `${MD}\n| y | 2 |`, 5, 'the table ended at line 3'],
      ['md', `${MD}# later\ny | 2`, 5, 'the table ended at line 3'],
      ['txt', 'a\tb\nx\t1', 2, 'separated by tabs'],
      ['yaml', UNDER_A_KEY, 1, '{ key: "tests" }'],
      ['yaml', '- a: 1\n---\n- a: 2', 1, 'all of this list would be one row'],
      ['yaml', 'a: [{x: 1}]\nb: [{x: 2}]', 1, 'under "a" or "b"'],
      ['json', '[{"a": 1},\n1,\n2]', 2, '"filter" option'],
    ],
    '%format %{content}',
    (format, content, line, text) => {
      const { message } = loadError(() => specifyEach.named(from(format, content), () => {}));
      expect(message).to.include(`a.${format}:${line}\n`).and.include(text);
    },
  );

  specifyEach(
    [
      ['md', `${MD}|-|--|`, 4, 'a rule line or a row of data'],
      ['md', `${MD}#3 | 2 |`, 4, 'a row whose first cell starts with #'],
      ['yaml', '- a: 1\n- a: 2 # - no\n-\n', 3, '"filter" option'],
      ['json', '[\n"a comment",\n{"a": 1}]', 2, '"filter" option'],
      ['json', '[["a"],\n"a comment",\n["x"]]', 2, 'not a list as others are'],
      ['txt', '┌───┬───┐\n│ a │ b │\n└───┴───┘', 1, 'box-drawing'],
      ['txt', '+---+---+\n| a | b |\n+===+===+\n| x | 1 |', 3, 'reStructuredText'],
      ['txt', '||a||b||\n|x|1|', 1, "Jira's markup"],
      ['txt', 'a | b\n---|---\n  | 1', 3, 'this row has 1 cell'],
    ],
    '%format %{content} is an error',
    (format, content, line, text) => {
      const error = loadError(() => specifyEach.named(from(format, content), (row) => {}));
      expect(error.message).to.include(text);
      expect(error.location.line).to.equal(line);
    },
  );

  specifyEach(
    [
      ['json', { key: 'test' }, 'Did you mean "tests"? The keys are "n", "tests".'],
      ['yaml', { key: 'n' }, 'leads to 1, which is not a list of rows'],
      ['json', { filter: () => false }, 'leaves out every item'],
      ['json', { filter: (item) => item.b.c }, '"filter" threw on this item'],
      ['json', { key: 1 }, 'the option "key" cannot be 1'],
      ['json', { comment: '#' }, 'means nothing for the format json'],
      ['csv', { skipLines: -1 }, 'a whole number'],
      ['jsonl', { key: 'a' }, 'means nothing for the format jsonl'],
    ],
    'refuses %options for %format',
    (format, options, text) => {
      const error = loadError(() =>
        specifyEach(from(format, '{"n": 1, "tests": [{"a": 1}]}', options), () => {}),
      );
      expect(error.message).to.include(text);
    },
  );

  it('refuses tabs where the callback wants columns', () => {
    const error = loadError(() => specifyEach('a\tb', (a, b) => {}));
    expect(firstLine(error)).to.include('separated by tabs');
  });
});
