// Each limit from both sides, and shapes that make a careless parser quadratic. A case that needs
// more than Node's default heap or its time, or ends in another way than it should, fails the run.

import { isAsked, measure, printHeader, printRow, write } from './measure.mjs';

const PASSES = /ms, (\d+ passed)/;
const LIMITED = /ms, TableError: .*(over the limit of .*)/;
const REFUSAL = { seconds: 3, megabytes: 400 };
const ENDS = /ms, (\d+ passed|TableError)/;

const literal = (source) => `'\`' + ${source} + '\`'`;
const file = (name, text) => `(fs.writeFileSync('${name}', ${text}), tableFile('${name}'))`;
const aliases =
  "Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]\\n`).join('')";

/** Each format's start, row and end, with five short columns. */
const FORMATS = {
  table: ['#| a | b | c | d | e |\n', '| x | yy | 1 | 22 | z |\n'],
  md: ['| a | b | c | d | e |\n|-|-|-|-|-|\n', '| x | yy | 1 | 22 | z |\n'],
  csv: ['a,b,c,d,e\n', '"x",yy,1,22,z\n'],
  tsv: ['a\tb\tc\td\te\n', 'x\tyy\t1\t22\tz\n'],
  json: ['{"tests":[\n', '{"a":"x","b":"yy","c":1,"d":22,"e":"z"},\n', ']}'],
  jsonl: ['', '{"a":"x","b":"yy","c":1,"d":22,"e":"z"}\n'],
  yaml: ['', '- a: x\n  b: yy\n  c: 1\n  d: 22\n  e: z\n'],
};

/** The file is written here, so that the figures are those of reading it. */
function rowsIn(format, rows) {
  const [start, row, end = ''] = FORMATS[format];
  const text = (start + row.repeat(rows) + end).replace(/,\n]}$/, end);
  return `tableFile('${write(`rows.${format}`, text)}')`;
}

const CASES = [
  ...Object.keys(FORMATS).flatMap((format) => [
    [`.${format}, 1,000,000 rows`, () => rowsIn(format, 1e6), PASSES],
    [`.${format}, 1,000,001 rows`, () => rowsIn(format, 1e6 + 1), LIMITED, REFUSAL],
  ]),
  ...Object.entries({
    'documents with comments': ['', '--- # a\na: x\nb: yy\n', ''],
    'a list in brackets with quotes and comments': ['tests: [\n', "  {a: 'x', b: 1}, # a\n", ']\n'],
    'an indented list that ends its document': [
      'other: [1]\ntests:\n',
      '  - &r\n    a: x\n',
      '...\n',
    ],
  }).map(([name, [start, row, end]]) => [
    `YAML, 1,000,001 rows as ${name}`,
    () => `tableFile('${write('rows.yaml', start + row.repeat(1e6 + 1) + end)}')`,
    LIMITED,
    REFUSAL,
  ]),
  ...Object.entries({
    'quoted.md': ['> a | b\n> -|-\n', '> x | y\n', 1e6 + 1],
    'short.md': ['|a|\n|-|\n', 'x\n', 3e7],
    'inches.csv': ['a,b\n', 'x,5" pipe\n', 1e6 + 1],
  }).map(([name, [start, row, rows]]) => [
    `${name}, ${rows.toLocaleString('en')} rows`,
    () => `tableFile('${write(name, start + row.repeat(rows))}')`,
    LIMITED,
    REFUSAL,
  ]),
  ['1,000,000 rows', "'| a | b |\\n'.repeat(1e6)", PASSES],
  ['1,000,001 rows', "'| a | b |\\n'.repeat(1e6 + 1)", LIMITED],
  ['30,000,000 rows', "'a\\n'.repeat(3e7)", LIMITED],
  ['an endless generator', '(function* () { for (;;) yield 1; })()', LIMITED],
  ['64 MiB', "('a'.repeat(1023) + '\\n').repeat(65536)", PASSES],
  ['64 MiB and a byte', "'a'.repeat(2 ** 26 + 1)", LIMITED],
  ['1,000 columns of 10,000 rows', "('|ab'.repeat(1000) + '\\n').repeat(1e4)", PASSES],
  ['60,000,000 columns', "'|'.repeat(6e7)", LIMITED],
  ['a literal of 100,000 characters', literal("'[' + '1,'.repeat(49999) + ']'"), PASSES],
  ['a literal of 100,002 characters', literal("'[' + '1,'.repeat(50000) + ']'"), LIMITED],
  ['100 levels', literal("'['.repeat(100) + ']'.repeat(100)"), PASSES],
  ['50,000 levels', literal("'['.repeat(5e4) + ']'.repeat(5e4)"), LIMITED],
  ['a string of 10,000,000', literal('"\'a\'.repeat(1e7)"'), PASSES],
  ['a string of 500,000,000', literal('"\'a\'.repeat(5e8)"'), LIMITED],
  ['an array of 10^9', literal("'new Uint8Array(1e9)'"), LIMITED],
  ['a bigint of 10^9 bits', literal("'2n ** 1000000000n'"), LIMITED],
  ['YAML aliases to 9^12', file('a.yaml', `'a0: &a0 x\\n' + ${aliases}`), LIMITED],
  ['CSV of 15,000,000 rows', file('a.csv', "'x,y\\n'.repeat(15e6)"), LIMITED],
  ['JSON of 30,000,000 rows', file('a.json', "'[' + '1,'.repeat(3e7) + '1]'"), LIMITED],
  ['YAML of 15,000,000 rows', file('a.yaml', "'- 1\\n'.repeat(15e6)"), LIMITED],
  ['YAML of 10,000,000 documents', file('a.yaml', "'---\\n1\\n'.repeat(1e7)"), LIMITED],
  ...[' ', '\t', '`', '` ', '\\', '\\|', '#', ' #', '-', '-+', ':', '@a '].flatMap((text) => {
    const run = `${JSON.stringify(text)}.repeat(2e6)`;
    return [
      [
        `2,000,000 of ${JSON.stringify(text)} in text`,
        `[${run}, '| x' + ${run} + 'x', '| x | #' + ${run} + 'x'].join('\\n')`,
        ENDS,
      ],
      [`the same in a header`, `'#| x' + ${run} + 'x |\\n| a |'`, ENDS],
      [
        `the same in Markdown`,
        file('a.md', `'# x' + ${run} + 'x\\n' + ${run} + 'x\\n\\n|a|\\n|-|\\n|' + ${run}`),
        ENDS,
      ],
      [`the same in CSV`, file('a.csv', `'a;b\\n' + ${run} + 'x;1'`), ENDS],
    ];
  }),
];

printHeader('Limits:', 'Table', 'Seconds', 'Peak MiB', 'Outcome');
for (const [name, table, expected, most = { seconds: 60 }] of CASES) {
  if (!isAsked(name)) continue;
  const spec = write(
    'limit.cjs',
    `const fs = require('node:fs');
    const { specifyEach, tableFile } = require('specify-each');
    require('./stand-in.cjs')(() => specifyEach(${typeof table === 'string' ? table : table()}, () => {}));`,
  );
  try {
    const { time, megabytes, match } = measure([spec], expected, most.seconds * 1000);
    if (megabytes > most.megabytes) throw new Error(`it took ${megabytes.toFixed(0)} MiB`);
    printRow(name.replaceAll('|', '\\|'), (time / 1000).toFixed(1), megabytes.toFixed(0), match[1]);
  } catch (error) {
    printRow(name, '', '', `FAILED: ${error.message.split('\n', 1)[0]}`);
    process.exitCode = 1;
  }
}
