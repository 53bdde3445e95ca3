// Refuses a runner that cannot work. Under the wrong runner, an entry might run no test and still
// pass. The package accepts any version of a runner at install, so an old one is refused here.

import { TableError } from '../base/errors';
import { builtIn, withoutStubs } from '../base/system';
import { isProgramOf, JEST, MOCHA, RUNNERS, type RunnerFacts } from './list';
import { unsupported, type TestFunction } from './runner';

/** A runner that has no entry. */
function findForeign(): string | undefined {
  if ('jasmine' in globalThis && !JEST.isRunning()) return 'Jasmine';
  return isProgramOf('ava') ? 'AVA' : undefined;
}

export function wrongEntry(expected: RunnerFacts): TableError | undefined {
  const foreign = findForeign();
  const running = foreign ? undefined : RUNNERS.find((runner) => runner.isRunning());
  const isUnmarked = !running && !foreign;
  if (running === expected || (isUnmarked && expected.mayBeUnmarked)) return undefined;
  return new TableError({
    code: expected === MOCHA ? 'NO_MOCHA' : 'UNSUPPORTED',
    problem: `this entry is for ${expected.name}, but the tests are run by ${foreign ?? running?.name ?? 'another program'}`,
    remedy: running
      ? `Import from '${running.entry}'.`
      : `Run them with one of ${RUNNERS.map(({ name }) => name).join(', ')}.`,
  });
}

export function tooOld({ name, oldest }: RunnerFacts, version = 'an older one'): Error {
  return unsupported(
    `specify-each needs ${name} ${oldest} or newer, but this is ${version}`,
    `Upgrade ${name}.`,
  );
}

export function checkVersion(runner: RunnerFacts, version: string | undefined): void {
  const toNumber = (text: string): number =>
    text.split('.', 3).reduce((sum, part, at) => sum + parseInt(part) / 1000 ** at, 0);
  if (version && toNumber(version) < toNumber(runner.oldest!)) throw tooOld(runner, version);
}

/** The version of the package that a file would import. A browser has no way to tell. */
export function versionOf(name: string, file: string | undefined): string | undefined {
  try {
    const load = builtIn('node:module').createRequire(file!);
    return withoutStubs(() => load(`${name}/package.json`) as { version: string }).version;
  } catch {
    return undefined;
  }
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
