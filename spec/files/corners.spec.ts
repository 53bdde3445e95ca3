// Small files at the corners of each format. Each result follows from docs/data-files.md or from the
// format's own specification.

import { specifyEach, tableFile } from '../../src';
import { attempt, TableError } from '../../src/base/errors';
import { fileWith } from '../support/files';
import { cellsOf, titlesOf } from '../support/mocha';

/** The cells of each row. For an error, its code and line. */
async function read(format, content, options) {
  const open = () =>
    tableFile(fileWith(`a.${format}`, content), {
      header: /^[ct]sv$/.test(format) || undefined,
      ...options,
    });
  const error = attempt(() => titlesOf(() => specifyEach(open(), () => {})));
  if (error instanceof TableError) {
    const { line } = error.location;
    return `${error.code} ${line ? `at line ${line}` : 'in the file'}`;
  }
  return cellsOf(open());
}

/** For each format: what the file has, its text, its options, and how it is read. */
const CORNERS = {
  csv: [
    ['a quote that never closes', 'a\n"b', null, 'BAD_SYNTAX at line 2'],
    [
      'a quote that opens on a later line of a record',
      'a,b\n"x\ny","z',
      null,
      'BAD_SYNTAX at line 3',
    ],
    ['text after a closing quote', 'a,b\n"x"y,z', null, 'BAD_SYNTAX at line 2'],
    ['a quote inside a bare cell', 'a,b\n5" pipe,z', null, [['5" pipe', 'z']]],
    ['a doubled quote', 'a,b\n"5"" pipe",""', null, [['5" pipe', '']]],
    ['a comma in padded quotes', 'a,b\n "x,y" , z', null, [['x,y', 'z']]],
    ['spaces inside padded quotes', 'a,b\n " x " ,z', null, [[' x ', 'z']]],
    [
      'padded quotes in one row only',
      'a,b\n"x" ,y\n p,q ',
      null,
      [
        ['x', 'y'],
        [' p', 'q '],
      ],
    ],
    [
      'padded quotes in the header',
      '"a" ,b\n"x" ,y\n p,q ',
      null,
      [
        ['x', 'y'],
        ['p', 'q'],
      ],
    ],
    ['padded quotes and a stray one', 'a,b\n"x" ,5" pipe', null, 'BAD_SYNTAX at line 2'],
    ['padded quotes in a quoted cell', 'a,b\n"x, ""y"" ,z",w', null, [['x, "y" ,z', 'w']]],
    ['a space after every comma', 'a, b\nx, y', null, [['x', 'y']]],
    ['a space after some commas', 'a,b\nx, y', null, [['x', ' y']]],
    ['a space after every given delimiter', 'a, b\nx, y', { delimiter: ',' }, [['x', ' y']]],
    ['a delimiter with a space in it', 'a, b\n"x" , "y"', { delimiter: ', ' }, [['x', 'y']]],
    ['a comment with a quote', 'a,b\n# say,"x\ny,z', { comment: '#' }, [['y', 'z']]],
    ['a comment mark inside a quoted cell', 'a\n"x\n#y"', { comment: '#' }, [['x\n#y']]],
    ['a comment mark in a later cell', 'a,b\nx,#y', { comment: '#' }, [['x', '#y']]],
    [
      'an indented remark beside padded quotes',
      'a,b\n  # why\n"x" ,y',
      { comment: '#' },
      [['x', 'y']],
    ],
    [
      'an indented row with a comment mark',
      'colour,name\n #fff,WRONG\n"red" ,red',
      { comment: '#' },
      [
        [' #fff', 'WRONG'],
        ['red', 'red'],
      ],
    ],
    ['a declared delimiter', 'sep=;\na;b\nx,y;z', null, [['x,y', 'z']]],
    ['two delimiters that both fit', 'a,b;c\nx,y;z', null, 'AMBIGUOUS in the file'],
    ['a comma and a pipe that both fit', 'a,b|c\nx,y|z', null, [['x', 'y|z']]],
    ['a delimiter that fits only the header', 'a,b;c\nx;z', null, [['x', 'z']]],
    ['a delimiter that would leave stray quotes', 'a;b,c\nx;"y,z"', null, [['x', 'y,z']]],
    ['a short row under semicolons', 'a;b\nx', null, 'ROW_WIDTH at line 2'],
    ['empty rows and columns', 'a,b,,\n,,,\nx,y,,\n\n', null, [['x', 'y']]],
    ['a row of empty quotes', 'a,b\n"",""', null, [['', '']]],
    ['a line of spaces in one column', 'a\nx\n \ny', null, 'AMBIGUOUS at line 3'],
    ['a title above the header', 'Prices\n\na,b\nx,y', null, 'AMBIGUOUS at line 3'],
    ['a title that is skipped', 'Prices, "new\na,b\nx,y', { skipLines: 1 }, [['x', 'y']]],
    ['numbers in the first row', 'a,1\nx,2', { header: undefined }, 'AMBIGUOUS at line 1'],
    ['a header and no rows', 'a,b\n', null, 'NO_ROWS at line 1'],
    ['two quotes that join rows', 'a,b\nx,"y\nz",w\n', null, 'ROW_WIDTH at line 2'],
  ],
  tsv: [
    ['text after a closing quote', 'a\tb\n"x" y\tz', null, [['"x" y', 'z']]],
    ['a tab inside quotes', 'a\tb\n"x\ty"\tz', null, [['x\ty', 'z']]],
    ['a quote that would join two cells', 'a\tb\n"x\ty" z', null, 'BAD_SYNTAX at line 2'],
    ['a space before a quote', 'a\tb\n "x"\ty', null, [[' "x"', 'y']]],
    ['tabs and commas that both fit', 'a,b\tc\nx,y\tz', null, [['x,y', 'z']]],
    ['commas and no tabs', 'a,b\nx,y', null, 'AMBIGUOUS at line 1'],
  ],
  json: [
    ['keys that are numbers', '[{"2": "b", "1": "a"}]', null, [['b', 'a']]],
    ['the key __proto__', '[{"__proto__": 1}]', null, [[1]]],
    [
      'integers at the edge of a number',
      '[[9007199254740991, -9007199254740993]]',
      null,
      [[2 ** 53 - 1, -(2n ** 53n) - 1n]],
    ],
    ['a rounded integer', '[1,\n[9007199254740993.0]]', null, 'BAD_CELL at line 2'],
    ['an overflow', '[1e999]', null, 'BAD_CELL at line 1'],
    ['a key twice in a row', '[{"a": {"b": 1,\n"b": 2}}]', null, 'DUPLICATE_NAME at line 2'],
    [
      'a key twice on the way to the rows',
      '{"t": [1],\n"t": [2]}',
      { key: 't' },
      'DUPLICATE_NAME at line 2',
    ],
    ['faults away from the rows', '{"m": 1e999, "m": 2, "t": [1]}', { key: 't' }, [[1]]],
    ['a path with an index', '{"t": [[1], [2, 3]]}', { key: ['t', 1] }, [[2], [3]]],
    ['a key that leads to no list', '{"t": {"u": 1}}', { key: 't' }, 'BAD_FILE in the file'],
    ['two lists of objects', '\n{"a": [{}], "b": [{}]}', null, 'BAD_FILE at line 2'],
    ['a trailing comma', '[1,\n2,\n]', null, 'BAD_SYNTAX at line 2'],
    ['a comment', '[1]\n// why', null, 'BAD_SYNTAX at line 2'],
    [
      'nesting at the limit',
      `[${'['.repeat(101)}${']'.repeat(101)}, 1]`,
      { filter: (item) => item === 1 },
      [[1]],
    ],
    ['nesting over the limit', `[${'['.repeat(102)}${']'.repeat(102)}]`, null, 'LIMIT at line 1'],
    ['nesting that would overflow the stack', '['.repeat(50_000), null, 'LIMIT at line 1'],
  ],
  jsonl: [
    ['blank lines', '1\n\n 2 \n', null, [[1], [2]]],
    ['a value over two lines', '1\n[2,\n3]', null, 'BAD_SYNTAX at line 2'],
  ],
  yaml: [
    [
      'the core schema',
      '- [~, True, 0x10, 0o10, 1e3, -.inf, no, 007, 2025-01-02]',
      null,
      [[null, true, 16, 8, 1000, -Infinity, 'no', '007', '2025-01-02']],
    ],
    [
      'tags',
      '- [!!str 1, !!int 007, !!float 1, ! 2, !!null "", !!seq ]',
      null,
      [['1', 7, 1, '2', null, []]],
    ],
    [
      'tags in full and by a handle',
      '%TAG !y! tag:yaml.org,2002:\n---\n- [!<tag:yaml.org,2002:str> 1, !y!str 2]',
      null,
      [['1', '2']],
    ],
    [
      'a timestamp and bytes',
      '- [!!timestamp 2025-1-2, !!binary aGk=]',
      null,
      [[new Date('2025-01-02'), new Uint8Array([104, 105])]],
    ],
    ['a day that does not exist', '- a\n- !!timestamp 2025-13-01', null, 'BAD_CELL at line 2'],
    ['a text that does not fit its tag', '- !!int x', null, 'UNSUPPORTED at line 1'],
    ['a list under the tag of a mapping', '- !!map [1]', null, 'UNSUPPORTED at line 1'],
    ['a large integer', '- 0xFFFFFFFFFFFFFFFF', null, [[2n ** 64n - 1n]]],
    [
      'keys that outrank a merge',
      '- &a {x: 1, y: 1, z: 1}\n- {x: 2, <<: *a, z: 2}',
      null,
      [
        [1, 1, 1],
        [2, 1, 2],
      ],
    ],
    ['a merge of two mappings', '- {<<: [{x: 1}, {x: 2, y: 2}]}', null, [[1, 2]]],
    ['a tagged merge of an empty mapping', '- x: 1\n  !!merge <<: !!map', null, [[1]]],
    ['an empty mapping under an untagged <<', '- x: 1\n  <<: !!map', null, [[1, {}]]],
    ['a scalar among merged mappings', '- {<<: [{x: 1}, 2]}', null, 'BAD_SYNTAX at line 1'],
    [
      '<< as an ordinary key',
      '- {<<: 1}\n- {"<<": [2]}\n- {!!str <<: [3]}',
      null,
      [[1], [[2]], [[3]]],
    ],
    ['a key twice', '- a: 1\n  a: 2', null, 'DUPLICATE_NAME at line 2'],
    ['a list as a key', '- {[a]: 1}', null, 'UNSUPPORTED at line 1'],
    ['an anchor that is used again', '- &a 1\n- &a 2\n- *a', null, [[1], [2], [2]]],
    ['an alias inside its anchor', '- &a [*a]', null, 'UNSUPPORTED at line 1'],
    ['an anchor of an earlier document', '--- &a 1\n--- *a', null, 'BAD_SYNTAX at line 2'],
    ['empty items and documents', '---\n---\n-\n- a\n---\n', null, [[null], ['a']]],
    ['a closing bracket at the margin', 'a: [\n    1\n]\nb: !x 2', null, 'UNSUPPORTED at line 4'],
    ['a tab as indentation', 'a:\n\t- 1', null, 'BAD_SYNTAX at line 2'],
  ],
};

for (const [format, cases] of Object.entries(CORNERS)) {
  describe(`a ${format} file`, () => {
    specifyEach.yields(cases, 'with %col1', (what, content, options) =>
      read(format, content, options),
    );
  });
}
