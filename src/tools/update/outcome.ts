// What has become of each cell that `update` was to write.

import type { Edit } from '../../base/text/edits';
import type { Spelling } from '../../in-test/cells/spell';
import type { Row } from '../../table/table';
import type { CellChange } from './plan';

/** An edit that makes the cell of `row` in `column` read as `cell`. */
export interface CellEdit extends Edit {
  /** The old cell as the report shows it, and the new one if that is not shown by its text. */
  readonly old: string;
  readonly summary?: string;
  readonly row: Row;
  readonly column: number;
  readonly cell: Spelling;
}

export interface Written {
  readonly kind: 'written';
  readonly cell: CellEdit;
  /** The edit of its heading, if that has gained a type. */
  readonly heading?: CellEdit;
}

export interface Left {
  readonly kind: 'left';
  readonly why: string;
}

export type CellOutcome = Written | Left;
export type CellOutcomes = ReadonlyMap<CellChange, CellOutcome>;

/** The cells that were written and then put back, each with the reason. */
export type Rejections = ReadonlyMap<CellChange, string>;

/** A text after its cells were written. */
export interface Edited {
  readonly text: string;
  readonly outcomes: CellOutcomes;
}

export const ANOTHER_CELL = 'another cell of its row is left';

export function left(why: string): Left {
  return { kind: 'left', why };
}

export function isWritten(outcome: CellOutcome | undefined): outcome is Written {
  return outcome?.kind === 'written';
}

/** Leaves all of the cells. One that has a reason of its own keeps it. */
export function unedited(text: string, cells: readonly CellChange[], why: string): Edited {
  return { text, outcomes: new Map(cells.map((cell) => [cell, left(cell.why ?? why)])) };
}
