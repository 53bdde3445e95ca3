// From what the tests recorded to the files, and to a line about each cell.

import { displayPath } from '../../base/paths';
import { printable } from '../../base/text/printable';
import type { ResultRecord, TableRecord } from '../../cases/yields/record';
import { cellText } from '../../table/point';
import { leave, updateFile, type Job } from './files';
import { merge, type Entry, type Merged } from './merge';

export interface Filled {
  /** One for each cell that was written or left. */
  readonly lines: readonly string[];
  readonly written: number;
  /** Whether a row that was left fails a plain run. */
  readonly failing: boolean;
}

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

/** Workers end in any order. */
function byPlace(a: Merged, b: Merged): number {
  const [first, second] = [a, b].map(
    ({ home, wishes }) => `${home.file} ${wishes[0]!.records[0]!.line ?? home.callLine}`,
  );
  return first!.localeCompare(second!, 'en', { numeric: true });
}

export function fillIn(records: readonly (TableRecord | ResultRecord)[]): Filled {
  const tables = merge(records).sort(byPlace);
  write(tables);
  const lines = tables.flatMap(({ home: { file, callLine }, wishes }) => {
    const shown = file ? displayPath(file) : 'a table';
    return wishes.map((entry) => printable(describe(shown, callLine, entry)));
  });
  const left = tables.flatMap(({ wishes }) => wishes.filter(({ written }) => !written));
  return {
    lines,
    written: lines.length - left.length,
    failing: left.some(({ records }) => !records[0]!.marked),
  };
}
