// All that code outside an adapter knows of each runner.

import { ARGV, readVariable } from '../base/system';
import type { RunnerTraits } from '../cases/case';

export interface RunnerFacts extends RunnerTraits {
  readonly name: string;
  /** What its specs import. */
  readonly entry: string;
  /** The oldest version that gives a row the verdict of a plain test, as found by trial. */
  readonly oldest?: string;
  /** Whether it has left its mark on this process. */
  readonly isRunning: () => boolean;
  /** Whether it may run and leave no mark. */
  readonly mayBeUnmarked?: boolean;
  /** Whether it cannot retry one test. */
  readonly lacksRetries?: boolean;
  /** Whether `only` works with no flag, and so can narrow a file to the rows of SPECIFY_ROW. */
  readonly canFocus?: boolean;
  /** Whether the frame of a row needs an absolute path. */
  readonly needsAbsoluteFrames?: boolean;
  /** How it is started. */
  readonly command: readonly [program: string, ...rest: string[]];
  /** Its flags that choose tests by name, if `filter` needs one of them for itself. */
  readonly nameFilters?: readonly string[];
  /** Whether it takes all that follows the first path for more paths. */
  readonly needsPathsLast?: boolean;
  /** For a runner that reads the path of a spec as a pattern. */
  readonly escapePath?: (path: string) => string;
  /** The flags that turn its watch mode off. */
  readonly noWatch?: readonly string[];
  /** Its flags that keep it running, and that no other flag turns off. */
  readonly endlessFlags?: readonly string[];
  /**
   * The flags that run the tests whose names match `pattern`, or with no pattern, none. A runner
   * that cannot filter its tests has no such flags.
   */
  readonly filter?: (pattern?: string) => string[];
}

const NOTHING = 'specify-each-runs-no-test-yet';

const REGEX_SYNTAX = /[$()*+?[\]^{|}]/g;
const GLOB_SYNTAX = /[*?[(]/g;
/** The last word in the name of a program, as `mocha` is in `bin/ts-mocha.js`. */
const PROGRAM_NAME = /(?:^|[\\/_-])(\w+?)(?:\.\w+)?$/;

function escapeRegex(path: string): string {
  return path.replace(REGEX_SYNTAX, '\\$&');
}

/** Whether a script is the command or a worker of one of these packages. `packages` is a pattern. */
export function isProgramOf(packages: string, script: string = ARGV[1] ?? ''): boolean {
  const inPackage = new RegExp(`/node_modules/(?:\\.bin/)?(?:${packages})(?:/|$)`);
  return inPackage.test(script.replaceAll('\\', '/'));
}

export const MOCHA: RunnerFacts = {
  name: 'Mocha',
  entry: 'specify-each',
  oldest: '7.2',
  isRunning: () => 'xspecify' in globalThis || 'suiteSetup' in globalThis,
  mayBeUnmarked: true,
  showsDiff: true,
  canFocus: true,
  command: ['mocha'],
  // Mocha 12 takes --no-watch for a flag of Node's, and starts itself again without Node's other flags.
  noWatch: ['--watch=false'],
  // The adapter prunes the suites itself.
  filter: (pattern) => ['--no-parallel', '--no-forbid-only', ...(pattern ? [] : ['--dry-run'])],
  reservedNames: ['test', 'currentTest', '_runnable'],
};

export const VITEST: RunnerFacts = {
  name: 'Vitest',
  entry: 'specify-each/vitest',
  oldest: '1.3',
  isRunning: () => '__vitest_worker__' in globalThis,
  showsDiff: true,
  canFocus: true,
  keysSnapshotsByTitle: true,
  needsAbsoluteFrames: true,
  command: ['vitest', 'run'],
  nameFilters: ['-t', '--testNamePattern', '--test-name-pattern'],
  noWatch: ['--run'],
  endlessFlags: ['--watch', '-w'],
  filter: (pattern = NOTHING) => ['--allowOnly', `--testNamePattern=${pattern}`],
  passesContext: true,
};

export const JEST: RunnerFacts = {
  name: 'Jest',
  entry: 'specify-each/jest',
  oldest: '28.1',
  isRunning: () => Symbol.for('jest-native-promise') in globalThis,
  showsDiff: true,
  canFocus: true,
  lacksRetries: true,
  keysSnapshotsByTitle: true,
  failsReturnedValues: true,
  needsAbsoluteFrames: true,
  command: ['jest'],
  nameFilters: ['-t', '--testNamePattern', '--test-name-pattern'],
  escapePath: escapeRegex,
  noWatch: ['--watch=false', '--watchAll=false'],
  filter: (pattern = NOTHING) => [`--testNamePattern=${pattern}`],
};

export const PLAYWRIGHT: RunnerFacts = {
  name: 'Playwright',
  entry: 'specify-each/playwright',
  oldest: '1.42',
  isRunning: () => isProgramOf('playwright|@playwright'),
  keysSnapshotsByTitle: true,
  needsAbsoluteFrames: true,
  command: ['playwright', 'test'],
  nameFilters: ['-g', '--grep'],
  endlessFlags: ['--ui', '--debug'],
  escapePath: escapeRegex,
  filter: (pattern) => [pattern ? `--grep=${pattern}` : '--list'],
  passesContext: true,
};

export const BUN: RunnerFacts = {
  name: 'Bun',
  entry: 'specify-each/bun',
  oldest: '1.3.3',
  isRunning: () => 'Bun' in globalThis,
  keysSnapshotsByTitle: true,
  needsAbsoluteFrames: true,
  command: ['bun', 'test'],
  nameFilters: ['-t', '--test-name-pattern'],
  endlessFlags: ['--watch', '--hot'],
  filter: (pattern = NOTHING) => [`--test-name-pattern=${pattern}`],
};

export const DENO: RunnerFacts = {
  name: 'Deno',
  entry: 'specify-each/node',
  oldest: '2.8',
  isRunning: () => 'Deno' in globalThis,
  lacksRetries: true,
  command: ['deno', 'test', '-A'],
  endlessFlags: ['--watch'],
  passesContext: true,
};

export const NODE: RunnerFacts = {
  name: 'node:test',
  entry: 'specify-each/node',
  isRunning: () => Boolean(readVariable('NODE_TEST_CONTEXT')),
  mayBeUnmarked: true,
  lacksRetries: true,
  command: ['node', '--test'],
  nameFilters: ['--test-name-pattern'],
  endlessFlags: ['--watch', '--watch-path'],
  needsPathsLast: true,
  // From version 21 on, Node reads a path as a glob.
  escapePath: (path) =>
    parseInt(process.versions.node) > 20 ? path.replace(GLOB_SYNTAX, '[$&]') : path,
  filter: (pattern = NOTHING) => [`--test-name-pattern=${pattern}`],
  passesContext: true,
};

/** In the order in which their marks count. A variable is last, since it reaches child processes. */
export const RUNNERS: readonly RunnerFacts[] = [VITEST, JEST, MOCHA, PLAYWRIGHT, BUN, DENO, NODE];

/** The runner that a word of a command names: a program, a wrapper such as ts-mocha, or `--test`. */
export function runnerNamed(word: string): RunnerFacts | undefined {
  const program = PROGRAM_NAME.exec(word)?.[1];
  if (word[0] === '-') return RUNNERS.find(({ command }) => command[1] === word);
  return RUNNERS.find(({ command }) => command[0] === program && program !== 'node');
}
