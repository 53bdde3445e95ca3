// What `update` says of each cell.

import { displayPath } from '../../base/paths';
import { count, printable } from '../../base/text/printable';
import type { ResultRecord } from '../../cases/yields/recorder';
import { cellText } from '../../table/point';
import { isWritten, type CellEdit, type Fates } from './edit-table';
import type { TableChange } from './plan';

function showResult({ cells, typed, shown, old, marked }: ResultRecord): string[] {
  const [first] = typed?.cells ?? cells ?? [];
  return marked ? [] : [shown ?? (first === undefined ? old! : cellText(first))];
}

function showRewrite({ old, text }: CellEdit): string {
  return `${old || '(empty)'} → ${text.trimEnd() || '(empty)'}`;
}

function describeTable(
  { locator, cells }: TableChange,
  fates: Fates,
  rejected: Fates,
  isDry: boolean,
): string[] {
  const { file, callLine, headerLine } = locator;
  const shown = file ? displayPath(file) : 'a table';
  const headings = new Map<number, string>();
  const lines = cells.map((cell) => {
    const { index, column, old = '?', records } = cell;
    const { line } = records[0]!;
    const place = line
      ? `${shown}:${line}`
      : `${shown}${callLine ? `:${callLine}` : ''} row ${index + 1}`;
    const fate = rejected.get(cell) ?? fates.get(cell)!;
    if (isWritten(fate)) {
      if (fate.heading)
        headings.set(column, `${shown}:${headerLine}  ${showRewrite(fate.heading)}`);
      return `${place}  ${showRewrite(fate.cell)}`;
    }
    const verb = rejected.has(cell) ? 'is put back' : isDry ? 'would be left' : 'is left';
    const results = [...new Set(records.flatMap(showResult))].join(' and ');
    return `${place}  ${old || '(empty)'} ${verb}: ${fate}.${results && ` Result: ${results}`}`;
  });
  return [...headings.values(), ...lines].map(printable);
}

/** One line for each heading and each cell, and one that sums them up. */
export function describeChanges(
  tables: readonly TableChange[],
  fates: Fates,
  rejected: Fates,
  isDry: boolean = false,
): string[] {
  const left = [...fates.values()].filter((fate) => !isWritten(fate)).length;
  const written = fates.size - left - rejected.size;
  const others =
    (rejected.size ? `, ${rejected.size} put back` : '') + (left ? `, ${left} left` : '');
  const summary = isDry
    ? `${count(written, 'cell')} would be written${others}. No file has changed.`
    : `${count(written, 'cell')} written${others}.${written > 0 ? ' Read the diff before you commit it.' : ''}`;
  return [...tables.flatMap((table) => describeTable(table, fates, rejected, isDry)), summary];
}
