// A row's test as data for `specify-each/reporter`. A view is plain JSON, since under --parallel it
// comes from a worker.

import type { Location } from '../../../base/errors';
import { newId } from '../../../base/records';
import { inspect, inspectInLines } from '../../../base/text/inspect';
import { printable } from '../../../base/text/printable';
import { columnWidths } from '../../../base/text/width';
import type { Declared, Tests } from '../../../cases/case';
import { cellText } from '../../../table/point';
import { isValue, MISSING, rowNumber, type Cell, type Origin } from '../../../table/table';
import type { FailureView } from './failure';

export interface TableView {
  readonly id: string;
  readonly header: readonly string[];
  /** For each column, the width of its heading or of its widest cell. */
  readonly widths: readonly number[];
  /** The index of the column that the option `label` names. */
  readonly label?: number;
  readonly hasSets: boolean;
  /** Whether any cell has several lines. */
  readonly isMultiline: boolean;
}

export interface RowView {
  readonly table: TableView;
  /** Which of the table's tests this is. */
  readonly index: number;
  /** Each cell on one line. */
  readonly cells: readonly string[];
  /** What its title says besides the cells: the user's own words, or its tags and its mark's reason. */
  readonly remark: string;
  readonly failed?: FailedRowView;
}

/** What only a failing row needs. */
export interface FailedRowView {
  /** A test can fail more than once, as when it calls `done` twice. */
  readonly failures: readonly FailureView[];
  /** The lines of each cell, with nothing cut. */
  readonly cellLines: readonly (readonly string[])[];
  /** The row's number among those that were written. */
  readonly number: number;
  readonly place?: Required<Omit<Location, 'row'>>;
  /** Whether the file of that place is a compiler's output. */
  readonly isCompiled?: boolean;
}

/** The test of a row, and how it has failed so far. */
export interface RowTest {
  readonly batch: Tests;
  readonly item: Declared;
  failures?: FailureView[];
}

/** No screen is wider, so wider cells need not be measured. */
const MAX_WIDTH = 500;

/** A line end that is not the last character. */
const INNER_LINE_END = /\n(?!$)/;

/** The text of a cell that has several lines. */
function multilineText(cell: Cell): string | undefined {
  const text = isValue(cell) ? cell.value : cell;
  return typeof text === 'string' && INNER_LINE_END.test(text) ? text : undefined;
}

/** Text from code is in quotes, since its row may have numbers too. */
function showCell(cell: Cell, origin: Origin): string {
  if (cell === MISSING) return '';
  if (isValue(cell) && cell.declared !== undefined && typeof cell.value !== 'string')
    return printable(inspect(cell.declared));
  const text = cellText(cell);
  const isCode =
    isValue(cell) &&
    typeof cell.value === 'string' &&
    (origin.kind === 'code' || cell.interpolated);
  const needsQuotes = isCode || text !== text.trim();
  return printable(needsQuotes ? `"${text}"` : text);
}

/** All of a cell. `shown` is the same cell on one line. */
function linesOfCell(cell: Cell, shown: string): string[] {
  const isCutObject = isValue(cell) && typeof cell.value === 'object' && shown.includes('…');
  const text = isCutObject ? inspectInLines(cell.declared ?? cell.value) : multilineText(cell);
  return text === undefined ? [shown] : text.replace(/\n$/, '').split('\n').map(printable);
}

interface ShownTable {
  readonly table: TableView;
  readonly cellsByRow: readonly string[][];
}

function showTable({ table: { rows, origin }, columns, label }: Tests): ShownTable {
  const header = columns!.map(({ name, heading = name }) => printable(heading));
  const cellsByRow = rows.map((row) => row.cells.map((cell) => showCell(cell, origin)));
  const table = {
    id: newId(),
    header,
    widths: columnWidths([header, ...cellsByRow.map(escapePipes)], MAX_WIDTH),
    label: label?.index,
    hasSets: rows[0]!.from !== undefined,
    isMultiline: rows.some(({ cells }) => cells.some(multilineText)),
  };
  return { table, cellsByRow };
}

/** Cells as they stand between the pipes of a grid. */
export function escapePipes(cells: readonly string[]): readonly string[] {
  const hasPipe = cells.some((cell) => cell.includes('|'));
  return hasPipe ? cells.map((cell) => cell.replaceAll('|', '\\|')) : cells;
}

function viewOfFailedRow(test: RowTest, shown: readonly string[]): FailedRowView {
  const { rows, origin } = test.batch.table;
  const row = rows[test.item.index]!;
  const place = origin.locate?.(row.line);
  return {
    failures: test.failures!,
    cellLines: row.cells.map((cell, column) => linesOfCell(cell, shown[column]!)),
    number: rowNumber(row, test.item.index),
    place: place && { file: place.file, line: place.line, column: place.column },
    isCompiled: place?.literal?.isCompiled,
  };
}

function remarkOf({ batch, item: { title, marks } }: RowTest): string {
  if (batch.options.desc != null) return title;
  const note = marks.skip ? marks.reason : marks.note.slice(' ('.length, -')'.length);
  return `${marks.tags} ${note}`.trim();
}

const shownTables = new WeakMap<Tests, ShownTable>();

export function viewOfRow(test: RowTest): RowView {
  const { batch, item } = test;
  if (!shownTables.has(batch)) shownTables.set(batch, showTable(batch));
  const { table, cellsByRow } = shownTables.get(batch)!;
  const cells = cellsByRow[item.index]!;
  const failed = test.failures && viewOfFailedRow(test, cells);
  return { table, index: item.index, cells, remark: remarkOf(test), failed };
}
