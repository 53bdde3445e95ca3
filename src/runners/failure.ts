// The two steps that every failure of a row goes through. First `update` is told of it, if that is
// running, since its proof depends on that. Then the error gains the report of its row.

import { addRows, withRows, type RowRef, type Style } from './report/row';

/** Whether anyone will see the failure. */
function recordFailure(error: unknown, rows: readonly RowRef[]): boolean {
  const answers = rows.map(({ onFailure, index }) => onFailure?.(index, error));
  return !answers.includes('hidden');
}

/** Gives the error to fail with. `rows` has the innermost row first. */
export function failRows(thrown: unknown, rows: readonly RowRef[], style: Style): unknown {
  const isShown = recordFailure(thrown, rows);
  return isShown ? withRows(thrown, rows, style) : thrown;
}

/** The same for a runner's own copy of an error, which is edited in place. */
export function failRowsInPlace(error: unknown, rows: readonly RowRef[], style: Style): void {
  recordFailure(error, rows);
  addRows(error, rows, style);
}
