import { expect } from 'chai';
import { fields, outline, specifyEach, table, tableFile } from '../../../src';
import { expectError, firstLine, loadError, warningsOf } from '../../support/errors';
import { fileWith } from '../../support/files';
import { titlesOf } from '../../support/mocha';

const NAMES = '#| first | last | expected |\n| Foo | Bar | Foo Bar |';
const titles = (rows, desc?, test: unknown = () => {}) =>
  titlesOf(() => specifyEach(rows, desc, test));

describe('titles', () => {
  specifyEach(
    table`
      #| template                    | title                  |
       | %<first> and %<last>        | Foo and Bar            |
       | %first and %last.           | Foo and Bar.           |
       | %first-%last-ish            | Foo-Bar-ish            |
       | fullName(%{first}, %{last}) | fullName("Foo", "Bar") |
       | case %#: 100%%              | case 1: 100%           |
       | %%first is %first           | %first is Foo          |
       | %firstly %s 5% %last%       | %firstly %s 5% Bar%    |
       | %<first %last               | %<first Bar            |
       | :first :# :{last} %#        | :first :# :{last} 1    |
       | % first %#                  | % first 1              |
       | joins names                 | joins names (1)        |
       | 100%%                       | 100% (1)               |
    `,
    (template, title) => expect(titles(NAMES, template)).to.deep.equal([title]),
  );

  specifyEach(
    table`
      #| template                 | title                 |
       | :first + :last           | Foo + Bar             |
       | :{first}Controller       | FooController         |
       | :# of :nothing: %{first} | 1 of :nothing: "Foo"  |
       | :<first> :% 12:30 :last  | :<first> :% 12:30 Bar |
    `,
    'in an outline, %template',
    (template, title) =>
      expect(titlesOf(() => outline(template, NAMES, () => {}))).to.deep.equal([title]),
  );

  it('name each cell by default', () => {
    expect(titles(NAMES)).to.deep.equal(['first: "Foo", last: "Bar" yields "Foo Bar"']);
    expect(titles('| Foo |')).to.deep.equal(['yields "Foo"']);
    expect(titles('| `null` | |')).to.deep.equal(['col1: "`null`" yields ""']);
  });

  it('number the rows for null', () =>
    expect(titles('a\nb', null)).to.deep.equal(['example 1', 'example 2']));

  it('take names from a header, then parameters, then a commented header', () => {
    const test = (x, y) => {};
    expect(titles('a | b | c\n---\n1 | 2 | 3', undefined, test)).to.deep.equal([
      'a: "1", b: "2" yields "3"',
    ]);
    expect(titles('#| a | b | c | d |\n1 | 2 | 3 | 4', undefined, test)).to.deep.equal([
      'x: "1", y: "2", c: "3" yields "4"',
    ]);
    expect(titles('#| a | b |\n1 | 2', '%a %x %<b> %<y>', test)).to.deep.equal(['1 1 2 2']);
  });

  it('answer to a parameter that esbuild has renamed', () => {
    expect(titles(NAMES, undefined, (first2, last13) => {})[0]).to.match(
      /^first: "Foo", last: "Bar"/,
    );
    expect(titles('a | b', '%first', (first2, last) => {})).to.deep.equal(['a']);
  });

  it('take any text as a name', () => {
    const odd =
      '| status-code | größe | sum(*) | __proto__ | a > b | a.b | status | x} |\n|---|\n| 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 |';
    expect(
      titles(odd, '%status-code %größe %<sum(*)> %__proto__ %<a > b> %<a.b> %status-x %{x}}'),
    ).to.deep.equal(['1 2 3 4 5 6 7-x "8"']);
    expect(titles('| a-b-cd | e |\n|---|\n| 1 | 2 |', '%a-b-cd')).to.deep.equal(['1']);
  });

  it('leave typed cells unquoted', () => {
    const typed =
      '#| a: number | b: bigint | c: boolean | d: json | e: expr | f: date | g: string | h: number? |\n| 1 | 2 | no | [] | 1+1 | x | y | |';
    expect(titles(typed)).to.deep.equal([
      'a: 1, b: 2, c: no, d: [], e: 1+1, f: "x", g: "y" yields ""',
    ]);
  });

  it('inspect values', () => {
    expect(titles([[-0, 2n, 'a', null, { a: [1] }, Symbol('s')]])).to.deep.equal([
      'col1: -0, col2: 2n, col3: "a", col4: null, col5: { a: [ 1 ] } yields Symbol(s)',
    ]);
  });

  it('show a value from a file as the file spells it, and quote it in a string column', () => {
    const file = tableFile(fileWith('a.json', '[[1.50, 1.50, null, "7", 1e3]]'));
    expect(
      titles(file, { types: { col2: 'string', col3: 'string?', col4: 'number' } }),
    ).to.deep.equal(['col1: 1.50, col2: "1.50", col3: null, col4: 7 yields 1e3']);
    expect(titles(file, { desc: '%{col5}', types: { col5: 'number' } })).to.deep.equal(['1e3']);
  });

  it('reach into a column whose own name has a dot', () => {
    expect(titles([{ 'a.b': { c: 1 } }], '%<a.b.c>')).to.deep.equal(['1']);
    expect(loadError(() => specifyEach([{ '': 1 }], '%<b>', () => {})).message).to.include(
      'no such column',
    );
  });

  it('reach into values', () => {
    const users = [
      { user: { name: 'Ann', pet: { age: 3 } } },
      { user: null },
      { user: { pet: null } },
    ];
    expect(titles(users, '%<user.name> %{user.name} %<user.pet.age>')).to.deep.equal([
      'Ann "Ann" 3',
      'undefined undefined undefined',
      'undefined undefined undefined (2)',
    ]);
    expect(titles([{ n: 'abc' }], { desc: '%{n.length}', types: { n: 'string' } })).to.deep.equal([
      '3',
    ]);
    expect(titles([{ n: { s: 'x' } }], { desc: '%{n.s}', types: { n: 'json' } })).to.deep.equal([
      '"x"',
    ]);
  });

  it('never expand what a cell holds', () => {
    expect(titles('#| a | b |\n| %<b> $& %# | x |', '%a!')).to.deep.equal(['%<b> $& %#!']);
  });

  it('are one line, with control characters escaped', () => {
    expect(titles(['a\nb\t\x1b[0m\u2028\ud800😀'], '%col1\r')).to.deep.equal([
      'a\\nb\\t\\u001b[0m\\u2028\\ud800😀\\r',
    ]);
  });

  it('never cut text, but bound values', () => {
    const long = 'x'.repeat(500);
    expect(titles(`${long} | \`${long}\``, '%col1 %col2')).to.deep.equal([`${long} \`${long}\``]);
    let deep: unknown = {};
    for (let level = 0; level < 60; level++) deep = { a: deep, b: deep };
    const circular = { self: {} };
    circular.self = circular;
    const hostile = new Proxy({}, { get: () => expect.fail() });
    for (const title of titles(
      [[long], [Array(1e5).fill(1)], [deep], [circular], [hostile]],
      '%col1',
    )) {
      expect(title.length).to.be.within(1, 120);
    }
  });

  it('are told apart when they repeat', () => {
    expect(titles('a\na (2)\na\nb\na\na (2)', '%col1')).to.deep.equal([
      'a',
      'a (2)',
      'a (3)',
      'b',
      'a (4)',
      'a (2) (2)',
    ]);
    expect(titles('a\na\na (2)', '%col1')).to.deep.equal(['a', 'a (2)', 'a (2) (2)']);
  });

  it('come from a function of the cells as written', () => {
    const desc = (row, n) => `${n}: ${JSON.stringify(row)} ${row.a} ${row.x}`;
    expect(titles('#| a: number | b |\n| 01 | `null` |', { desc }, (x) => {})).to.deep.equal([
      '1: {"x":"01","b":"`null`"} 01 01',
    ]);
    expect(titles(fields('a').values([1]), { desc })).to.deep.equal(['1: {"a":[1]} 1 undefined']);
  });

  describe('errors', () => {
    it('an unknown column', () => {
      expectError(
        loadError(() => specifyEach(NAMES, '%<frist>', () => {})),
        'UNKNOWN_COLUMN',
        'the title asks for "frist", but there is no such column',
        '<spec>',
        ' #| first | last | expected |',
        'Did you mean "first"? The columns are "first", "last", "expected".',
      );
      expect(firstLine(loadError(() => specifyEach(NAMES, '%{a.b}', () => {})))).to.include(
        'asks for "a.b"',
      );
      expect(loadError(() => outline(':{nope}', NAMES, () => {})).code).to.equal('UNKNOWN_COLUMN');
    });

    it('a path that no row has', () => {
      expectError(
        loadError(() =>
          specifyEach([{ user: { pet: { name: 1 } } }], '%<user.pet.nmae>', () => {}),
        ),
        'UNKNOWN_COLUMN',
        'the title asks for "user.pet.nmae", but no value in column "user" has that',
        '<spec>',
        'Did you mean "name"? A path reaches into JavaScript values, not into text or literals.',
      );
      for (const rows of ['| a |', '| `"a"` |', [null]]) {
        expect(loadError(() => specifyEach(rows, '%<col1.length>', () => {})).code).to.equal(
          'UNKNOWN_COLUMN',
        );
      }
      expect(loadError(() => specifyEach([{ a: null }], '%<a.toString>', () => {})).code).to.equal(
        'UNKNOWN_COLUMN',
      );
    });

    it('a duplicated name, only where it is asked for', () => {
      const twice = '| a | a | b |\n|---|\n| 1 | 2 | 3 |';
      expect(titles(twice, '%b')).to.deep.equal(['3']);
      expectError(
        loadError(() => specifyEach(twice, '%a', () => {})),
        'DUPLICATE_NAME',
        '"a" is the name of columns 1 and 2',
        '<spec>',
        ' | a | a | b |',
        '       ^',
        'Give each a name of its own, in the header and in the parameters.',
      );
    });

    it('a function that gives no string', () => {
      expectError(
        loadError(() => specifyEach('a', { desc: () => 5 }, () => {})),
        'BAD_ARGUMENT',
        'the "desc" function gave 5 for row 1',
        '<spec>',
        'Return a string.',
      );
    });
  });
});

describe('a placeholder of another library', () => {
  const warnings = (template) => warningsOf(() => titles(NAMES, template));

  specifyEach(
    [
      ['%s and %s', '%s', 'first', 'write %%'],
      ['%last is %d', '%d', 'first', 'write %%'],
      ['costs $5 for $last', '$last', 'last', 'make "desc" a function'],
      ['${expected}', '${expected}', 'expected', 'make "desc" a function'],
    ],
    'gets a warning in %{template}',
    async (template, written, column, asText) => {
      const [warning, ...more] = await warnings(template);
      expect(warning)
        .to.include(`"${written}" in this title is no placeholder, and is printed as it is`)
        .and.include(`Name the column, as in %<${column}>. For the text itself, ${asText}.`);
      expect(more).to.deep.equal([]);
    },
  );

  specifyEach(
    ['%%s', '100% sure', '%some', '%z', '$5', '$firstly', '$%first last', '$%#last'],
    'gets none in %{template}',
    async (template) => expect(await warnings(template)).to.deep.equal([]),
  );
});

describe('a path in a title', () => {
  it('is quoted by its own value, whatever the type of its column', () => {
    const options = { desc: '%{user.name}', types: { user: 'json' } };
    expect(titles([{ user: { name: 'Ada' } }], options)).to.deep.equal(['"Ada"']);
  });

  it('has a misspelt key corrected at any depth', () => {
    const rows = [{ a: { b: { c: { name: 1 } } } }];
    const { message } = loadError(() => specifyEach(rows, '%<a.b.c.nam>', () => {}));
    expect(message).to.include('Did you mean "name"?');
  });
});
