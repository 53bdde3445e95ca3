// specify-each audit on a sound table of 500 rows, against a plain run of it.

import {
  against,
  inRounds,
  measure,
  median,
  printHeader,
  printRow,
  ratio,
  write,
} from './measure.mjs';

const ROWS = Array.from({ length: 500 }, (_, n) => `| ${n} | ${n % 7} | ${n + (n % 7)} |`);
const TABLE = `\`#| a: number | b: number | sum: number |\n${ROWS.join('\n')}\``;
const SPECS = {
  yields: `specifyEach.yields(${TABLE}, (a, b) => a + b);`,
  'an assertion': `specifyEach(${TABLE}, (a, b, sum) => require('node:assert').strictEqual(a + b, sum));`,
};
const MOCHA = ['node_modules/mocha/bin/mocha.js', '--reporter=dot', 'audited.cjs'];
const AUDIT = ['node_modules/specify-each/dist/bin.js', 'audit', '--', process.execPath, ...MOCHA];

printHeader('Auditing 500 rows, as a multiple of a plain run:', 'Checked by', 'Plain ms', 'Time');
for (const [name, spec] of Object.entries(SPECS)) {
  write('audited.cjs', `const { specifyEach } = require('specify-each');\n${spec}`);
  const [audited, plain] = inRounds(11, [
    () => measure(AUDIT, /500 rows: no finding/),
    () => measure(MOCHA, /500 passing/),
  ]);
  printRow(
    name,
    median(plain.map(({ time }) => time)).toFixed(0),
    against(5, ratio(audited, plain)),
  );
}

/** Each gives a row of a table with the header `a`, `b` and `result`, for `(a, b) => …`. */
const GROWING = {
  'sound rows': [(n) => `${n} | ${n % 7} | ${n + (n % 7)}`, 'a + b', /no finding/],
  matchers: [
    (n) => `${n} | ${n % 7} | { id: any(), n: ${n + (n % 7)} }`,
    '({ id: 1, n: a + b })',
    /no finding/,
  ],
  'an unchecked column': [(n) => `${n} | ${n} | ${n}`, 'a', /1 column is not checked/],
};

printHeader('Auditing ten times the rows:', 'Table', '200 rows, ms', 'Time for 2,000');
for (const [name, [rowOf, result, says]] of Object.entries(GROWING)) {
  const timeOf = (count) => () => {
    const rows = Array.from({ length: count }, (_, n) => `| ${rowOf(n)} |`).join('\n');
    const table = `\`#| a: number | b: number | result: expr |\n${rows}\``;
    write(
      'audited.cjs',
      `require('specify-each').specifyEach.yields(${table}, (a, b) => ${result});`,
    );
    return measure(AUDIT, says);
  };
  const [large, small] = inRounds(5, [timeOf(2000), timeOf(200)]);
  printRow(
    name,
    median(small.map(({ time }) => time)).toFixed(0),
    against(10, ratio(large, small)),
  );
}
