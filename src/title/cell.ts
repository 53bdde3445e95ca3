import type { Column } from '../table/columns';
import { cellText } from '../table/point';
import type { Cell, Row } from '../table/table';
import { inspect, MAX_INSPECTED } from '../text/inspect';
import { shorten } from '../text/printable';

/** A cell as written. Text is never cut, but a string from code may be of any size. */
export function plainCell(cell: Cell): string {
  const text = cellText(cell);
  return typeof cell !== 'string' && cell.kind === 'value' ? shorten(text, MAX_INSPECTED) : text;
}

/** A cell as the default title shows it: text in quotes, other values as code. */
export function quotedCell(cell: Cell, { type }: Column): string {
  if (typeof cell !== 'string' && cell.kind === 'value' && typeof cell.value !== 'string') {
    return type?.name === 'string' && cell.text !== undefined
      ? `"${cell.text}"`
      : (cell.text ?? inspect(cell.value));
  }
  const text = plainCell(cell);
  return type?.bare && text !== '' ? text : `"${text}"`;
}

/** The values that a test has of its row's sets. */
export function chosenIn({ cells, from }: Row): string {
  const show = (column: Column): string =>
    `${column.name}: ${quotedCell(cells[column.index]!, column)}`;
  return from?.sets.map(show).join(', ') ?? '';
}
