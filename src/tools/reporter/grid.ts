// Cells as the lines of a table on a screen.

import { cut } from '../../base/text/width';
import { escapePipes, type TableView } from '../../runners/mocha/view/row';

/** A cell that is cut to fewer columns than this says too little. */
const MIN_CUT_WIDTH = 12;
/** The room that a row leaves for its result, if cutting its cells can give that. */
export const RESULT_WIDTH = 16;

export function lineWidth(widths: readonly number[]): number {
  return widths.reduce((sum, width) => sum + width + ' | '.length, '|'.length);
}

/** Narrows the widest of the columns that `mayCut` accepts, until a line fits into `room`. */
function narrow(
  widths: readonly number[],
  room: number,
  mayCut: (column: number) => boolean,
): number[] {
  const within = (limit: number): number[] =>
    widths.map((width, column) => (mayCut(column) ? Math.min(width, limit) : width));
  let limit = Math.max(room, MIN_CUT_WIDTH);
  while (limit > MIN_CUT_WIDTH && lineWidth(within(limit)) > room) limit--;
  return within(limit);
}

/** The widths of a table's columns in `room`, or nothing if it cannot be shown as a grid there. */
export function fitGrid(table: TableView, room: number): number[] | undefined {
  if (table.isMultiline) return undefined;
  const isLabel = (column: number): boolean => column === table.label;
  const othersCut = narrow(table.widths, room - RESULT_WIDTH, (column) => !isLabel(column));
  const widths = narrow(othersCut, room, isLabel);
  return lineWidth(widths) <= room ? widths : undefined;
}

/** Each cell is padded or cut to the width of its column. */
export function drawRow(cells: readonly string[], widths: readonly number[]): string {
  let line = '|';
  escapePipes(cells).forEach((cell, column) => {
    const { text, width } = cut(cell, widths[column]!);
    line += ` ${text}${' '.repeat(widths[column]! - width)} |`;
  });
  return line;
}
