// `specify-each update`. The tests only record their results, and this is the one writer.

import { ALL_RESULTS, RESULTS_FOLDER } from '../cases/yields';
import { DEFAULT_COMMAND } from '../report/rerun';
import { count } from '../text/printable';
import { fillIn } from '../update/fill-in';
import type { ResultRecord, TableRecord } from '../update/record';
import { INTERRUPTED, launch, undisturbed, type Output } from './launch';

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
  const { lines, written, failing } = undisturbed(() => fillIn(records));
  const summary = [
    `${count(written, 'cell')} written${lines.length > written ? `, ${lines.length - written} left` : ''}.`,
    ...(written > 0 ? ['Read the diff before you commit it.'] : []),
    ...(code === 0 ? [] : [`The runner exited with ${code}, so other tests still fail.`]),
  ];
  output.log([...lines, summary.join(' ')].join('\n'));
  return Number(code !== 0 || failing);
}
