// `specify-each update`. The tests only record their results, and this is the one writer.

import { ALL_RESULTS, RESULTS_FOLDER } from '../cases/yields';
import { displayPath } from '../files/paths';
import { DEFAULT_COMMAND } from '../report/rerun';
import { cellText } from '../table/point';
import { count, printable } from '../text/printable';
import { leave, updateFile, type Job } from '../update/files';
import { merge, type Entry, type Merged } from '../update/merge';
import type { ResultRecord, TableRecord } from '../update/record';
import { INTERRUPTED, launch, undisturbed, type Output } from './launch';

const NO_PLACE = 'its table is built in code, or could not be found in the source';

function write(tables: readonly Merged[]): void {
  const files = new Map<string, Job[]>();
  for (const { home, wishes } of tables) {
    const job = { home, wishes: wishes.filter(({ why }) => !why) };
    if (!home.literal && !home.options) leave(job, NO_PLACE);
    else if (job.wishes.length > 0) files.set(home.file!, [...(files.get(home.file!) ?? []), job]);
  }
  for (const [path, jobs] of files) updateFile(path, jobs);
}

function showResult({ cells, shown, old, marked }: ResultRecord): string[] {
  return marked ? [] : [shown ?? (cells ? cellText(cells[0]!) : old!)];
}

function describe(file: string, callLine: number | undefined, entry: Entry): string {
  const { index, old = '?', written, why, records } = entry;
  const line = records[0]!.line ?? callLine;
  const place = `${file}${line ? `:${line}` : ''}${records[0]!.line ? '' : ` row ${index + 1}`}`;
  if (written) return `${place}  ${written[0] || '(empty)'} → ${written[1] || '(empty)'}`;
  const results = [...new Set(records.flatMap(showResult))].join(' and ');
  return `${place}  ${old || '(empty)'} is left: ${why}.${results && ` Result: ${results}`}`;
}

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
  const tables = merge(records).sort(
    (a, b) =>
      Number(a.home.file! > b.home.file!) - Number(a.home.file! < b.home.file!) ||
      (a.wishes[0]!.records[0]!.line ?? 0) - (b.wishes[0]!.records[0]!.line ?? 0),
  );
  undisturbed(() => write(tables));

  const lines = tables.flatMap(({ home: { file, callLine }, wishes }) => {
    const shown = file ? displayPath(file) : 'a table';
    return wishes.map((entry) => printable(describe(shown, callLine, entry)));
  });
  const left = tables.flatMap(({ wishes }) => wishes.filter(({ written }) => !written));
  const written = lines.length - left.length;
  const summary = [
    `${count(written, 'cell')} written${left.length > 0 ? `, ${left.length} left` : ''}.`,
    ...(written > 0 ? ['Read the diff before you commit it.'] : []),
    ...(code === 0 ? [] : [`The runner exited with ${code}, so other tests still fail.`]),
  ];
  output.log([...lines, summary.join(' ')].join('\n'));
  return Number(code !== 0 || left.some(({ records }) => !records[0]!.marked));
}
