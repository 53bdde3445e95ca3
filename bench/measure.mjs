// A scratch project with the built package in it, and timed processes there.

import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folder = fs.mkdtempSync(join(tmpdir(), 'specify-each-bench-'));
process.on('exit', () => fs.rmSync(folder, { recursive: true }));
for (const name of ['dist', 'package.json']) {
  fs.cpSync(name, join(folder, 'node_modules/specify-each', name), { recursive: true });
}
for (const name of fs.readdirSync('node_modules')) {
  fs.symlinkSync(fs.realpathSync(join('node_modules', name)), join(folder, 'node_modules', name));
}
fs.cpSync('examples/tsconfig.json', join(folder, 'tsconfig.json'));
fs.cpSync('bench/stand-in.cjs', join(folder, 'stand-in.cjs'));
write(
  'peak.cjs',
  "process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));",
);

export function write(name, text) {
  fs.writeFileSync(join(folder, name), text);
  return name;
}

/** Runs Node. Its output must match `expected`, so that a run which did no work cannot look fast. */
export function measure(args, expected, timeout = 300_000) {
  const stdio = ['ignore', 'pipe', 'pipe', 'pipe'];
  const start = performance.now();
  const { output, signal } = spawnSync(process.execPath, ['-r', './peak.cjs', ...args], {
    cwd: folder,
    stdio,
    timeout,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const time = performance.now() - start;
  const match = expected.exec(output[1]);
  if (!match) {
    throw new Error(
      `node ${args.join(' ')}: ${signal ?? ''} ${(output[1] + output[2]).slice(-600)}`,
    );
  }
  return { time, megabytes: Number(output[3]) / 1024, match };
}

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
}

/** Runs each of `runs` once a round, in turn, starting with a different one each time. */
export function inRounds(rounds, runs) {
  const results = runs.map(() => []);
  for (let round = 0; round < Number(process.env.ROUNDS ?? rounds); round++) {
    for (let turn = 0; turn < runs.length; turn++) {
      const at = (round + turn) % runs.length;
      results[at].push(runs[at]());
    }
  }
  return results;
}

/** The median of the ratios within each round, which a busy machine disturbs least. */
export function ratio(ours, theirs, key = 'time') {
  return median(ours.map((result, round) => result[key] / theirs[round][key]));
}

export function against(goal, value) {
  return value.toFixed(2) + (value > goal ? ` (misses ${goal})` : '');
}

export function printRow(...cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHeader(title, ...cells) {
  console.log(`\n${title}\n`);
  printRow(...cells);
  printRow(...cells.map(() => '---'));
}
