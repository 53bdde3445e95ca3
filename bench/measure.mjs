// A scratch project with the packed package in it, and timed processes there.

import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const folder = fs.mkdtempSync(join(tmpdir(), 'specify-each-bench-'));
process.on('exit', () => fs.rmSync(folder, { recursive: true }));
const [{ filename }] = JSON.parse(
  /^\[[^]*/m.exec(
    execFileSync('npm', ['pack', '--json', '--pack-destination', folder], { stdio: 'pipe' }),
  )[0],
);
const installed = join(folder, 'node_modules/specify-each');
fs.mkdirSync(installed, { recursive: true });
execFileSync('tar', ['xzf', join(folder, filename), '--strip-components=1', '-C', installed]);
fs.writeFileSync(join(folder, 'package.json'), '{}');
for (const name of fs.readdirSync('node_modules')) {
  fs.symlinkSync(fs.realpathSync(join('node_modules', name)), join(folder, 'node_modules', name));
}
fs.cpSync('examples/tsconfig.json', join(folder, 'tsconfig.json'));
fs.cpSync('bench/stand-in.cjs', join(folder, 'stand-in.cjs'));
write(
  'peak.cjs',
  "process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));",
);

/** Mocha is linked into the scratch project, so it finds the reporter only by its path. */
export const REPORTER = join(installed, 'dist/reporter.js');

export function write(name, text) {
  fs.writeFileSync(join(folder, name), text);
  return name;
}

/** Runs Node, or another program. Its output must match `expected`, so that a run which did no work cannot look fast. */
export function measure(args, expected, timeout = 300_000, program = undefined) {
  const stdio = ['ignore', 'pipe', 'pipe', 'pipe'];
  const start = performance.now();
  const [command, ...flags] = program ? [program] : [process.execPath, '-r', './peak.cjs'];
  const { output, signal, error } = spawnSync(command, [...flags, ...args], {
    cwd: folder,
    stdio,
    timeout,
    env: { ...process.env, NO_COLOR: '1' },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const time = performance.now() - start;
  if (error?.code === 'ENOENT') throw new Error(`This benchmark needs ${command} on the PATH.`);
  const match = expected.exec(output[1] + output[2]);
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

/**
 * The median of the ratios within each round, which a busy machine disturbs least, and the ranks
 * around it that hold the true median 95 times in 100.
 */
export function ratio(ours, theirs, key = 'time') {
  const sorted = ours.map((result, at) => result[key] / theirs[at][key]).sort((a, b) => a - b);
  const rank = Math.max(0, Math.floor(sorted.length / 2 - 0.98 * Math.sqrt(sorted.length) - 0.5));
  return { value: median(sorted), low: sorted[rank], high: sorted.at(-1 - rank) };
}

export function against(goal, { value, low, high }) {
  const [shown, ...interval] = [value, low, high].map((figure) => figure.toFixed(2));
  return `${shown} (${interval.join('-')})${Number(shown) > goal ? ` misses ${goal}` : ''}`;
}

export function isAsked(name) {
  return RegExp(process.env.WORK ?? '').test(name);
}

export function printRow(...cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHeader(title, ...cells) {
  console.log(`\n${title}\n`);
  printRow(...cells);
  printRow(...cells.map(() => '---'));
}
