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
} from './measure.mjs';
import {
  asText,
  CELLS,
  FROM_CSV,
  FROM_JSON,
  fromFile,
  jestEach,
  loop,
  mochaEach,
  OURS,
  ours,
  ownEach,
  THROUGH_REPORTER,
  writeSpec,
} from './specs.mjs';

const JOIN = '(first, last) => first + " " + last';
const WORK = [
  { name: '10 text rows', rows: 10, rounds: 201, goal: 1.06 },
  { name: '10,000 text rows', goal: 1.08 },
  { name: '10,000 text rows', rival: mochaEach, rounds: 41 },
  { name: '10,000 text rows', rival: jestEach, rounds: 41 },
  { name: '1,000 tables of 5 rows', rows: 5, tables: 1000, goal: 1.15 },
  THROUGH_REPORTER,
  { name: '10,000 rows under ts-node', runner: 'ts-node', rival: mochaEach, rounds: 41, goal: 0.9 },
  FROM_CSV,
  FROM_JSON,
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

function runnerFor(side, spec, work) {
  const { args, says, program } = writeSpec(side, spec, work);
  return () => measure(args, says, undefined, program);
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
