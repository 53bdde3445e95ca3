// Starts the user's test runner, and collects what its tests record.

import spawn from 'cross-spawn';
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, fstatSync, mkdirSync, mkdtempSync, openSync, readSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { badArgument } from '../../base/errors';
import { foldersDownTo } from '../../base/paths';
import { readRecords, writeRecord } from '../../base/records';
import { quote } from '../../base/text/printable';
import { YARN_LOADER } from '../../runners/report/runner-command';
import { HAS_GROUPS, killGroup, stopTree } from './process-tree';
import { splitVariables } from './test-command';

export type Output = Pick<Console, 'log' | 'error'>;

export interface LaunchOptions<Entry> {
  readonly env?: Readonly<Record<string, string>>;
  /** The variables that are to name the folder for records. */
  readonly recordsIn: readonly string[];
  /** Files that Node is to load before the user's code. */
  readonly preloads?: readonly string[];
  /** Whether to keep the runner's output, and not show it. */
  readonly quiet?: boolean;
  /** Records that the tests find in the folder when they start. */
  readonly given?: readonly object[];
  /** Is called a few times a second while the runner runs, with all records so far. */
  readonly onProgress?: (records: Entry[]) => void;
}

export interface RunResult<Entry> {
  /** `null` if a signal ended it. */
  readonly code: number | null;
  /** Whether this process got Ctrl-C or another signal to stop. */
  readonly interrupted: boolean;
  readonly output: string;
  readonly records: Entry[];
}

export const INTERRUPTED = 130;
/** Playwright would serve its HTML report until a key is pressed. Older versions read the second. */
const NO_REPORT_SERVER = { PLAYWRIGHT_HTML_OPEN: 'never', PW_TEST_HTML_REPORT_OPEN: 'never' };
/** Of output that is not shown, only so many of the last bytes are kept. */
const MAX_OUTPUT = 1_000_000;
const POLL_INTERVAL = 200;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Does `work` to its end, even if this process gets Ctrl-C or another signal to stop. */
export async function catchingSignals<T>(
  onSignal: (signal: NodeJS.Signals) => void,
  work: () => Promise<T>,
): Promise<T> {
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    return await work();
  } finally {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}

/** The project's own programs come first, as in an npm script. */
function searchPath(): Record<string, string> {
  const folders = foldersDownTo(process.cwd())
    .reverse()
    .map((folder) => join(folder, 'node_modules', '.bin'));
  const name = Object.keys(process.env).find((key) => key.toUpperCase() === 'PATH') ?? 'PATH';
  return { [name]: [...folders, process.env[name]].join(delimiter) };
}

/** Yarn's loaders stay first, since without them Node cannot read this package's files. */
function withPreloads(nodeOptions: string, preloads: readonly string[]): string {
  const ofYarn = nodeOptions.match(YARN_LOADER) ?? [];
  const ours = preloads.map((path) => `--require ${JSON.stringify(path)}`);
  return [...ofYarn, ...ours, nodeOptions.replace(YARN_LOADER, '')].join(' ');
}

function environmentFor<Entry>(
  variables: Readonly<Record<string, string>>,
  { env, recordsIn, preloads }: LaunchOptions<Entry>,
  folder: string,
): NodeJS.ProcessEnv {
  const all = { ...process.env, ...searchPath(), ...variables, ...NO_REPORT_SERVER, ...env };
  const folders = Object.fromEntries(recordsIn.map((name) => [name, folder]));
  const { NODE_OPTIONS = '' } = all as NodeJS.ProcessEnv;
  const nodeOptions = preloads && { NODE_OPTIONS: withPreloads(NODE_OPTIONS, preloads) };
  return { ...all, ...folders, ...nodeOptions };
}

function readEndOf(file: number): string {
  const { size } = fstatSync(file);
  const bytes = Buffer.alloc(Math.min(size, MAX_OUTPUT));
  readSync(file, bytes, 0, bytes.length, size - bytes.length);
  return bytes.toString();
}

function cannotStart(program: string, error: unknown): Error {
  const { code } = error as NodeJS.ErrnoException;
  // A whole command in quotes is one word, and its flags may hold a secret.
  const name = program.replace(/\s[^]*/, ' …');
  return badArgument(
    `${quote(name)} cannot be started: ${code === 'ENOENT' ? 'it is not installed here' : code}`,
    'Install it, or name your runner after --, as in "-- vitest run".',
  );
}

type Ending = Pick<RunResult<unknown>, 'code' | 'interrupted'>;

/** Waits for the runner, and not for what its tests have started. Then it ends all of that. */
async function endingOf(runner: ChildProcess): Promise<Ending> {
  let stopping: Promise<void> | undefined;
  const stop = (signal: NodeJS.Signals): void => {
    stopping ??= stopTree(runner.pid!, signal);
  };
  return catchingSignals(stop, async () => {
    const [code] = (await once(runner, 'exit')) as [number | null];
    await stopping;
    killGroup(runner.pid!);
    return { code, interrupted: stopping !== undefined };
  });
}

export async function launch<Entry>(
  command: readonly string[],
  how: LaunchOptions<Entry>,
): Promise<RunResult<Entry>> {
  const { variables, words } = splitVariables(command);
  const [program = '', ...args] = words;
  const { given = [], onProgress } = how;
  const scratch = mkdtempSync(join(tmpdir(), 'specify-each-'));
  const folder = join(scratch, 'records');
  mkdirSync(folder);
  for (const record of given) writeRecord(folder, record);
  // A pipe would stay open for as long as any process that has inherited it.
  const log = openSync(join(scratch, 'output'), 'w+');
  const shown = how.quiet ? log : 'inherit';
  const poll =
    onProgress && setInterval(() => onProgress(readRecords<Entry>(folder)), POLL_INTERVAL);
  try {
    const env = environmentFor(variables, how, folder);
    // With no keyboard, a runner does not start to watch files by itself.
    const runner = spawn(program, args, {
      env,
      stdio: ['ignore', shown, shown],
      detached: HAS_GROUPS,
    });
    const ending = await endingOf(runner);
    return { ...ending, output: readEndOf(log), records: readRecords<Entry>(folder) };
  } catch (error) {
    throw cannotStart(program, error);
  } finally {
    clearInterval(poll);
    closeSync(log);
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}
