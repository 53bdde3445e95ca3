// Cells as the lines of a table on a screen.

import { screenWidth } from '../../base/text/width';

/** The least width of a column, and the room that a row leaves for its result. */
const [NARROWEST, RESULT_WIDTH] = [4, 16];

/** The start of a text that fits into `width` columns, with … in place of the rest. */
export function cut(text: string, width: number): string {
  if (screenWidth(text) <= width) return text;
  let kept = '';
  for (const { segment } of new Intl.Segmenter().segment(text.slice(0, 8 * width))) {
    if (screenWidth(kept + segment) >= width) break;
    kept += segment;
  }
  return `${kept}…`;
}

export function lineWidth(widths: readonly number[]): number {
  return widths.reduce((sum, width) => sum + width + ' | '.length, '|'.length);
}

/** The widths, with the widest narrowed until a line fits into `room`, as far as that is of use. */
export function fitWidths(widths: readonly number[], room: number): number[] {
  const within = (most: number): number[] => widths.map((width) => Math.min(width, most));
  let most = room;
  while (most > NARROWEST && lineWidth(within(most)) > room - RESULT_WIDTH) most--;
  return within(Math.max(most, NARROWEST));
}

/** A cell that is wider than its column is shown whole, unless `fit` shortens it. */
export function drawRow(
  cells: readonly string[],
  widths: readonly number[],
  fit?: typeof cut,
): string {
  const padded = cells
    .map((cell, at) => fit?.(cell, widths[at]!) ?? cell)
    .map((cell, at) => cell + ' '.repeat(Math.max(0, widths[at]! - screenWidth(cell))));
  return `| ${padded.join(' | ')} |`;
}
