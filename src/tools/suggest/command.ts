// Starts the run of `specify-each suggest`, and prints or writes what it has found.

import { existsSync, realpathSync } from 'node:fs';
import { badArgument } from '../../base/errors';
import { count, quote } from '../../base/text/printable';
import type { FindingsRecord, SettingsRecord, SuggestRecord } from '../../in-test/suggest/records';
import { commandLine } from '../../runners/report/rerun';
import { describeFindings, describeLeftRows } from './report';
import { writeRows } from './write';
import { printableCommand } from '../cli/test-command';
import { INTERRUPTED, type Output, type RunResult } from '../cli/launch';
import type { Invocation, Subcommand } from '../cli/subcommand';
import {
  findRefusal,
  mochaCommand,
  mochaWords,
  readTarget,
  refusalOfRunner,
  runFenced,
} from '../cli/fenced-run';

/** The search is one test in one process, which is chosen as `.only` chooses. */
const FLAGS = ['--parallel=false', '--forbid-only=false'];
const DEFAULT_SECONDS = 60;
const NO_TABLE =
  'no table is at that line. Check it, and that the command loads the spec. Compiled specs need --enable-source-maps.';
const NOT_RUN =
  'the search did not run. A hook may have failed, or a filter or a skipped suite has left out the table.';

function lastOf<Type extends SuggestRecord['type']>(
  records: readonly SuggestRecord[],
  type: Type,
): Extract<SuggestRecord, { type: Type }> | undefined {
  return records.findLast(
    (record): record is Extract<SuggestRecord, { type: Type }> => record.type === type,
  );
}

function describeProgress(records: readonly SuggestRecord[]): string {
  const calls = lastOf(records, 'call')?.calls ?? 0;
  const rows = lastOf(records, 'findings')?.rows.length ?? 0;
  return `Searching: ${count(calls, 'call')}, ${count(rows, 'row')}`;
}

function sayWhyNot(
  { records, code, output: said }: RunResult<SuggestRecord>,
  output: Output,
): void {
  const refusal = findRefusal(records);
  if (!refusal && code !== 0) output.error(said);
  output.error(refusal ?? `specify-each: ${code === 0 ? NO_TABLE : NOT_RUN}`);
}

/** Gives the exit code. */
function write(findings: FindingsRecord, fillCommand: string, output: Output): number {
  const left = writeRows(findings);
  const added = findings.rows.length - left.size;
  const next =
    added > 0 ? ` Write each result, or record it and read the diff: ${fillCommand}` : '';
  output.log([...describeLeftRows(left), `${count(added, 'row')} added.${next}`].join('\n'));
  return added > 0 ? 0 : 1;
}

function readSettings(values: Invocation['values']): SettingsRecord {
  const time = values.get('time')?.at(-1);
  const seconds = Number(time ?? DEFAULT_SECONDS);
  if (!Number.isFinite(seconds) || seconds <= 0)
    throw badArgument(`${quote(time!)} is no number of seconds`, 'Write one as in --time 120.');
  const paths = values.get('in') ?? [];
  const missing = paths.find((path) => !existsSync(path));
  if (missing !== undefined)
    throw badArgument(
      `there is no file or folder ${quote(missing)}`,
      'Name the code to change, as in --in src/parcel.ts.',
    );
  return { type: 'settings', seconds, within: paths.map((path) => realpathSync(path)) };
}

/** Why the search has not come to its end, if it has not. */
function describeStop(
  { records, interrupted }: RunResult<SuggestRecord>,
  { seconds }: SettingsRecord,
): string | undefined {
  const { state } = lastOf(records, 'findings')!;
  if (state === 'finished') return undefined;
  if (state === 'out of time')
    return `The search was stopped after ${seconds} s. Allow more with --time.`;
  if (interrupted) return 'The search was interrupted.';
  const { call, change } = lastOf(records, 'call') ?? {};
  const changed = change ? `, under the change ${change}` : '';
  return `The search was stopped, since its process ended. The last call was with ${call}${changed}.`;
}

/** The flags that make a second search find the same rows. */
function flagsToRepeat(values: Invocation['values']): string[] {
  return [...values].flatMap(([name, all]) => all.flatMap((value) => [`--${name}`, value]));
}

async function suggest({
  paths,
  flags,
  values,
  command: given,
  output,
}: Invocation): Promise<number> {
  const place = paths[0]!;
  const settings = readSettings(values);
  const target = readTarget(place);
  if (target.line === undefined)
    throw badArgument(
      `${quote(place)} has no line`,
      'Name a line of the table, as in test/cost.ts:5.',
    );
  const otherRunner = refusalOfRunner('suggest', given);
  if (otherRunner) {
    output.error(otherRunner);
    return 1;
  }
  const command = mochaCommand(given, target, FLAGS);
  const how = {
    mode: 'suggest',
    given: [target, settings],
    describeProgress,
    entry: 'start-changes',
  } as const;
  const run = await runFenced<SuggestRecord>(command, how);
  const findings = lastOf(run.records, 'findings');
  if (findings) output.log(describeFindings(findings, describeStop(run, settings)).join('\n'));
  if (run.interrupted) return INTERRUPTED;
  if (!findings) {
    sayWhyNot(run, output);
    return 1;
  }
  if (findings.rows.length === 0) return 0;
  if (flags.has('write')) {
    const fillCommand = commandLine(['update'], printableCommand(mochaWords(given, target)));
    return write(findings, fillCommand, output);
  }
  const words = ['suggest', '--write', ...flagsToRepeat(values), place];
  const writeCommand = commandLine(words, printableCommand(given));
  output.log(`Add them, each with ? as its result: ${writeCommand}`);
  return 0;
}

export const SUGGEST: Subcommand = {
  usage: '[--write] [--in PATH] [--time SECONDS] FILE:LINE [-- COMMAND...]',
  help: `Calls the function of the yields table at that line with made-up
inputs. It lists rows that catch small changes to the code which no row
catches. --write appends them, each with ? as its result. --in keeps the
changes to a file or a folder, and --time stops the search, by default
after 60 seconds. It is for Mocha.`,
  flags: ['write'],
  valueFlags: ['in', 'time'],
  needs: 'FILE:LINE',
  isOwnWord: () => true,
  run: suggest,
};
