// Starts the runs of `specify-each audit`: a plain one, and then one with the trials.

import { count } from '../../base/text/printable';
import { verdictsIn, type AuditRecord, type TargetRecord } from '../../in-test/audit/records';
import { findingsIn } from './findings';
import { describeAudit } from './report';
import { INTERRUPTED, launch, type Output, type RunResult } from '../cli/launch';
import {
  mochaCommand,
  onlyForMocha,
  otherRunnerIn,
  readTarget,
  runWatched,
  showProgress,
  unfinishedSteps,
} from '../cli/trials';

const PLAIN_RUN_FAILS =
  'The tests fail with no cell changed, and a row that fails is not tried. Run them to see why.';
const NO_TABLE =
  'no table was found. Check the path and the line, and that the command loads the spec. Compiled specs need --enable-source-maps.';

function describeProgress(records: readonly AuditRecord[]): string {
  return `Changing cells: ${count(verdictsIn(records).size, 'trial')}`;
}

/** A trial that hangs or ends its process has failed. The tests are then started again for the rest. */
async function runTrials(
  command: readonly string[],
  target: TargetRecord,
): Promise<RunResult<AuditRecord>> {
  let known: AuditRecord[] = [target];
  for (;;) {
    const run = await runWatched(command, 'audit', known, describeProgress);
    const unfinished = unfinishedSteps(run.records);
    if (run.interrupted || unfinished.length === 0) return run;
    const failures = unfinished.map(({ step }): AuditRecord => ({
      type: 'end',
      step,
      verdict: 'failed',
    }));
    known = [...run.records, ...failures];
  }
}

export async function audit(
  place: string | undefined,
  given: readonly string[],
  output: Output,
): Promise<number> {
  const target = readTarget(place);
  const otherRunner = otherRunnerIn(given);
  if (otherRunner) {
    output.error(onlyForMocha('audit', otherRunner));
    return 1;
  }
  const command = mochaCommand(given, target);
  // Trials may leave state behind, so only a run without them can say whether the tests pass.
  showProgress('Running the tests');
  const plain = await launch(command, { recordsIn: [], quiet: true }).finally(() =>
    showProgress(''),
  );
  if (plain.interrupted) return INTERRUPTED;
  const { records, interrupted } = await runTrials(command, target);
  if (interrupted) return INTERRUPTED;

  if (records.some(({ type }) => type === 'other runner')) {
    output.error(onlyForMocha('audit', 'another runner'));
    return 1;
  }
  const result = findingsIn(records);
  if (result.tables === 0) {
    if (plain.code !== 0) output.error(plain.output);
    output.error(`specify-each: ${NO_TABLE}`);
    return 1;
  }
  const notes = plain.code === 0 ? [] : [PLAIN_RUN_FAILS];
  output.log([...describeAudit(result), ...notes].join('\n'));
  const isSound = plain.code === 0 && result.rowsTried > 0 && result.findings.length === 0;
  return isSound ? 0 : 1;
}
