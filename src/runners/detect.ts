// An entry under the wrong runner could run no test, or report none.

import { TableError } from '../base/errors';
import { ARGV, readVariable } from '../base/system';
import type { TestFunction } from './runner';

const ENTRIES = {
  Mocha: 'specify-each',
  Vitest: 'specify-each/vitest',
  Jest: 'specify-each/jest',
  'node:test': 'specify-each/node',
  Playwright: 'specify-each/playwright',
  Bun: 'specify-each/bun',
};

export type RunnerName = keyof typeof ENTRIES;

/** Whether this process is the command or a worker of one of these packages. */
function isProgramOf(packages: string): boolean {
  const program = (ARGV[1] ?? '').replaceAll('\\', '/');
  return RegExp(`/node_modules/(?:\\.bin/)?(?:${packages})(?:/|$)`).test(program);
}

/** The runner that has left its mark. Variables come last, since they reach a runner's children. */
function findRunning(): string | undefined {
  const globals: object = globalThis;
  if ('__vitest_worker__' in globals) return 'Vitest';
  if (Symbol.for('jest-native-promise') in globals) return 'Jest';
  if ('jasmine' in globals) return 'Jasmine';
  if ('xspecify' in globals || 'suiteSetup' in globals) return 'Mocha';
  if (isProgramOf('playwright|@playwright')) return 'Playwright';
  if (isProgramOf('ava')) return 'AVA';
  if ('Bun' in globals) return 'Bun';
  return 'Deno' in globals || readVariable('NODE_TEST_CONTEXT') ? 'node:test' : undefined;
}

export function wrongEntry(expected: RunnerName): TableError | undefined {
  // Mocha's tdd interface and a plain run of node:test leave no mark. The others always do.
  const unmarked = expected === 'Mocha' || expected === 'node:test' ? expected : 'another program';
  const name = findRunning() ?? unmarked;
  if (name === expected) return undefined;
  const entry = ENTRIES[name as RunnerName] as string | undefined;
  return new TableError({
    code: expected === 'Mocha' ? 'NO_MOCHA' : 'UNSUPPORTED',
    problem: `this entry is for ${expected}, but the tests are run by ${name}`,
    remedy: entry
      ? `Import from '${entry}'.`
      : `Run them with one of ${Object.keys(ENTRIES).join(', ')}.`,
  });
}

export function checkRunning(expected: RunnerName): void {
  const error = wrongEntry(expected);
  if (error) throw error;
}

let isWatchingDeno = false;

/**
 * Once a file has declared a test of node:test, Deno drops any error that the file goes on to
 * throw, and exits with 0. This turns the error of a table into a failing test.
 */
export function keepLoadErrorsInDeno(): void {
  const host = globalThis as unknown as EventTarget & { Deno?: { test: TestFunction } };
  if (!host.Deno || isWatchingDeno) return;
  isWatchingDeno = true;
  host.addEventListener('unhandledrejection', (event) => {
    const { reason } = event as { reason?: unknown };
    if (reason instanceof TableError)
      host.Deno!.test('the tables of this file', () => Promise.reject(reason));
  });
}
