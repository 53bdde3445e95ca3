// The tests that `sets: 'pairs'` gives, and the time to declare them. Each is the first in its process.

import { inRounds, measure, median, printHeader, printRow, write } from './measure.mjs';

const MODELS = [
  '3^5',
  '3^4',
  '3^13',
  '4^15 3^17 2^29',
  '4^1 3^39 2^35',
  '2^100',
  '10^20',
  '2^250',
  '166^3',
];

printHeader('Pairwise rows:', 'Model', 'Tests', 'ms');
for (const model of MODELS) {
  const cells = model.split(' ').flatMap((part) => {
    const [values, sets] = part.split('^').map(Number);
    return Array(sets).fill(`{${Array.from({ length: values }, (_, n) => n)}}`);
  });
  const file = write(
    'pairs.cjs',
    `const { specifyEach } = require('specify-each');
    const run = require('./stand-in.cjs');
    specifyEach('| {a, b} |', { sets: 'all' }, () => {});
    run(() => specifyEach('${cells.join('|')}', { sets: 'pairs' }, () => {}));`,
  );
  const [runs] = inRounds(5, [() => measure([file], /(.*) ms, (\d+) passed/).match]);
  printRow(model, runs[0][2] - 2, median(runs.map((match) => Number(match[1]))).toFixed(0));
}
