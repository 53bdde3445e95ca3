// Whole Mocha processes: the same rows and titles through this library, a loop and two peers.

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

const TEST = '{ strictEqual(first + " " + last, expected); }';
const PLAIN = '(first, last, expected)';
const TYPED = '(first: string, last: string, expected: string)';
const TITLE = `'first: "%s", last: "%s" yields "%s"'`;

const asArray = (rows) => `[\n${rows.map((row) => JSON.stringify(row)).join(',\n')}\n]`;
const asLine = (row) =>
  `| ${row.map((cell) => (typeof cell === 'string' ? cell : `\\\`${cell}\\\``)).join(' | ')} |`;

const STYLES = {
  ours: {
    head: "import { specifyEach } from 'specify-each';",
    table: (rows) =>
      `specifyEach(\`\n#| first | last | expected |\n${rows.map(asLine).join('\n')}\n\`, ${PLAIN} => ${TEST});`,
  },
  loop: {
    head: '',
    table: (rows) =>
      `for (const [first, last, expected] of ${asArray(rows)}) it(\`first: "\${first}", last: "\${last}" yields "\${expected}"\`, () => ${TEST});`,
  },
  'mocha-each': {
    head: "const forEach = require('mocha-each');",
    table: (rows, typed) =>
      `forEach(${asArray(rows)}).it(${TITLE}, ${typed ? TYPED : PLAIN} => ${TEST});`,
  },
  'jest-each': {
    head: "import { bind } from 'jest-each'; const each = bind(it as any);",
    table: (rows, typed) =>
      `each(${asArray(rows)})(${TITLE}, (${typed ? TYPED : PLAIN} => ${TEST}) as any);`,
  },
};

const WORK = [
  { name: '10 text rows', rows: 10, rounds: 41, time: 1.05, memory: 1.15 },
  { name: '10,000 text rows', rows: 10_000, rounds: 31, time: 1.05, memory: 1.15 },
  { name: '100,000 text rows', rows: 100_000, rounds: 9, time: 1.05, memory: 1.15 },
  { name: '10,000 rows with a literal', rows: 10_000, literal: true, rounds: 31, time: 1.1 },
  { name: '1,000 tables of 5 rows', rows: 5, tables: 1000, rounds: 31, time: 1.1 },
  { name: '10,000 rows under ts-node', rows: 10_000, typed: true, rounds: 7, peerTime: 0.9 },
];

function runnerFor(style, { rows, tables = 1, literal, typed }) {
  const cells = Array.from({ length: rows }, (_, n) => {
    const last = literal ? n : `Bar${n}`;
    return [`Foo${n}`, last, `Foo${n} ${last}`];
  });
  const { head, table } = STYLES[style];
  const suites = Array.from(
    { length: tables },
    (_, n) => `describe('${n}', () => { ${table(cells, typed)} });`,
  );
  const source = ["import { strictEqual } from 'node:assert';", head, ...suites].join('\n');
  const file = typed
    ? write(`${style}.ts`, source)
    : write(
        `${style}.cjs`,
        source
          .replace(/import (.*?) from (.*?);/g, 'const $1 = require($2);')
          .replaceAll(' as any', ''),
      );
  const flags = ['--reporter', 'dot', ...(typed ? ['--require', 'ts-node/register'] : [])];
  return () =>
    measure(
      ['node_modules/mocha/bin/mocha.js', ...flags, file],
      RegExp(` ${rows * tables} passing`),
    );
}

printHeader(
  'Time, and peak memory, as a multiple of:',
  'Work',
  'Loop, ms',
  'Loop: time',
  'Loop: memory',
  'mocha-each: time, memory',
  'jest-each: time, memory',
);
for (const work of WORK.filter(({ name }) => name.includes(process.env.WORK ?? ''))) {
  const [ours, loop, mochaEach, jestEach] = inRounds(
    work.rounds,
    Object.keys(STYLES).map((style) => runnerFor(style, work)),
  );
  const both = (peer, goal) =>
    `${against(goal, ratio(ours, peer))}, ${ratio(ours, peer, 'megabytes').toFixed(2)}`;
  printRow(
    work.name,
    median(loop.map(({ time }) => time)).toFixed(0),
    against(work.time, ratio(ours, loop)),
    against(work.memory, ratio(ours, loop, 'megabytes')),
    both(mochaEach, work.peerTime),
    both(jestEach),
  );
}
