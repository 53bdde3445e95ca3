// Starts the run of `specify-each suggest`, and prints or writes what it has found.

import { badArgument } from '../../base/errors';
import { count, printable, quote } from '../../base/text/printable';
import type { FindingsRecord, SuggestRecord } from '../../in-test/suggest/records';
import { commandLine } from '../../runners/report/rerun';
import { describeFindings, describeLeftRows } from './report';
import { writeRows } from './write';
import { printableCommand } from '../cli/test-command';
import { INTERRUPTED, type Output, type RunResult } from '../cli/launch';
import type { Subcommand } from '../cli/subcommand';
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

async function suggest(
  place: string,
  given: readonly string[],
  shouldWrite: boolean,
  output: Output,
): Promise<number> {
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
    given: [target],
    describeProgress,
    entry: 'start-coverage',
  } as const;
  const run = await runFenced<SuggestRecord>(command, how);
  const findings = lastOf(run.records, 'findings');
  if (findings) output.log(describeFindings(findings).join('\n'));
  if (run.interrupted) return INTERRUPTED;
  if (!findings) {
    sayWhyNot(run, output);
    return 1;
  }
  if (!findings.summary) {
    const call = lastOf(run.records, 'call')?.call;
    output.log(
      printable(
        `The function hung or ended the process when it was called with ${call}, so the search stopped there.`,
      ),
    );
  }
  if (findings.rows.length === 0) return 0;
  if (shouldWrite) {
    const fillCommand = commandLine(['update'], printableCommand(mochaWords(given, target)));
    return write(findings, fillCommand, output);
  }
  const writeCommand = commandLine(['suggest', '--write', place], printableCommand(given));
  output.log(`Add them, each with ? as its result: ${writeCommand}`);
  return 0;
}

export const SUGGEST: Subcommand = {
  usage: '[--write] FILE:LINE [-- COMMAND...]',
  help: `Calls the function of the yields table at that line many times, with
made-up inputs. It lists rows that reach code which no row does. With
--write it appends them, each with ? as its result. It is for Mocha.`,
  flags: ['write'],
  needs: 'FILE:LINE',
  isOwnWord: () => true,
  run: ({ paths, flags, command, output }) =>
    suggest(paths[0]!, command, flags.has('write'), output),
};
