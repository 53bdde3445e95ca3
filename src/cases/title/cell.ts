import { inspect, MAX_INSPECTED } from '../../base/text/inspect';
import { shorten } from '../../base/text/printable';
import { cellText } from '../../table/point';
import { isValue, type Cell, type Column, type Row } from '../../table/table';

/** A cell as written. Only a string from code is shortened, since it may be of any size. */
export function plainCell(cell: Cell): string {
  const text = cellText(cell);
  return isValue(cell) ? shorten(text, MAX_INSPECTED) : text;
}

/** A cell as the default title shows it: text in quotes, other values as code. */
export function quotedCell(cell: Cell, { type }: Column): string {
  if (isValue(cell) && typeof cell.value !== 'string') {
    return type?.name === 'string' && cell.text !== undefined
      ? `"${cell.text}"`
      : (cell.text ?? inspect(cell.value));
  }
  const text = plainCell(cell);
  return type?.bare && text !== '' ? text : `"${text}"`;
}

/** The values that one test has taken from its row's sets, as in `n: 1, m: "a"`. */
export function describeSetValues({ cells, from }: Row): string {
  const show = (column: Column): string =>
    `${column.name}: ${quotedCell(cells[column.index]!, column)}`;
  return from?.sets.map(show).join(', ') ?? '';
}
