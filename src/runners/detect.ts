// An entry under the wrong runner could run no test, or report none.

import { TableError } from '../base/errors';
import { readVariable } from '../base/system';

export type RunnerName = 'Mocha' | 'Vitest' | 'Jest' | 'node:test';

interface Running {
  readonly name: string;
  readonly entry?: string;
}

const MOCHA = { name: 'Mocha', entry: 'specify-each' };

/** The runner whose marks are on the globals. Variables would also reach a runner's children. */
function findRunning(): Running | undefined {
  const globals: object = globalThis;
  if ('__vitest_worker__' in globals) return { name: 'Vitest', entry: 'specify-each/vitest' };
  if (Symbol.for('jest-native-promise') in globals)
    return { name: 'Jest', entry: 'specify-each/jest' };
  if ('jasmine' in globals) return { name: 'Jasmine' };
  if ('Bun' in globals) return { name: 'Bun' };
  return 'xspecify' in globals || 'suiteSetup' in globals ? MOCHA : undefined;
}

export function wrongEntry(expected: string): TableError | undefined {
  const node = readVariable('NODE_TEST_CONTEXT')
    ? { name: 'node:test', entry: 'specify-each/node' }
    : undefined;
  // Mocha's tdd interface and a plain run of node:test leave no mark. Jest and Vitest always do.
  const unmarked = /^(?:Jest|Vitest)$/.test(expected) ? 'another program' : expected;
  const { name, entry } = findRunning() ?? node ?? { name: unmarked };
  if (name === expected) return undefined;
  return new TableError({
    code: expected === MOCHA.name ? 'NO_MOCHA' : 'UNSUPPORTED',
    problem: `this entry is for ${expected}, but the tests are run by ${name}`,
    remedy: entry ? `Import from '${entry}'.` : 'Run them with Mocha, Vitest, Jest or node:test.',
  });
}

export function checkRunning(expected: RunnerName): void {
  const error = wrongEntry(expected);
  if (error) throw error;
}
