// The error for a cell from which JavaScript has taken a backslash.

import { TableError } from '../../base/errors';
import { pointAt } from '../point';
import type { LostEscape } from '../source';
import type { Line, Origin, Row, Table } from '../table';

export function lostBackslash(origin: Origin, line: Line, { at }: LostEscape): TableError {
  const char = line.text.charAt(at);
  return new TableError({
    code: 'AMBIGUOUS',
    problem: `JavaScript takes the backslash out of \\${char}, so this cell has only ${char}`,
    remedy: `To keep it, write \\\\${char} or use the table tag. Otherwise remove the backslash.`,
    ...pointAt(origin, line, { span: [at, at + 1] }),
  });
}

function isInComment({ origin, width }: Table, row: Row, at: number): boolean {
  if (row.comment === undefined) return false;
  const [, endOfCells] = origin.span!(row, width - 1)!;
  return at > row.text.indexOf('#', endOfCells);
}

/** Throws for the first of the escapes that is in the header or in a row, and not in a comment. */
export function checkEscapes(table: Table, escapes: readonly LostEscape[]): void {
  if (escapes.length === 0) return;
  const rows = new Map([table.header, ...table.rows].map((row) => [row?.line, row]));
  for (const escape of escapes) {
    const row = rows.get(escape.line);
    if (row && !isInComment(table, row, escape.at)) throw lostBackslash(table.origin, row, escape);
  }
}
