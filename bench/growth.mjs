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

/** For each kind of item: the code of the result's item, that of the cell's, and the table's options. */
const UNORDERED = {
  'plain objects': ["({ id: n, name: 'a' + n })", "({ id: n, name: 'a' + n })"],
  'objects with matchers': ['({ at: Math.random(), id: n })', '({ at: any(Number), id: n })'],
  instances: ['new Point(n)', 'new Point(n)'],
  'numbers that are close': ['n / 1000 + 0.004', 'n / 1000', '{ tolerance: 0.1 }'],
  'which half are any()': ['({ id: n })', '(n % 2 ? any() : { id: n })'],
};

/** One row, with a list that comes back in another order. */
function unorderedFor([actual, expected, options = '{}'], size) {
  const file = write(
    `unordered-${size}.cjs`,
    `class Point { #x; constructor(x) { this.#x = x; } get x() { return this.#x; } }
    const numbers = [...Array(${size}).keys()];
    const items = numbers.map((at) => (at * 7) % ${size}).map((n) => ${actual});
    const scope = { wanted: (any) => numbers.map((n) => ${expected}) };
    const rows = '#| items: expr |\\n| unordered(wanted(any)) |';
    require('./stand-in.cjs')(() => require('specify-each').specifyEach.yields(rows, { ...${options}, scope }, () => items));`,
  );
  return () => ({ time: Number(measure([file], /(.*) ms, 1 passed/).match[1]) });
}

/** One file of many tables, each of whose lines is needed. */
function tablesFor(runner, size) {
  const isMocha = runner === 'mocha';
  const body = isMocha ? 'throw new Error(a);' : '';
  const tables = lines(size, (n) => `specifyEach(\`\n  | a${n} | b |\n\`, (a, b) => { ${body} });`);
  const entry = isMocha ? 'specify-each' : 'specify-each/node';
  const file = write(
    `tables-${size}.cjs`,
    `const { specifyEach } = require('${entry}');\n${tables}`,
  );
  const args = isMocha ? ['node_modules/mocha/bin/mocha.js', '--reporter=dot', file] : [file];
  return () => measure(args, RegExp(isMocha ? `${size} failing` : `pass ${size}`));
}

printHeader("The library's own time:", 'Ten times the', 'From', 'Before, ms', 'After, ms', 'Ratio');
const RUNS = [
  ...Object.entries(WORK).map(([name, work]) => [name, work.size, (size) => runnerFor(work, size)]),
  ['failing rows, in a whole run with the reporter', 1000, reporterFor],
  ['cells of YAML that update writes', 100, yamlUpdateFor],
  ...Object.entries(UNORDERED).map(([kind, codes]) => [
    `items of unordered, of ${kind}`,
    100,
    (size) => unorderedFor(codes, size),
  ]),
  ['tables in a file, failing under Mocha', 300, (size) => tablesFor('mocha', size)],
  ['tables in a file, under node:test', 300, (size) => tablesFor('node', size)],
  ['length of 20 ASCII cells, reported', 70_000, (size) => reportedCellsFor('x', 20, size)],
  ['length of 20 Japanese cells, reported', 30_000, (size) => reportedCellsFor('東', 20, size)],
  ['length of 2,000 Japanese cells, reported', 30, (size) => reportedCellsFor('東', 2000, size)],
];
for (const [name, size, runnerOf] of RUNS.filter(([name]) => isAsked(name))) {
  const [small, large] = inRounds(5, [size, 10 * size].map(runnerOf));
  const times = [small, large].map((results) => median(results.map(({ time }) => time)).toFixed(0));
  printRow(name, size.toLocaleString('en'), ...times, against(12, ratio(large, small)));
}
