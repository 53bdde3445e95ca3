// The time that tsc takes over a large table, against a small one.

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

const TABLES = { '2 rows': [2, 3], '2,000 rows': [2000, 3], '50 columns': [2, 50] };

function runnerFor([rows, columns]) {
  const header = Array.from(
    { length: columns },
    (_, at) => `c${at}: ${at % 2 ? 'string' : 'number'}`,
  );
  const lines = Array.from({ length: rows }, (_, n) => `${`| ${n} `.repeat(columns)}|`);
  const file = write(
    `types-${rows}-${columns}.ts`,
    `import { specifyEach } from 'specify-each';
    specifyEach.named(\`#| ${header.join(' | ')} |\n${lines.join('\n')}\`, (row) => row.c0.toFixed());`,
  );
  const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --diagnostics';
  return () => {
    const args = ['node_modules/typescript/bin/tsc', ...flags.split(' '), file];
    const { time, match } = measure(args, /^Files:[^]*Check time: +(.*)s/);
    return { time, check: 1000 * match[1] };
  };
}

const results = inRounds(41, Object.values(TABLES).map(runnerFor));
printHeader(
  'tsc, as a multiple of a table of 2 rows:',
  'Table',
  'Check, ms',
  'Check time',
  'Whole run',
);
Object.keys(TABLES).forEach((name, at) => {
  const ratios = ['check', 'time'].map((key) => against(1.2, ratio(results[at], results[0], key)));
  printRow(name, median(results[at].map(({ check }) => check)).toFixed(0), ...ratios);
});
