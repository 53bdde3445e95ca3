// A failing table, as it is listed at the end of a run.

import { displayPath } from '../../base/paths';
import { count } from '../../base/text/printable';
import { columnWidths, widthUpTo } from '../../base/text/width';
import { styleFor } from '../../runners/mocha/style';
import { escapePipes } from '../../runners/mocha/view/row';
import { fillCommand, rerunCommand } from '../../runners/report/rerun';
import { drawEvidence, drawMessage, drawMismatch, lacksItsDiff, type DrawOptions } from './details';
import { labelOf, type FailedRow, type FailedTable } from './failed-table';
import { drawRow, lineWidth } from './grid';
import { indented, paint, safeLine } from './output';
import { drawRecord } from './record';
import { drawStacks } from './stack';

export interface Listing {
  /** Such as `postage: 2 of 4 rows fail`. */
  readonly title: string;
  /** The lines of each failure. The first also has the header of the grid, if there is one. */
  readonly failures: readonly (readonly string[])[];
  /** The stacks and the commands. */
  readonly closing: readonly string[];
}

/** The least width of the margin in which a row's line number stands. */
const MIN_MARGIN = 8;

function titleOf({ rows, ended }: FailedTable): string {
  const { test, view } = rows[0]!;
  const suite = test.titlePath().slice(0, -1).join(' ') || displayPath(test.file ?? 'a table');
  const failing = new Set(rows.map((row) => row.view.index)).size;
  const total = count(ended.size, view.table.hasSets ? 'test' : 'row');
  return safeLine(`${suite}: ${failing} of ${total} ${failing > 1 ? 'fail' : 'fails'}`);
}

interface Grid {
  readonly rows: ReadonlySet<FailedRow>;
  readonly widths: readonly number[];
}

/** The rows that fit into `room` together, with no cell cut. */
function chooseGrid(rows: readonly FailedRow[], room: number): Grid {
  const { header, isMultiline } = rows[0]!.view.table;
  const chosen = new Set<FailedRow>();
  let widths = columnWidths([escapePipes(header)], room);
  for (const row of isMultiline ? [] : rows) {
    const own = columnWidths([escapePipes(row.view.cells)], room);
    const widened = widths.map((width, column) => Math.max(width, own[column]!));
    const hasOneLine = row.failed.cellLines.every((lines) => lines.length === 1);
    if (!hasOneLine || lineWidth(widened) > room) continue;
    chosen.add(row);
    widths = widened;
  }
  return { rows: chosen, widths };
}

/** The diffs of a comparison. If several columns have one, each is under its name. */
function drawMismatches({ view, failure }: FailedRow): string[] {
  const mismatches = failure.mismatches ?? [];
  return mismatches.flatMap((mismatch) => {
    const lines = drawMismatch(mismatch);
    if (mismatches.length === 1 || lines.length === 0) return lines;
    return [paint('light', `${view.table.header[mismatch.column]}:`), ...indented(lines, 2)];
  });
}

/** What a row's summary leaves out. */
function drawDetails(row: FailedRow, options: DrawOptions): string[] {
  const { failure, error } = row;
  const message = drawMessage(failure.text);
  if (failure.mismatches) return lacksItsDiff(failure) ? message : drawMismatches(row);
  const startsWithSummary = failure.text.trimStart().startsWith(failure.summary);
  return [...message.slice(startsWithSummary ? 1 : 0), ...drawEvidence(failure, error, options)];
}

function drawGridRow(row: FailedRow, grid: Grid, margin: number, options: DrawOptions): string[] {
  const cells = `${labelOf(row).padStart(margin)} ${drawRow(row.view.cells, grid.widths)}`;
  const summary = safeLine(row.failure.summary);
  const room = Math.max(options.width - margin - lineWidth(grid.widths) - 2, 0);
  const remark = row.view.remark === '' ? [] : [row.view.remark];
  const below = [...drawDetails(row, options), ...remark];
  if (widthUpTo(summary, room) <= room)
    return [`${cells} ${paint('fail', summary)}`, ...indented(below, margin + 3)];
  return [cells, ...indented([paint('fail', summary), ...below], margin + 3)];
}

function drawFailures(rows: readonly FailedRow[], options: DrawOptions): string[][] {
  const margin = rows.reduce((most, row) => Math.max(most, labelOf(row).length + 1), MIN_MARGIN);
  const grid = chooseGrid(rows, Math.max(options.width - margin - 1, 0));
  const header = `${' '.repeat(margin)} ${drawRow(rows[0]!.view.table.header, grid.widths)}`;
  const inGrid = [...grid.rows].map((row) => drawGridRow(row, grid, margin, options));
  inGrid[0]?.unshift('', paint('light', header));
  const records = rows.filter((row) => !grid.rows.has(row));
  return [...inGrid, ...records.map((row) => ['', ...drawRecord(row, options)])];
}

function drawCommands(rows: readonly FailedRow[]): string[] {
  const placed = rows.filter(({ failed }) => failed.place);
  const [first] = placed;
  if (!first) return [];
  const launch = styleFor(first.test.file);
  const lines = [...new Set(placed.map(({ failed }) => failed.place!.line))];
  const command = rerunCommand(first.failed.place!.file, lines, launch);
  const commands = [`Run ${lines.length > 1 ? 'these rows' : 'this row'}: ${command}`];
  if (placed.some(({ failure }) => failure.isUnfilled))
    commands.push(fillCommand(launch, first.failed.isCompiled));
  return commands.map(safeLine);
}

export function drawListing(table: FailedTable, options: DrawOptions): Listing {
  const closing = [...drawStacks(table.rows, options.fullTrace), ...drawCommands(table.rows)];
  return {
    title: titleOf(table),
    failures: drawFailures(table.rows, options),
    closing: ['', ...indented(closing, 6).map((line) => paint('error stack', line))],
  };
}
