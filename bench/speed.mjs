// Whole runs in pairs: the same rows, titles and assertion through this library and through a rival.

import {
  against,
  inRounds,
  isAsked,
  measure,
  median,
  printHeader,
  printRow,
  ratio,
  write,
} from './measure.mjs';

const BODY = '{ strictEqual(first + " " + last, expected); }';
const CELLS = 'first, last, expected';
const TITLE = '`first: "${first}", last: "${last}" yields "${expected}"`';
const FORMAT = `'first: "%s", last: "%s" yields "%s"'`;

const rowsOf = (count) =>
  Array.from({ length: count }, (_, n) => [`Foo${n}`, `Bar${n}`, `Foo${n} Bar${n}`]);
const asArray = (rows) => `[\n${rows.map((row) => JSON.stringify(row)).join(',\n')}\n]`;
const asText = (rows) =>
  `\`\n#| first | last | expected |\n${rows.map((row) => `| ${row.join(' | ')} |\n`).join('')}\``;
const asObjects = (rows) => rows.map(([first, last, expected]) => ({ first, last, expected }));

const MOCHA = ['node_modules/mocha/bin/mocha.js', '--reporter=dot'];
/** How each runner starts, how it says that all passed, and what its specs import. */
const RUNNERS = {
  mocha: { start: MOCHA, says: 'N passing', entry: '', ending: 'cjs' },
  'ts-node': {
    start: [...MOCHA, '-r', 'ts-node/register'],
    says: 'N passing',
    entry: '',
    ending: 'ts',
  },
  vitest: {
    start: ['node_modules/vitest/vitest.mjs', 'run'],
    says: 'N passed',
    entry: '/vitest',
    ending: 'mjs',
    it: 'vitest',
  },
  jest: {
    start: ['node_modules/jest/bin/jest.js', '--verbose=false'],
    says: 'N passed',
    entry: '/jest',
    ending: 'js',
    it: '@jest/globals',
  },
  node: {
    start: ['--test', '--test-reporter=tap'],
    says: 'pass N',
    entry: '/node',
    ending: 'cjs',
    it: 'node:test',
  },
  playwright: {
    start: ['node_modules/@playwright/test/cli.js', 'test', '--reporter=dot'],
    says: 'N passed',
    entry: '/playwright',
    ending: 'js',
    prelude: "const { test: it } = require('@playwright/test'), { describe } = it;",
  },
  bun: {
    program: 'bun',
    start: ['test', '--dots'],
    says: 'N pass',
    entry: '/bun',
    ending: 'js',
    it: 'bun:test',
  },
};

const OURS = "import { specifyEach, tableFile } from 'specify-each';";
const ours = {
  head: OURS,
  table: (rows) => `specifyEach(${asText(rows)}, (${CELLS}) => ${BODY});`,
};
const loop = {
  name: 'a loop',
  table: (rows) => `for (const [${CELLS}] of ${asArray(rows)}) it(${TITLE}, () => ${BODY});`,
};
const ownEach = {
  name: 'its it.each',
  table: (rows) => `it.each(${asArray(rows)})(${FORMAT}, (${CELLS}) => ${BODY});`,
};
const mochaEach = {
  name: 'mocha-each',
  head: "const forEach = require('mocha-each');",
  table: (rows, typed) =>
    `forEach(${asArray(rows)}).it(${FORMAT}, (${typed ? CELLS.replace(/\w+/g, '$&: string') : CELLS}) => ${BODY});`,
};
const jestEach = {
  name: 'jest-each',
  head: "import { bind } from 'jest-each';",
  table: (rows) => `bind(it)(${asArray(rows)})(${FORMAT}, (${CELLS}) => ${BODY});`,
};

function fromFile(name, textOf, parser, parse) {
  return {
    name: `10,000 rows of ${name.toUpperCase()}`,
    ours: {
      head: OURS,
      table: (rows) =>
        `specifyEach.named(tableFile('${write(`rows.${name}`, textOf(rows))}'), ({ ${CELLS} }) => ${BODY});`,
    },
    rival: {
      name: `a loop over ${parser}`,
      table: () =>
        `for (const { ${CELLS} } of ${parse.replace('TEXT', `require('fs').readFileSync('rows.${name}', 'utf8')`)}) it(${TITLE}, () => ${BODY});`,
    },
    goal: 1.1,
    memory: 1.1,
  };
}

const JOIN = '(first, last) => first + " " + last';
const WORK = [
  { name: '10 text rows', rows: 10, rounds: 201, goal: 1.06 },
  { name: '10,000 text rows', goal: 1.03 },
  { name: '10,000 text rows', rival: mochaEach, rounds: 41 },
  { name: '10,000 text rows', rival: jestEach, rounds: 41 },
  { name: '1,000 tables of 5 rows', rows: 5, tables: 1000, goal: 1.1 },
  { name: '10,000 rows under ts-node', runner: 'ts-node', rival: mochaEach, rounds: 41, goal: 0.9 },
  fromFile(
    'csv',
    (rows) => [CELLS.replaceAll(' ', ''), ...rows].join('\n'),
    'csv-parse',
    "require('csv-parse/sync').parse(TEXT, { columns: true })",
  ),
  fromFile(
    'json',
    (rows) => JSON.stringify(asObjects(rows), null, 2),
    'JSON.parse',
    'JSON.parse(TEXT)',
  ),
  fromFile(
    'yaml',
    (rows) => rows.map(([a, b, c]) => `- first: ${a}\n  last: ${b}\n  expected: ${c}\n`).join(''),
    'js-yaml',
    "require('js-yaml').load(TEXT)",
  ),
  { name: '10,000 rows in Vitest', runner: 'vitest', rival: ownEach, rounds: 41, goal: 1 },
  { name: '10,000 rows in Jest', runner: 'jest', rival: ownEach, rounds: 41, goal: 1.05 },
  {
    name: '10,000 rows in Vitest, with locations',
    runner: 'vitest',
    flags: ['--includeTaskLocation'],
    rival: ownEach,
    rounds: 41,
    goal: 1,
  },
  {
    name: '10,000 rows in Jest, with locations',
    runner: 'jest',
    flags: ['--testLocationInResults'],
    rival: ownEach,
    rounds: 41,
    goal: 1.05,
  },
  { name: '10,000 rows in node:test', runner: 'node', rounds: 41, goal: 1.1 },
  { name: '500 rows in Playwright', runner: 'playwright', rows: 500, rounds: 21 },
  { name: '10,000 rows in Bun', runner: 'bun', rounds: 41 },
  {
    name: '10,000 rows of yields',
    ours: { head: OURS, table: (rows) => `specifyEach.yields(${asText(rows)}, ${JOIN});` },
    rival: {
      name: 'deepStrictEqual',
      head: OURS,
      table: (rows) =>
        `const join = ${JOIN}; specifyEach(${asText(rows)}, (${CELLS}) => deepStrictEqual(join(first, last), expected));`,
    },
    goal: 1.05,
  },
];

function runnerFor(
  side,
  { head = '', table },
  { rows = 10_000, tables = 1, runner = 'mocha', flags = [] },
) {
  const { start, says, entry, ending, it, prelude = '', program } = RUNNERS[runner];
  const declared = table(rowsOf(rows), ending === 'ts');
  const source = [
    "import { deepStrictEqual, strictEqual } from 'node:assert';",
    it ? `import { describe, it } from '${it}';` : prelude,
    head.replace("'specify-each'", `'specify-each${entry}'`),
    ...Array.from({ length: tables }, (_, n) => `describe('${n}', () => { ${declared} });`),
  ].join('\n');
  const required = source.replace(/import (.*?) from (.*?);/g, 'const $1 = require($2);');
  const file = write(`${side}.test.${ending}`, /ts|mjs/.test(ending) ? source : required);
  return () =>
    measure(
      [...start, ...flags, file],
      RegExp(says.replace('N', rows * tables)),
      undefined,
      program,
    );
}

printHeader(
  'Whole runs, as a multiple of a rival:',
  'Work',
  'Rival',
  'Its ms',
  'Pairs',
  'Time',
  'Peak memory',
);
for (const work of WORK.filter(({ name }) => isAsked(name))) {
  const { rival = loop, rounds = 101, runner = 'mocha' } = work;
  const [a, b] = inRounds(rounds, [
    runnerFor('ours', work.ours ?? ours, work),
    runnerFor('rival', rival, work),
  ]);
  // The other runners do their work in other processes.
  const memory = /mocha|ts/.test(runner) ? against(work.memory, ratio(a, b, 'megabytes')) : '';
  printRow(
    work.name,
    rival.name,
    median(b.map(({ time }) => time)).toFixed(0),
    a.length,
    against(work.goal, ratio(a, b)),
    memory,
  );
}
