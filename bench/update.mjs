// specify-each update, against plain runs of the same table, and against a tenth of the cells.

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

const MOCHA = ['node_modules/mocha/bin/mocha.js', '--reporter=dot', 'cells.cjs'];
const UPDATE = [
  'node_modules/specify-each/dist/bin.js',
  'update',
  '--',
  process.execPath,
  ...MOCHA,
];

function runnerFor(command, size, filled, says) {
  const rows = Array.from(
    { length: size },
    (_, n) => `| Foo${n} | ${filled ? `FOO${n}` : '?'} |\n`,
  );
  const source = `require('specify-each').specifyEach.yields(\`\n${rows.join('')}\`, (text) => text.toUpperCase());`;
  return () => {
    write('cells.cjs', source);
    return measure(command, RegExp(`${size} ${says}`));
  };
}

const [large, ...others] = inRounds(21, [
  runnerFor(UPDATE, 10_000, false, 'cells written'),
  runnerFor(MOCHA, 10_000, false, 'failing'),
  runnerFor(MOCHA, 10_000, true, 'passing'),
  runnerFor(UPDATE, 1000, false, 'cells written'),
]);
printHeader('Filling 10,000 cells, as a multiple of:', 'Rival', 'Its ms', 'Time');
[['a plain run before'], ['a plain run after', 3.2], ['filling 1,000 cells', 12]].forEach(
  ([name, goal], at) =>
    printRow(
      name,
      median(others[at].map(({ time }) => time)).toFixed(0),
      against(goal, ratio(large, others[at])),
    ),
);
