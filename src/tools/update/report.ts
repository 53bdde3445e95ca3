// What `update` says of each cell.

import { displayPath } from '../../base/paths';
import { count, printable } from '../../base/text/printable';
import type { ResultRecord } from '../../in-test/update/records';
import { textOfSpelling } from '../../in-test/cells/spell';
import { isWritten, type CellEdit, type CellOutcomes, type Rejections } from './outcome';
import type { CellChange, TableChange } from './plan';

function showResult({ cells, typed, shown, old, marked }: ResultRecord): string[] {
  const [first] = typed?.cells ?? cells ?? [];
  if (marked) return [];
  return [shown ?? (first === undefined ? old! : textOfSpelling(first))];
}

function showRewrite({ old, text, summary = text }: CellEdit): string {
  return `${old || '(empty)'} → ${summary.trimEnd() || '(empty)'}`;
}

function placeOf({ locator }: TableChange, { index, records }: CellChange): string {
  const { file, callLine } = locator;
  const shown = file ? displayPath(file) : 'a table';
  const { line } = records[0]!;
  if (line) return `${shown}:${line}`;
  return `${callLine ? `${shown}:${callLine}` : shown} row ${index + 1}`;
}

/** What has become of the cells of a run. */
export interface Changes {
  readonly tables: readonly TableChange[];
  readonly outcomes: CellOutcomes;
  /** The cells that were written, and then put back. */
  readonly rejected: Rejections;
  readonly isDry?: boolean;
}

function describeCell(cell: CellChange, { outcomes, rejected, isDry }: Changes): string {
  const outcome = outcomes.get(cell)!;
  if (isWritten(outcome) && !rejected.has(cell)) return showRewrite(outcome.cell);
  const why = isWritten(outcome) ? rejected.get(cell) : outcome.why;
  const { old = '?', records } = cell;
  const left = isDry ? 'would be left' : 'is left';
  const sentence = `${old || '(empty)'} ${rejected.has(cell) ? 'is put back' : left}: ${why}.`;
  const results = [...new Set(records.flatMap(showResult))].join(' and ');
  return results === '' ? sentence : `${sentence} Result: ${results}`;
}

function describeTable(table: TableChange, changes: Changes): string[] {
  const { file, headerLine } = table.locator;
  const headings = new Set<string>();
  const lines = table.cells.map((cell) => {
    const outcome = changes.outcomes.get(cell);
    if (isWritten(outcome) && outcome.heading && !changes.rejected.has(cell))
      headings.add(`${displayPath(file!)}:${headerLine}  ${showRewrite(outcome.heading)}`);
    const { name } = cell.records[0]!;
    const column = name === undefined ? '' : `${name}: `;
    return `${placeOf(table, cell)}  ${column}${describeCell(cell, changes)}`;
  });
  return [...headings, ...lines].map(printable);
}

function summarize({ outcomes, rejected, isDry }: Changes): string {
  const left = [...outcomes.values()].filter((outcome) => !isWritten(outcome)).length;
  const written = outcomes.size - left - rejected.size;
  const counts = [`${count(written, 'cell')} ${isDry ? 'would be written' : 'written'}`];
  if (rejected.size > 0) counts.push(`${rejected.size} put back`);
  if (left > 0) counts.push(`${left} left`);
  const sentence = `${counts.join(', ')}.`;
  if (isDry) return `${sentence} No file has changed.`;
  return written > 0 ? `${sentence} Read the diff before you commit it.` : sentence;
}

/** One line for each heading and each cell, and one that sums them up. */
export function describeChanges(changes: Changes): string[] {
  return [...changes.tables.flatMap((table) => describeTable(table, changes)), summarize(changes)];
}

/** The runner shows a wrong row as passing while it is recorded, so a dry run must count them. */
export function describeWrongRows(tables: readonly TableChange[]): string[] {
  const wrongRowsIn = ({ cells }: TableChange): number =>
    new Set(cells.filter(({ old }) => old !== undefined).map(({ index }) => index)).size;
  const wrong = tables.reduce((sum, table) => sum + wrongRowsIn(table), 0);
  if (wrong === 0) return [];
  return [
    `${count(wrong, 'row')} ${wrong === 1 ? 'is' : 'are'} wrong, and would fail a plain run.`,
  ];
}
