import { TableError } from '../../base/errors';
import { quote } from '../../base/text/printable';

/** The error for text that its column's type cannot read. The caller adds the column and place. */
export function badCell(text: string, reason: string, remedy: string): TableError {
  const subject = text === '' ? 'an empty cell' : quote(text);
  return new TableError({ code: 'BAD_CELL', problem: `${subject} ${reason}`, remedy });
}
