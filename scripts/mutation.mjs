// Mutation tests for the parser, the evaluator and titles: npm run mutation [-- FILE…]
// Stryker's runner needs Mocha 11, so all of it happens in a copy of the project.

import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const TOOLS = ['@stryker-mutator/core@9', '@stryker-mutator/mocha-runner@9', 'mocha@11'];
const TARGETS = ['src/table/text', 'src/expression', 'src/title'].map((path) => `${path}/*.ts`);

const config = {
  mutate:
    process.argv.length > 2 ? process.argv.slice(2) : [...TARGETS, 'src/table/parse-table.ts'],
  testRunner: 'mocha',
  mochaOptions: { spec: ['spec/{expression,mocha,table,title}/*.spec.ts'] },
  // The specs are tables too. A mutant that is live as they load would break them, and not fail them.
  ignoreStatic: true,
  concurrency: 2,
  disableTypeChecks: false,
  reporters: ['clear-text', 'progress-append-only', 'html', 'json'],
  clearTextReporter: { reportMutants: false, reportTests: false },
  htmlReporter: { fileName: resolve('reports/mutation.html') },
  jsonReporter: { fileName: resolve('reports/mutation.json') },
  thresholds: { high: 90, low: 90, break: 90 },
};

const cwd = mkdtempSync(join(tmpdir(), 'specify-each-mutation-'));
const run = (command, ...args) => execFileSync(command, args, { cwd, stdio: 'inherit' });
try {
  const names = 'src spec package.json package-lock.json tsconfig.json .mocharc.json';
  for (const name of names.split(' ')) cpSync(name, join(cwd, name), { recursive: true });
  writeFileSync(join(cwd, 'stryker.conf.json'), JSON.stringify(config));
  run('npm', 'install', '--save-dev', '--ignore-scripts', '--no-audit', '--no-fund', ...TOOLS);
  run('npx', 'stryker', 'run');
} finally {
  rmSync(cwd, { recursive: true });
}
