// How the library's own time grows when one thing is ten times as large.

import {
  against,
  inRounds,
  isAsked,
  measure,
  median,
  printHeader,
  printRow,
  ratio,
  REPORTER,
  write,
} from './measure.mjs';

const lines = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join('\n');
const run = (text) => ({
  size: 100_000,
  table: (size) => `| a | x${text.repeat(size)}x |\n`.repeat(10),
});

const WORK = {
  rows: { size: 10_000, table: (size) => lines(size, (n) => `| a${n} | b${n} |`) },
  'cell length': {
    size: 1000,
    table: (size) => lines(1000, (n) => `| ${n} | ${'b'.repeat(size)} |`),
  },
  'repeated titles': { size: 10_000, table: (size) => '| a | b |\n'.repeat(size) },
  'failing rows': { size: 1000, table: (size) => lines(size, (n) => `| a${n} | b |`), fails: true },
  'spaces on one line': run(' '),
  'backticks on one line': run('`'),
  'backslashes on one line': run('\\'),
  'escaped pipes on one line': run('\\|'),
  'hashes on one line': run(' #'),
};

function runnerFor({ table, fails }, size) {
  const literal = table(size).replace(/[\\`]/g, '\\$&');
  const file = write(
    `growth-${size}.cjs`,
    `const { specifyEach } = require('specify-each');
    const rows = \`${literal}\`;
    require('./stand-in.cjs')(() => specifyEach(rows, (a, b) => { ${fails ? 'throw new Error(a);' : ''} }));`,
  );
  return () => ({
    time: Number(measure([file], fails ? /(.*) ms, Error/ : /(.*) ms, \d+ passed/).match[1]),
  });
}

/** A whole Mocha run, since the reporter needs the real one. */
function reporterFor(size) {
  const rows = lines(size, (n) => `| ${n} | ${n} |`);
  const file = write(
    `reported-${size}.cjs`,
    `require('specify-each').specifyEach.yields(\`#| n: number | m: number |\n${rows}\`, (n) => n + 1);`,
  );
  return () =>
    measure(
      ['node_modules/mocha/bin/mocha.js', '--reporter', REPORTER, file],
      RegExp(`${size} of ${size} rows fail`),
    );
}

/** Rows that all fail, each with two cells of `size` times `char`. */
function reportedCellsFor(char, count, size) {
  const cell = char.repeat(size);
  const rows = lines(count, (n) => `| ${n}${cell} | ${cell} |`);
  const file = write(
    `reported-cells-${size}.cjs`,
    `require('specify-each').specifyEach.yields(\`#| text | same |\n${rows}\`, (text) => text);`,
  );
  return () =>
    measure(
      ['node_modules/mocha/bin/mocha.js', '--reporter', REPORTER, file],
      RegExp(`${count} of ${count} rows fail`),
    );
}

/** The whole command, on results of several lines. */
function yamlUpdateFor(size) {
  const items = lines(size, (n) => `- text: a${n}\n  result: '?'\n`);
  const file = write(
    'yaml-cells.cjs',
    `const { specifyEach, tableFile } = require('specify-each');
    specifyEach.yields(tableFile('cells.yaml'), (text) => \`\${text}\\n  b\\n\`.repeat(5));`,
  );
  const mocha = [process.execPath, 'node_modules/mocha/bin/mocha.js', '--reporter=dot', file];
  return () => {
    write('cells.yaml', items);
    const command = ['node_modules/specify-each/dist/bin.js', 'update', '--', ...mocha];
    return measure(command, RegExp(`${size} cells written`));
  };
}

/** Ten rows, each with a list of objects that comes back in the opposite order. */
function unorderedFor(size) {
  const items = Array.from({ length: size }, (_, n) => `{ id: ${n}, name: 'a${n}' }`);
  const file = write(
    `unordered-${size}.cjs`,
    `const items = [${items.toReversed()}];
    const rows = \`#| items: expr |\n${`| unordered([${items}]) |\n`.repeat(10)}\`;
    require('./stand-in.cjs')(() => require('specify-each').specifyEach.yields(rows, () => items));`,
  );
  return () => ({ time: Number(measure([file], /(.*) ms, 10 passed/).match[1]) });
}

printHeader("The library's own time:", 'Ten times the', 'From', 'Before, ms', 'After, ms', 'Ratio');
const RUNS = [
  ...Object.entries(WORK).map(([name, work]) => [name, work.size, (size) => runnerFor(work, size)]),
  ['failing rows, in a whole run with the reporter', 1000, reporterFor],
  ['cells of YAML that update writes', 100, yamlUpdateFor],
  ['items of unordered, in 10 rows', 100, unorderedFor],
  ['length of 20 ASCII cells, reported', 70_000, (size) => reportedCellsFor('x', 20, size)],
  ['length of 20 Japanese cells, reported', 30_000, (size) => reportedCellsFor('東', 20, size)],
  ['length of 2,000 Japanese cells, reported', 30, (size) => reportedCellsFor('東', 2000, size)],
];
for (const [name, size, runnerOf] of RUNS.filter(([name]) => isAsked(name))) {
  const [small, large] = inRounds(5, [size, 10 * size].map(runnerOf));
  const times = [small, large].map((results) => median(results.map(({ time }) => time)).toFixed(0));
  printRow(name, size.toLocaleString('en'), ...times, against(12, ratio(large, small)));
}
