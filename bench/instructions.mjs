// Whole Mocha runs, counted in processor instructions by Valgrind. A count repeats on a busy
// machine, so it shows differences that are too small for wall time.

import { isAsked, measure, printHeader, printRow } from './measure.mjs';
import { FROM_CSV, FROM_JSON, loop, ours, THROUGH_REPORTER, writeSpec } from './specs.mjs';

const WORK = [
  { name: '10 text rows', rows: 10, goal: 1.05 },
  { name: '10,000 text rows', goal: 1.1 },
  { name: '1,000 tables of 5 rows', rows: 5, tables: 1000, goal: 1.21 },
  { ...FROM_CSV, goal: 1.18 },
  { ...FROM_JSON, goal: 1.24 },
  THROUGH_REPORTER,
];

const COUNTER = ['--tool=cachegrind', '--cache-sim=no', '--cachegrind-out-file=/dev/null'];

/** V8 gets fixed seeds, one thread, and a heap in which no collection starts by the clock. */
const REPEATABLE = [
  '--predictable',
  '--random-seed=1',
  '--hash-seed=1',
  '--no-incremental-marking',
  '--min-semi-space-size=16',
  '--max-semi-space-size=16',
  '--initial-old-space-size=1024',
];

/** Under Valgrind, Mocha would find tests slow or late, and do more work for them. */
const PATIENT = ['--timeout=0', '--slow=1h'];

/** Now and then Node does a fixed amount of extra work as it starts, so the least count is taken. */
function millionsOf(side, spec, work) {
  const { args, says } = writeSpec(side, spec, { ...work, flags: PATIENT });
  const counted = RegExp(`${says.source}[^]*I +refs: +([\\d,]+)`);
  const counts = Array.from({ length: Number(process.env.ROUNDS ?? 3) }, () => {
    const command = [...COUNTER, process.execPath, ...REPEATABLE, ...args];
    return Number(measure(command, counted, undefined, 'valgrind').match[1].replaceAll(',', ''));
  });
  return Math.min(...counts) / 1e6;
}

printHeader('Millions of instructions in a whole run:', 'Work', 'Rival', 'Ours', 'Its', 'Ratio');
for (const work of WORK.filter(({ name }) => isAsked(name))) {
  const { rival = loop } = work;
  const [own, its] = [
    millionsOf('ours', work.ours ?? ours, work),
    millionsOf('rival', rival, work),
  ];
  const ratio = own / its;
  const miss = ratio > work.goal ? ` misses ${work.goal}` : '';
  printRow(work.name, rival.name, own.toFixed(0), its.toFixed(0), ratio.toFixed(3) + miss);
}
