// Mutation tests for the parser, the evaluator and titles.
// Stryker's runner needs Mocha 11, so all of it happens in a copy of the project.

import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const TOOLS = ['@stryker-mutator/core@9', '@stryker-mutator/mocha-runner@9', 'mocha@11'];
const TARGETS = ['src/{table/text,expression,title}/*.ts', 'src/table/parse-table.ts'];
// The slow spec is last, so that few mutants reach it.
const SPECS = ['spec/{api,expression,report,table,title}/*.spec.ts', 'spec/limits.spec.ts'];
const GOAL = 90;

const cwd = mkdtempSync(join(tmpdir(), 'specify-each-mutation-'));
process.on('exit', () => rmSync(cwd, { recursive: true }));
const run = (command, ...args) => execFileSync(command, args, { cwd, stdio: 'inherit' });

/** Runs Stryker. Each mutant comes back with its place, and a key that is the same in any run. */
function stryker(name, options) {
  const report = resolve('reports', name);
  const config = {
    testRunner: 'mocha',
    mochaOptions: { spec: SPECS },
    concurrency: 2,
    disableTypeChecks: false,
    reporters: ['progress-append-only', 'html', 'json'],
    htmlReporter: { fileName: `${report}.html` },
    jsonReporter: { fileName: `${report}.json` },
  };
  writeFileSync(join(cwd, 'stryker.conf.json'), JSON.stringify({ ...config, ...options }));
  run('npx', 'stryker', 'run');
  const { files } = JSON.parse(readFileSync(`${report}.json`, 'utf8'));
  return Object.entries(files).flatMap(([file, { mutants }]) =>
    mutants.map(({ location: { start, end }, replacement, status }) => {
      const range = `${file}:${start.line}:${start.column - 1}-${end.line}:${end.column - 1}`;
      return { part: file.split('/')[1], range, key: `${range} ${replacement}`, status };
    }),
  );
}

const names = 'src spec package.json package-lock.json tsconfig.json .mocharc.json';
for (const name of names.split(' ')) cpSync(name, join(cwd, name), { recursive: true });
run('npm', 'install', '--save-dev', '--ignore-scripts', '--no-audit', '--no-fund', ...TOOLS);

// The specs are tables too, and a mutant that is live as they load may break them before any test
// runs. So mutants start after the load, but for those in constants, which get a run of their own.
const first = stryker('functions', { mutate: TARGETS, ignoreStatic: true });
const ignored = first.filter(({ status }) => status === 'Ignored');
const second = stryker('constants', { mutate: [...new Set(ignored.map(({ range }) => range))] });
for (const mutant of ignored)
  Object.assign(
    mutant,
    second.find(({ key }) => key === mutant.key),
  );

for (const part of [...new Set(first.map(({ part }) => part)), 'all']) {
  const mutants = first.filter((mutant) => part === 'all' || mutant.part === part);
  const caught = mutants.filter(({ status }) => status === 'Killed' || status === 'Timeout');
  const score = (100 * caught.length) / mutants.length;
  console.log(`${part}: ${caught.length} of ${mutants.length} caught, ${score.toFixed(1)}%`);
  if (score < GOAL) process.exitCode = 1;
}
