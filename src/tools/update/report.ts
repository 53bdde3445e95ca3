// What `update` says of each cell.

import { displayPath } from '../../base/paths';
import { count, printable } from '../../base/text/printable';
import type { ResultRecord, TableLocator } from '../../cases/yields/recorder';
import { cellText } from '../../table/point';
import { isWritten, type Fate, type Fates } from './edit-table';
import type { CellChange, TableChange } from './plan';

function showResult({ cells, typed, shown, old, marked }: ResultRecord): string[] {
  const [first] = typed?.cells ?? cells ?? [];
  return marked ? [] : [shown ?? (first === undefined ? old! : cellText(first))];
}

function describeCell(
  { file, callLine }: TableLocator,
  cell: CellChange,
  fate: Fate,
  verb: string,
): string {
  const { index, old = '?', records } = cell;
  const { line } = records[0]!;
  const inCode = `${callLine ? `:${callLine}` : ''} row ${index + 1}`;
  const place = (file ? displayPath(file) : 'a table') + (line ? `:${line}` : inCode);
  if (isWritten(fate)) return `${place}  ${fate[0] || '(empty)'} → ${fate[1] || '(empty)'}`;
  const results = [...new Set(records.flatMap(showResult))].join(' and ');
  return `${place}  ${old || '(empty)'} ${verb}: ${fate}.${results && ` Result: ${results}`}`;
}

/** One line for each cell, and one that sums them up. */
export function describeChanges(
  tables: readonly TableChange[],
  fates: Fates,
  rejected: Fates,
): string[] {
  const lines = tables.flatMap(({ locator, cells }) =>
    cells.map((cell) =>
      rejected.has(cell)
        ? describeCell(locator, cell, rejected.get(cell)!, 'is put back')
        : describeCell(locator, cell, fates.get(cell)!, 'is left'),
    ),
  );
  const left = [...fates.values()].filter((fate) => !isWritten(fate)).length;
  const written = fates.size - left - rejected.size;
  const others =
    (rejected.size ? `, ${rejected.size} put back` : '') + (left ? `, ${left} left` : '');
  const advice = written > 0 ? ' Read the diff before you commit it.' : '';
  return [...lines.map(printable), `${count(written, 'cell')} written${others}.${advice}`];
}
