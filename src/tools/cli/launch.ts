// Starts the user's test runner, and collects what its tests record.

import spawn from 'cross-spawn';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { badArgument } from '../../base/options';
import { foldersDownTo } from '../../base/paths';
import { readRecords } from '../../base/records';
import { quote } from '../../base/text/printable';

export type Output = Pick<Console, 'log' | 'error'>;

export interface LaunchOptions {
  /** The variable that names the folder for records. */
  readonly recordsIn: string;
  readonly env?: Readonly<Record<string, string>>;
  /** Whether to keep the runner's output, and not show it. */
  readonly quiet?: boolean;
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
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Does `work` to its end, even if this process gets Ctrl-C or another signal to stop. */
export function withSignalsIgnored<T>(work: () => T): T {
  const ignore = (): void => {};
  for (const signal of SIGNALS) process.on(signal, ignore);
  try {
    return work();
  } finally {
    for (const signal of SIGNALS) process.off(signal, ignore);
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
  [program, ...args]: readonly string[],
  how: LaunchOptions,
): Promise<RunResult<Entry>> {
  const folder = mkdtempSync(join(tmpdir(), 'specify-each-'));
  const env = { ...process.env, ...searchPath(), ...how.env, [how.recordsIn]: folder };
  let [output, interrupted] = ['', false];
  let stop: (signal: NodeJS.Signals) => void = () => {};
  try {
    const child = spawn(program!, args, {
      env,
      stdio: how.quiet ? ['ignore', 'pipe', 'pipe'] : 'inherit',
    });
    stop = (signal) => {
      interrupted = true;
      child.kill(signal);
    };
    for (const signal of SIGNALS) process.on(signal, stop);
    for (const stream of [child.stdout, child.stderr]) {
      stream?.setEncoding('utf8').on('data', (text: string) => (output += text));
    }
    const code = await new Promise<number | null>((resolve, reject) => {
      child.on('close', resolve).on('error', ({ code, message }: NodeJS.ErrnoException) => {
        const problem = `${quote(program!)} cannot be started: ${code === 'ENOENT' ? 'it is not installed here' : message}`;
        reject(
          badArgument(problem, 'Install it, or name your runner after --, as in "-- vitest run".'),
        );
      });
    });
    return { code, interrupted, output, records: readRecords<Entry>(folder) };
  } finally {
    for (const signal of SIGNALS) process.off(signal, stop);
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
