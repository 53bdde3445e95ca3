// `specify-each audit`. It runs the tests plainly, and then again with the trials.

import { existsSync } from 'node:fs';
import { count } from '../../base/text/printable';
import { endsIn, type AuditRecord } from '../../in-test/audit/records';
import type { TargetRecord } from '../../in-test/protocol/records';
import { INTERRUPTED, launch, type RunResult } from '../cli/launch';
import {
  findRefusal,
  mochaCommand,
  readTarget,
  refusalOfRunner,
  runFenced,
  showProgress,
  unfinishedSteps,
} from '../cli/fenced-run';
import { isPlace, type Invocation, type Subcommand } from '../cli/subcommand';
import { findingsIn } from './findings';
import { describeAudit, describeBrokenRun } from './report';

/** One failure must not hide the other rows, and the exit code must tell of it. */
const FLAGS = ['--bail=false', '--pass-on-failing-test-suite=false'];
/** A trial may skip itself, or leak a global. Neither says anything of the user's own rows. */
const TRIAL_FLAGS = ['--forbid-pending=false', '--check-leaks=false'];
const HAS_EXTENSION = /\.\w+$/;

const PLAIN_RUN_FAILS =
  'The tests fail with no cell changed, and a row that fails is not tried. Run them to see why.';
const NO_TABLE =
  'no table was found. Check the path and the line, and that the command loads the spec. Compiled specs need --enable-source-maps.';

function describeProgress(records: readonly AuditRecord[]): string {
  return `Changing cells: ${count(endsIn(records).size, 'trial')}`;
}

/** A trial that hangs or ends its process has failed. The tests are then started again for the rest. */
async function runTrials(
  command: readonly string[],
  target: TargetRecord,
): Promise<RunResult<AuditRecord>> {
  let given: AuditRecord[] = [target];
  for (;;) {
    const run = await runFenced(command, { mode: 'audit', given, describeProgress });
    const unfinished = unfinishedSteps(run.records);
    if (run.interrupted || unfinished.length === 0) return run;
    const failures = unfinished.map(({ step }): AuditRecord => ({
      type: 'end',
      step,
      verdict: 'failed',
      cause: 'it hangs, or ends the process',
    }));
    const lasting = run.records.filter(({ type }) => type !== 'root start' && type !== 'root end');
    given = [...lasting, ...failures];
  }
}

function countOf(records: readonly AuditRecord[], wanted: AuditRecord['type']): number {
  return records.filter(({ type }) => type === wanted).length;
}

/** Whether the run with the trials has failed where the plain one did not, or has not come to its end. */
function isBroken(plain: RunResult<unknown>, { code, records }: RunResult<AuditRecord>): boolean {
  const ends = countOf(records, 'root end');
  const isCutShort = ends === 0 || ends < countOf(records, 'root start');
  // Mocha's exit code is the number of its failures.
  return isCutShort || (code !== 0 && code !== plain.code);
}

async function audit({ paths: [place], command: given, output }: Invocation): Promise<number> {
  const fail = (why: string): number => {
    output.error(why);
    return 1;
  };
  const target = readTarget(place);
  const otherRunner = refusalOfRunner('audit', given);
  if (otherRunner) return fail(otherRunner);
  // Trials may leave state behind, so only a run without them can say whether the tests pass.
  showProgress('Running the tests');
  const plain = await launch(mochaCommand(given, target, FLAGS), { recordsIn: [], quiet: true });
  showProgress('');
  if (plain.interrupted) return INTERRUPTED;
  const run = await runTrials(mochaCommand(given, target, [...FLAGS, ...TRIAL_FLAGS]), target);
  if (run.interrupted) return INTERRUPTED;

  const refusal = findRefusal(run.records);
  if (refusal) return fail(refusal);
  const result = findingsIn(run.records);
  const hasStarted = countOf(run.records, 'root start') > 0;
  if (plain.code !== 0 && !hasStarted) return fail(plain.output);
  if (result.tables === 0 && (run.code === 0 || hasStarted))
    return fail(`specify-each: ${NO_TABLE}`);
  if (isBroken(plain, run)) {
    output.log(describeBrokenRun(result, run.output).join('\n'));
    return 1;
  }
  const notes = plain.code === 0 ? [] : [PLAIN_RUN_FAILS];
  output.log([...describeAudit(result), ...notes].join('\n'));
  const hasProblem = result.findings.length > 0 || result.unrepeatable.length > 0;
  return plain.code !== 0 || result.rowsTried === 0 || hasProblem ? 1 : 0;
}

export const AUDIT: Subcommand = {
  usage: '[FILE[:LINE]] [-- COMMAND...]',
  help: `Runs each passing row again with one cell changed, and reports the
columns and rows whose changes no test notices. It is for Mocha.`,
  flags: [],
  isOwnWord: (word) => isPlace(word) || HAS_EXTENSION.test(word) || existsSync(word),
  run: audit,
};
