import { expect } from 'chai';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { specifyEach } from '../../../src';
import { HEAD, updated } from '../../support/update';

const OPEN = '`\n  | a | ? |\n`';
const yields = (source, options = '{}', fn = '(given) => given.toUpperCase()') =>
  `specifyEach.yields(${source}, ${options}, ${fn});\n`;
const squeezed = (text) => text.replace(/ +/g, ' ').replace(/^ /gm, '');
const replacing = (edits) => (folder) => {
  for (const [name, a, b] of edits)
    writeFileSync(join(folder, name), readFileSync(join(folder, name), 'utf8').replace(a, b));
};

describe('update', () => {
  specifyEach(
    [
      {
        case: 'a byte-order mark and CRLF',
        name: 'a.csv',
        before: '\ufeffgiven,out\r\né,?\r\n',
        after: '\ufeffgiven,out\r\né,É\r\n',
      },
      {
        case: 'a space after each comma',
        name: 'a.csv',
        before: 'given, out\na b, ?\n',
        after: 'given, out\na b, A B\n',
      },
      {
        case: 'padding around quotes',
        name: 'a.csv',
        before: 'given , out\n "a" ,  ?\n',
        after: 'given , out\n "a" ,  A\n',
      },
      {
        case: 'a result that needs quotes',
        name: 'a.csv',
        before: 'given,out\n a,?\n"?,",?',
        after: 'given,out\n a," A"\n"?,","?,"',
      },
      {
        case: 'a file that quotes every cell',
        name: 'a.csv',
        before: '"given","out"\r\n"a\r\nb","?"\r\n"c","?"',
        after: '"given","out"\r\n"a\r\nb","A\r\nB"\r\n"c","C"',
      },
      {
        case: 'a title and a long delimiter',
        name: 'a.csv',
        before: 'Title\nin::out::\na::?::\n',
        after: 'Title\nin::out::\na::A::\n',
        options: "{ delimiter: '::', skipLines: 1 }",
      },
      {
        case: 'another delimiter inside a cell',
        name: 'a.csv',
        before: 'given,out\na;b,?\n',
        after: 'given,out\na;b,A;B\n',
      },
      {
        case: 'CR inside a cell',
        name: 'a.csv',
        before: 'given,out\r"a\rb",?',
        after: 'given,out\r"a\rb","A\rB"',
      },
      {
        case: 'a quote in another cell',
        name: 'a.csv',
        before: 'given,out\n"a",?',
        after: 'given,out\n"a",A',
      },
      {
        case: 'padding and quotes together',
        name: 'a.csv',
        before: 'given, out\n"a, b", ?',
        after: 'given, out\n"a, b", "A, B"',
      },
      {
        case: 'no header',
        name: 'a.csv',
        before: 'a,?',
        after: 'a,A',
        options: '{ header: false }',
      },
      {
        case: 'a comment and CRLF',
        name: 'a.table',
        before: '|a|?|#c\r\n|bb|?|',
        after: '| a  | A  | #c\r\n| bb | BB |',
      },
      {
        case: 'a backslash at the end of a cell',
        name: 'a.table',
        before: '|a\\ |?|',
        after: '| a\\ | A\\ |',
      },
      {
        case: 'a row that looks like a header',
        name: 'a.txt',
        before: '|b|?|\n|a: number|?|',
        after: '| b         | B         |\n| a: number | A: NUMBER |',
      },
      {
        case: 'Markdown in a list, with a comment',
        name: 'a.md',
        before: '# T\n- a\n\n  in|out\n  -:|-\n<!-- c -->\n  a\\|b|?\n\nEnd\n',
        after: '# T\n- a\n\n  in   | out\n  ----:|-----\n<!-- c -->\n  a\\|b | A\\|B\n\nEnd\n',
      },
      {
        case: 'Markdown in a quotation, with CR',
        name: 'a.md',
        before: '> |i|o|\r> |---|---|\r> |aa|?|',
        after: '> | i  | o  |\r> |----|----|\r> | aa | AA |',
      },
      {
        case: 'Markdown with no header',
        name: 'a.md',
        before: '|a|?|\n|---|---|',
        after: '| a | A |\n|---|---|',
        options: '{ header: false }',
      },
    ],
    { label: 'case' },
    async (name, before, after, options = '{}') => {
      const { read } = await updated({
        [name]: before,
        'a.js': HEAD + yields(`tableFile('${name}', ${options})`),
      });
      expect(read(name, 'latin1')).to.equal(Buffer.from(after).toString('latin1'));
    },
  );

  it('writes to several tables of one file, and tells twins apart', async () => {
    const section = (name, cell) => `# ${name}\n| i | o |\n|---|---|\n| a | ${cell} |\n`;
    const spec = (a, b, c) =>
      HEAD +
      yields("tableFile('a.md', { section: 'B' })", '{}', "(..._) => 'b'") +
      yields("tableFile('a.md')") +
      '\n'.repeat(3) +
      yields(OPEN.replace('?', a)) +
      yields(OPEN.replace('?', b), '{}', "(..._) => 'b'") +
      yields(`table\`| \${'x'} | ${c} |\n${' '.repeat(25)}| y      | ${c.replace('X', 'Y')} |\``) +
      yields(`\`| \${'z'} | ${a.replace('A', 'Z')} |\``);
    const files = { 'a.js': spec('?', '?', '?'), 'a.md': section('A', '?') + section('B', '?') };
    const { read, lines, written, failing, states } = await updated(files);
    expect([read('a.js'), read('a.md')]).to.deep.equal([
      spec('A', 'b', 'X'),
      section('A', 'A') + section('B', 'b'),
    ]);
    expect(lines.map((line) => line.split(' ')[0]).join(' ')).to.equal(
      'a.js:8 a.js:11 a.js:13 a.js:14 a.js:15 a.md:4 a.md:8',
    );
    expect([written, failing, states]).to.deep.equal([7, false, 'passed '.repeat(7).trim()]);
  });

  it('rewrites wrong cells only with --all, and no marked row', async () => {
    const rows = (a, b) =>
      HEAD +
      yields(
        `\`\n| a | ${a} |\n| b | ${b} |\n| c | C |\n| d | x | # @fails\n| e | ? | # @skip\n| f | ? | # @fails\n\``,
      );
    const plain = await updated({ 'a.js': rows('x', '?') });
    expect([plain.read('a.js'), plain.states]).to.deep.equal([
      rows('x', 'B'),
      'failed passed passed pending pending pending',
    ]);
    const all = await updated({ 'a.js': rows('', '\\`(\\`') }, { all: true });
    expect(all.lines).to.deep.equal([
      'a.js:3  (empty) → A',
      'a.js:4  `(` is left: its cell cannot be read. Result: yields "B"',
      'a.js:7  ? is left: its row is marked @skip.',
      'a.js:8  ? is left: its row is marked @fails.',
    ]);
    const unaligned = all.read('a.js').replace(/ +\|/g, ' |');
    expect([unaligned, all.written, all.failing]).to.deep.equal([rows('A', '\\`(\\`'), 1, true]);
  });

  it('needs all the tests of a cell to agree', async () => {
    const file = "tableFile('a.table')";
    const spec =
      HEAD +
      yields(file, "{ sets: 'all' }") +
      yields(file, "{ sets: 'all' }", "(given) => given === 'd' ? 'x' : given.toUpperCase()") +
      `specifyEach.yields.skip(${file}, String);`;
    const table =
      '| {a, A} | ? |\n| {a, b} | ? |\n| {c, `c`} | ? |\n| d | D |\n| {e, `{ toUpperCase: 1 }`} | ? |\n| f | F |';
    const { lines, failing } = await updated({ 'a.js': spec, 'a.table': table }, { all: true });
    expect(lines).to.deep.equal([
      'a.table:1  ? → A',
      'a.table:2  ? is left: its tests give different results. Result: A and B',
      'a.table:3  ? is left: some of its tests gave no result. Result: C',
      'a.table:4  D is left: its tests give different results. Result: D and x',
      'a.table:5  ? is left: that error is likely a slip in the test. Result: E and throws TypeError: given.toUpperCase is not a function',
    ]);
    expect(failing).to.equal(true);
  });

  it('says nothing of rows that did not run, and writes only the inner of two nested tables', async () => {
    const unrun = await updated({ 'a.js': HEAD + yields('`\n| a | ? |\n| b | ? | # @only\n`') });
    expect(unrun.lines).to.deep.equal(['a.js:4  ? → B']);
    const nested =
      HEAD + yields(`table\`| \${(${yields('`| a | ? |`').slice(0, -2)}, 'b')} | ? |\``);
    const { lines, read } = await updated({ 'a.js': nested });
    expect(lines.filter((line) => line.includes('is left'))).to.have.length(1);
    expect(read('a.js')).to.equal(nested.replace('| a | ? |', '| a | A |'));
  });

  it('leaves a ragged table as it is if it writes nothing there', async () => {
    const { read } = await updated({
      'a.js': HEAD + yields("tableFile('a.table')", '{ literals: false }'),
      'a.table': '|a\tb|?|',
    });
    expect(read('a.table')).to.equal('|a\tb|?|');
  });

  it('takes the form that every test reads back', async () => {
    const spec =
      HEAD +
      yields("tableFile('a.table')", "{ types: { col1: 'number' } }", '(..._) => 1') +
      yields("tableFile('a.table')", '{}', '(..._) => 1');
    expect((await updated({ 'a.js': spec, 'a.table': '| ? |' })).lines).to.deep.equal([
      'a.table:1  ? → `1`',
    ]);
  });

  it('finds, among many, the cells that would change how their table reads', async () => {
    const results = "(a) => ({ 1: 'x: date', 3: 'c' })[a] ?? 'b'";
    const spec =
      HEAD +
      yields("tableFile('a.table')", '{}', results) +
      yields("tableFile('b.table')", '{}', "(..._) => '---'") +
      yields("tableFile('c.csv', { header: true })", '{}', "(..._) => 'x'");
    const { lines } = await updated({
      'a.js': spec,
      'a.table': '|1|?|\n|2|?|\n|3|?|',
      'b.table': '#| a |\n| ? |\n| ? |',
      'c.csv': 'a\n?',
    });
    expect(lines.map((line) => line.split(' → ')[1])).to.deep.equal([
      "`'x: date'`",
      'b',
      'c',
      "`'---'`",
      "`'---'`",
      'x',
    ]);
  });

  specifyEach.yields(
    [
      ["table`| a | ${'x'} |`", 'a.js:2  x is left: its cell has a ${value}. Result: A'],
      ["`| a | ${'?'} |`", 'a.js:2  ? is left: a part of its table comes from a ${}. Result: A'],
      [
        "`| a | ? |${'\\n| b | B |'}`",
        'a.js:2  ? is left: a part of its table comes from a ${}. Result: A',
      ],
      [
        "`| a | ? |\n# ${'\\n| b | B |'}`",
        'a.js:2  ? is left: a part of its table comes from a ${}. Result: A',
      ],
      [
        "`| a | ? |\n| b | ${'?'} |`",
        'a.js:2  ? is left: a part of its table comes from a ${}. Result: A\na.js:3  ? is left: a part of its table comes from a ${}. Result: B',
      ],
      [
        '((alias) => alias`| a | ? |`)(table)',
        'a.js:2  ? is left: its table is not in a plain template literal, or under the table tag. Result: A',
      ],
      [
        "'| a | ? |'",
        'a.js:2  ? is left: its table is not in a plain template literal, or under the table tag. Result: A',
      ],
      [
        'String.raw`| a | ? |`',
        'a.js:2  ? is left: its table is not in a plain template literal, or under the table tag. Result: A',
      ],
      [
        "[['a', 'A'], ['b', '']]",
        'a.js:2 row 2  (empty) is left: its table is built in code, or could not be found in the source. Result: B',
      ],
      [
        "[[{ toUpperCase: () => Symbol() }, '?']]",
        'a.js:2 row 1  ? is left: it has a symbol that is unlike any other. Result: yields Symbol()',
      ],
      ["tableFile('a.json')", 'a.json:1  ? is left: JSON files are not written. Result: A'],
      [
        "tableFile('a.csv', { encoding: 'koi8-r', header: true })",
        'a.csv:2  ? is left: its file is not in UTF-8. Save it as that. Result: A',
      ],
      [
        "tableFile('node_modules/a.csv', { header: true })",
        'node_modules/a.csv:2  ? is left: its file is in node_modules. Result: A',
      ],
    ],
    'leaves %col1',
    async (source) => {
      const files = {
        'a.js': HEAD + yields(source),
        'a.json': '[["a", "?"]]',
        'a.csv': 'i,o\na,?',
        'node_modules/a.csv': 'i,o\na,?',
      };
      const { lines, read, failing } = await updated(files, { all: true });
      for (const [name, text] of Object.entries(files)) expect(read(name)).to.equal(text);
      return failing && lines.join('\n');
    },
  );

  specifyEach(
    [
      {
        case: 'numbers and a throw gain a type',
        before: '#| a | n |\n| x | ? |\n| | ? |',
        after: '#| a | n: number |\n| x | 1 |\n| | throws Error: empty |',
      },
      {
        case: 'a literal in the column keeps it untyped',
        before: '#| a | n |\n| x | ? |\n| y | `1` |',
        after: '#| a | n |\n| x | `1` |\n| y | `1` |',
      },
      {
        case: 'results of two types keep it untyped',
        before: '#| a | n |\n| x | ? |\n| text | ? |',
        after: '#| a | n |\n| x | `1` |\n| text | text |',
      },
      {
        case: 'a throw alone gives no type',
        before: '#| a | n |\n| | ? |',
        after: '#| a | n |\n| | throws Error: empty |',
      },
      { case: 'no header can gain a type', before: '| x | ? |', after: '| x | `1` |' },
      {
        case: 'each output gains its own type',
        before: 'a | size | big\nxy | ? | ?\n| | ? | ? |',
        after: 'a | size: number | big: boolean\nxy | 2 | true\n| | throws Error: empty | |',
        options: "{ outputs: ['size', 'big'] }",
      },
      {
        case: 'outputs change between values and throws',
        before:
          '#| size: number | a | big |\n| 9 | xy | `true` |\n| throws | x | |\n| 1 | | `true` |',
        after:
          '#| size: number | a | big |\n| 2 | xy | `true` |\n| 1 | x | `false` |\n| throws Error: empty | | |',
        options: "{ outputs: ['size', 'big'] }",
      },
    ],
    { desc: 'gives a heading a type where it may, and fills outputs: %case', label: 'case' },
    async (before, after, options = '{}') => {
      const value =
        options === '{}' ? "a === 'text' ? a : 1" : '{ size: a.length, big: a.length > 1 }';
      const fn = `(a) => { if (!a) throw new Error('empty'); return ${value}; }`;
      const { read } = await updated(
        { 'a.table': before, 'a.js': HEAD + yields("tableFile('a.table')", options, fn) },
        { all: true },
      );
      expect(squeezed(read('a.table'))).to.equal(after);
    },
  );

  specifyEach(
    [
      ['results of two types', '{ 1: 1, 2: true }', '#| in | out |\n| 1 | `1` |\n| 2 | `true` |'],
      [
        'a result that no cell can hold',
        '{ 1: 1, 2: () => {} }',
        '#| in | out |\n| 1 | `1` |\n| 2 | ? |',
      ],
      [
        'a slip in the test',
        '{ 1: 1, get 2() { return prase(); } }',
        '#| in | out: number |\n| 1 | 1 |\n| 2 | ? |',
      ],
      [
        'a marked row',
        "{ 1: 1, 2: 'text' }",
        '#| in | out: number |\n| 1 | 1 |\n| 2 | ? | # @fails',
      ],
    ],
    'decides on the type of a column with %what',
    async (what, results, after) => {
      const before = after.replace(': number', '').replace(/^(\| \d) \| \S+/gm, '$1 | ?');
      const spec = HEAD + yields("tableFile('a.table')", '{}', `(n) => (${results})[n]`);
      const { read } = await updated({ 'a.table': before, 'a.js': spec });
      expect(squeezed(read('a.table'))).to.equal(after);
    },
  );

  it('writes literals under every heading if one of them cannot gain its type', async () => {
    const spec =
      HEAD + yields("tableFile('a.md')", "{ outputs: ['a', 'b_'] }", '(..._) => ({ a: 1, b_: 2 })');
    const { read } = await updated({ 'a.md': '| a | b_ |\n|---|---|\n| ? | ? |', 'a.js': spec });
    expect(read('a.md')).to.equal('| a   | b_  |\n|-----|-----|\n| `1` | `2` |');
  });

  it('gives no type to a column whose only result of that type is left', async () => {
    const results = "{ x: { a: 1, b: 'b', c: () => {} } }";
    const fn = `(key) => { if (key === 'z') throw new Error('no'); return (${results})[key]; }`;
    const spec = HEAD + yields("tableFile('a.table')", "{ outputs: ['a', 'b', 'c'] }", fn);
    const table = '#| key | a | b | c |\n| x | ? | ? | ? |\n| z | ? | ? | ? |';
    const { read } = await updated({ 'a.table': table, 'a.js': spec });
    expect(squeezed(read('a.table'))).to.equal(
      '#| key | a | b | c |\n| x | ? | ? | ? |\n| z | throws Error: no | | |',
    );
  });

  it('lists cells in the order of their columns, and each table from code by itself', async () => {
    const spec =
      HEAD +
      yields(
        '`#| a | b |\n| ? | ? |`',
        "{ outputs: ['b', 'a'] }",
        "(..._) => ({ a: 'x', b: 'y' })",
      ) +
      yields("[['a', '?']]") +
      yields("[['b', '?']]");
    const { lines } = await updated({ 'a.js': spec });
    expect(lines.map((line) => line.replace(/is left.*:/, '…'))).to.deep.equal([
      'a.js:3  a: ? → x',
      'a.js:3  b: ? → y',
      'a.js:4 row 1  ? … A',
      'a.js:5 row 1  ? … B',
    ]);
  });

  it('leaves a row of which one cell cannot be typed in its place', async () => {
    const table = 'in,a,b\nx,?,?\ny,?,?\n';
    const fn = "(key) => ({ a: 'a', b: key === 'x' ? '=A1' : 'b' })";
    const spec = HEAD + yields("tableFile('a.csv')", "{ outputs: ['a', 'b'] }", fn);
    const { read } = await updated({ 'a.csv': table, 'a.js': spec });
    expect(read('a.csv')).to.equal('in,a,b\nx,?,?\ny,a,b\n');
  });

  it('leaves a cell if one of two calls has run only a part of its sets', async () => {
    const spec = ['{}', "{ col1: ['a'] }"].map((types) =>
      yields("tableFile('a.table')", `{ sets: 'all', types: ${types} }`, "(..._) => 'x'"),
    );
    const { lines } = await updated({ 'a.table': '| {a, b} | ? |', 'a.js': HEAD + spec.join('') });
    expect(lines).to.deep.equal([
      'a.table:1  ? is left: some of its tests gave no result. Result: x',
    ]);
  });

  it('writes a row whole or not at all', async () => {
    const table = '#| a | b |\n| ? | ? |\n| ? | x |';
    const spec =
      HEAD +
      yields(
        "tableFile('a.table')",
        "{ outputs: ['a', 'b'] }",
        "(..._) => ({ a: 'a', b: () => {} })",
      );
    const { lines, read } = await updated({ 'a.table': table, 'a.js': spec });
    expect(lines.map((line) => /left: (.*?)\./.exec(line)[1])).to.deep.equal([
      'another cell of its row is left',
      'it has a function',
      'another output of its row is wrong',
    ]);
    expect(read('a.table')).to.equal(table);
  });

  it("writes the result of a row's last attempt", async () => {
    const fn = "((n) => (..._) => { if (++n < 3) throw new Error('try ' + n); return 'ok'; })(0)";
    const spec =
      HEAD +
      [2, 1]
        .map((retries) => yields(OPEN.replace('a', retries), `{ retries: ${retries} }`, fn))
        .join('');
    const { lines } = await updated({ 'a.js': spec });
    expect(lines.map((line) => line.split(' → ')[1])).to.deep.equal(['ok', 'throws Error: try 2']);
  });

  it('runs a row once if it needs no retry, and keeps a throw that is right', async () => {
    const counting = "((n) => (..._) => 'try ' + ++n)(0)";
    const spec =
      HEAD +
      yields('`| a | ? |`', '{ retries: 2 }', counting) +
      yields('`| b | old |`', '{ retries: 1 }', counting) +
      yields('`| c | throws RangeError |`', '{}', "(..._) => { throw new RangeError('no'); }");
    const { lines } = await updated({ 'a.js': spec }, { all: true });
    expect(lines).to.deep.equal(['a.js:2  ? → try 1', 'a.js:3  old → try 2']);
  });

  it('gives no type to a column in which a cell has text already', async () => {
    const spec = HEAD + yields("tableFile('a.table')", '{}', "(a) => (a === 'x' ? 1 : '2')");
    const { read } = await updated({ 'a.table': '#| a | n |\n| x | ? |\n| y | 2 |', 'a.js': spec });
    expect(squeezed(read('a.table'))).to.equal('#| a | n |\n| x | `1` |\n| y | 2 |');
  });

  it('leaves compiled output, but not source that only speaks of it', async () => {
    const comment = `\n//# source${'MappingURL'}=none.map\n`;
    const [end, start] = [HEAD + yields(OPEN) + comment, HEAD + comment + yields(OPEN)];
    expect((await updated({ 'a.js': end })).lines[0]).to.include(
      'is left: this file is compiled output',
    );
    expect((await updated({ 'a.js': start })).written).to.equal(1);
    expect((await updated({ 'a.js': end.replace('\n//#', '\n// Not //#') })).written).to.equal(1);
  });

  it('leaves a table that changed during the run, and keeps what changed around another', async () => {
    const names = ['a.csv', 'a.md', 'b.csv', 'c.csv', 'd.csv'];
    const files = {
      'a.js':
        HEAD +
        yields(OPEN) +
        yields(OPEN) +
        yields('`| b | ? |`') +
        names.map((name) => yields(`tableFile('${name}')`)).join(''),
      ...Object.fromEntries(names.map((name) => [name, 'given,out\na,?\n'])),
      'a.md': '| i | o |\n|---|---|\n| a | ? |\n',
    };
    const edit = replacing([
      ['a.js', '| a', '| z'],
      ['a.js', /^/, '\n'],
      ['a.csv', 'a', 'z'],
      ['a.md', /^/, 'New\n\n'],
      ['b.csv', 'a', '"'],
      ['c.csv', 'out', 'other'],
    ]);
    const between = (folder) => [edit(folder), rmSync(join(folder, 'd.csv'))];
    const { lines, read } = await updated(files, { between });
    expect(
      lines.filter((line) => line.includes('its table changed on disk during the run')),
    ).to.have.length(5);
    expect(lines.at(-1)).to.include('is left: this file cannot be read: it does not exist');
    expect(read('a.js')).to.equal(
      `\n${files['a.js'].replace('| a', '| z').replace('b | ?', 'b | B')}`,
    );
    expect([read('a.csv'), read('a.md')]).to.deep.equal([
      'given,out\nz,?\n',
      `New\n\n${files['a.md'].replace('?', 'A')}`,
    ]);
  });
});
