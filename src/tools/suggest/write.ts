// Appends suggested rows to their table, through the writer of `update`.

import type { FindingsRecord, SuggestedRow } from '../../in-test/suggest/records';
import { ANOTHER_CELL } from '../update/outcome';
import type { CellChange } from '../update/plan';
import { writeChanges } from '../update/write';

/** The rows that were not written, each with the reason. */
export type LeftRows = ReadonlyMap<SuggestedRow, string>;

/** It writes nothing unless it can write all of the rows. */
function append({ locator }: FindingsRecord, rows: readonly SuggestedRow[]): LeftRows {
  const cells = rows.flatMap((row, at) =>
    row.cells.map((spellings, column): CellChange => ({
      index: locator.size + at,
      column,
      cells: spellings,
      records: [],
    })),
  );
  const [file] = writeChanges([{ locator, places: new Set(), cells, addedRows: rows.length }]);
  const left = new Map<SuggestedRow, string>();
  for (const [{ index }, outcome] of file!.outcomes)
    if (outcome.kind === 'left' && outcome.why !== ANOTHER_CELL)
      left.set(rows[index - locator.size]!, outcome.why);
  return left;
}

export function writeRows(
  findings: FindingsRecord,
  rows: readonly SuggestedRow[] = findings.rows,
): LeftRows {
  if (rows.length === 0) return new Map();
  const left = append(findings, rows);
  if (left.size === 0) return left;
  const others = rows.filter((row) => !left.has(row));
  return new Map([...left, ...writeRows(findings, others)]);
}
