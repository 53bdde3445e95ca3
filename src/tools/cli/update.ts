// `specify-each update`. The tests only record their results, and this is the one writer.

import { count } from '../../base/text/printable';
import { ALL_RESULTS, RESULTS_FOLDER } from '../../cases/yields/cases';
import type { ResultRecord, TableRecord } from '../../cases/yields/record';
import { DEFAULT_COMMAND } from '../../runners/report/rerun';
import { fillIn } from '../update/fill-in';
import { INTERRUPTED, launch, withSignalsIgnored, type Output } from './launch';

export async function update(
  given: readonly string[],
  all: boolean,
  output: Output,
): Promise<number> {
  const { code, interrupted, records } = await launch<TableRecord | ResultRecord>(
    given.length > 0 ? given : [DEFAULT_COMMAND],
    { recordsIn: RESULTS_FOLDER, env: { [ALL_RESULTS]: all ? '1' : '' } },
  );
  // Tests that never ran might have given other results.
  if (interrupted || code === null) {
    output.error(
      `specify-each: the runner ${interrupted ? 'was stopped' : 'crashed'}, so nothing was written.`,
    );
    return interrupted ? INTERRUPTED : 1;
  }
  const { lines, written, failing } = withSignalsIgnored(() => fillIn(records));
  const summary = [
    `${count(written, 'cell')} written${lines.length > written ? `, ${lines.length - written} left` : ''}.`,
    ...(written > 0 ? ['Read the diff before you commit it.'] : []),
    ...(code === 0 ? [] : [`The runner exited with ${code}, so other tests still fail.`]),
  ];
  output.log([...lines, summary.join(' ')].join('\n'));
  return Number(code !== 0 || failing);
}
