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
