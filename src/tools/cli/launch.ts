// Starts the user's test runner, and collects what its tests record.

import spawn from 'cross-spawn';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { badArgument } from '../../base/errors';
import { foldersDownTo } from '../../base/paths';
import { readRecords, writeRecord } from '../../base/records';
import { quote } from '../../base/text/printable';
import { splitVariables } from './test-command';

export type Output = Pick<Console, 'log' | 'error'>;

export interface LaunchOptions<Entry> {
  readonly env?: Readonly<Record<string, string>>;
  /** The variables that are to name the folder for records. */
  readonly recordsIn: readonly string[];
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
/** Of output that is not shown, only so many of the last characters are kept. */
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

export async function launch<Entry>(
  command: readonly string[],
  how: LaunchOptions<Entry>,
): Promise<RunResult<Entry>> {
  const { variables, words } = splitVariables(command);
  const [program = '', ...args] = words;
  const folder = mkdtempSync(join(tmpdir(), 'specify-each-'));
  const folders = Object.fromEntries(how.recordsIn.map((name) => [name, folder]));
  const usersEnv = { ...process.env, ...searchPath(), ...variables };
  const env = { ...usersEnv, ...NO_REPORT_SERVER, ...how.env, ...folders };
  let output = '';
  let interrupted = false;
  const { given = [], onProgress } = how;
  const poll =
    onProgress && setInterval(() => onProgress(readRecords<Entry>(folder)), POLL_INTERVAL);
  try {
    for (const record of given) writeRecord(folder, record);
    // With no keyboard, a runner does not start to watch files by itself.
    const shown = how.quiet ? 'pipe' : 'inherit';
    const child = spawn(program, args, { env, stdio: ['ignore', shown, shown] });
    for (const stream of [child.stdout, child.stderr])
      stream?.setEncoding('utf8').on('data', (text: string) => {
        output = (output + text).slice(-MAX_OUTPUT);
      });
    const stop = (signal: NodeJS.Signals): void => {
      interrupted = true;
      child.kill(signal);
    };
    const [code] = (await catchingSignals(stop, () => once(child, 'close'))) as [number | null];
    return { code, interrupted, output, records: readRecords<Entry>(folder) };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    // A whole command in quotes is one word, and its flags may hold a secret.
    const name = program.replace(/\s[^]*/, ' …');
    const problem = `${quote(name)} cannot be started: ${code === 'ENOENT' ? 'it is not installed here' : code}`;
    throw badArgument(problem, 'Install it, or name your runner after --, as in "-- vitest run".');
  } finally {
    clearInterval(poll);
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
