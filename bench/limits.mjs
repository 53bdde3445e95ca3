// Each limit from both sides, and shapes that make a careless parser quadratic. A case that needs
// more than 2 GiB of heap or 30 seconds, or ends in another way than it should, fails the run.

import { measure, printHeader, printRow, write } from './measure.mjs';

const PASSES = /ms, (\d+ passed)/;
const LIMITED = /ms, TableError: .*(over the limit of .*)/;
const ENDS = /ms, (\d+ passed|TableError)/;

const literal = (source) => `'\`' + ${source} + '\`'`;
const file = (name, text) => `(fs.writeFileSync('${name}', ${text}), tableFile('${name}'))`;
const aliases =
  "Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]\\n`).join('')";

const CASES = [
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
  ['CSV of 1,000,000 rows', file('a.csv', "'a,b\\n' + 'x,y\\n'.repeat(1e6)"), PASSES],
  ['CSV of 15,000,000 rows', file('a.csv', "'x,y\\n'.repeat(15e6)"), LIMITED],
  [
    'JSON of 1,000,000 rows',
    file('a.json', "JSON.stringify(Array(1e6).fill({ a: 1, b: 'x' }))"),
    PASSES,
  ],
  ['JSON of 30,000,000 rows', file('a.json', "'[' + '1,'.repeat(3e7) + '1]'"), LIMITED],
  ['YAML of 100,000 rows', file('a.yaml', "'- a: 1\\n  b: x\\n'.repeat(1e5)"), PASSES],
  ['YAML of 15,000,000 rows', file('a.yaml', "'- 1\\n'.repeat(15e6)"), LIMITED],
  ['YAML of 10,000,000 documents', file('a.yaml', "'---\\n1\\n'.repeat(1e7)"), LIMITED],
  ['Markdown of 1,000,000 rows', file('a.md', "'|a|\\n|---|\\n' + '|x|\\n'.repeat(1e6)"), PASSES],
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
for (const [name, table, expected] of CASES) {
  const spec = write(
    'limit.cjs',
    `const fs = require('node:fs');
    const { specifyEach, tableFile } = require('specify-each');
    require('./stand-in.cjs')(() => specifyEach(${table}, () => {}));`,
  );
  try {
    const { time, megabytes, match } = measure(
      ['--max-old-space-size=2048', spec],
      expected,
      30_000,
    );
    printRow(name.replaceAll('|', '\\|'), (time / 1000).toFixed(1), megabytes.toFixed(0), match[1]);
  } catch (error) {
    printRow(name, '', '', `FAILED: ${error.message.split('\n', 1)[0]}`);
    process.exitCode = 1;
  }
}
