// Writes results into the text that holds one table. No change stays unless all of the table
// reads back as it should.

import { attempt, TableError } from '../../base/errors';
import type { Home } from '../../cases/yields/record';
import type { Spelling } from '../../cases/yields/spell';
import type { ReadRequest } from '../../table/source';
import type { Cell, Row, Span, Table } from '../../table/table';
import { applyEdits, type Edit } from '../format/align';

/** One kind of place for a table. */
export interface Sheet {
  /** Reads the table as a test would. */
  read(text: string, request: ReadRequest): Table;
  /** How to edit the last cells of `table`, which `text` holds. */
  open(text: string, table: Table): Cells;
  align?(text: string, table: Table): string;
}

export interface Cells {
  /** Where a row's last cell is in the text, or why it must stay. */
  spanOf(row: Row): Span | string;
  /** The ways to type a cell there. */
  type(cell: Spelling, row: Row): string[];
  /** Why none of these can be typed. */
  refuse?(cells: readonly Spelling[]): string | undefined;
}

/** The cell that a row is to get. It is told what became of it. */
export interface Wish {
  readonly index: number;
  /** The cell as the tests saw it, if it was not `?`. */
  readonly old?: string;
  readonly cells: readonly Spelling[];
  written?: readonly [before: string, after: string];
  why?: string;
}

interface Try extends Edit {
  readonly cell: Spelling;
}

interface Change {
  readonly wish: Wish;
  readonly tries: Iterator<Try, undefined>;
  edit?: Try;
}

function* triesOf(
  wish: Wish,
  row: Row,
  [start, end]: Span,
  cells: Cells,
): Generator<Try, undefined> {
  for (const cell of wish.cells) {
    for (const text of cells.type(cell, row)) yield { start, end, text, cell };
  }
}

export const CHANGED = 'its table changed on disk during the run';

export class Reading {
  readonly table: Table | TableError;
  diagnostics = 0;

  constructor(sheet: Sheet, text: string, { header, literals, usedNames }: Home) {
    const environment = { find: () => () => undefined, warn: () => void this.diagnostics++ };
    const request = {
      header,
      literals,
      usedNames,
      named: false,
      isHeader: () => false,
      ...environment,
    };
    this.table = attempt(() => sheet.read(text, request));
  }
}

/** All that a table says, with `lasts` in place of the last cells of some rows. */
function meaningOf({ header, rows }: Table, lasts?: ReadonlyMap<number, Cell>): string {
  const said = rows.map(({ cells, comment }, at) => [
    lasts?.has(at) ? cells.with(-1, lasts.get(at)!) : cells,
    comment,
  ]);
  return JSON.stringify([header?.cells, said]);
}

/** `first` is the reading of `text`, and has a table. */
export function fillSheet(
  sheet: Sheet,
  text: string,
  home: Home,
  first: Reading,
  wishes: readonly Wish[],
): string {
  const table = first.table as Table;
  const cells = sheet.open(text, table);
  /** Moves on to the next way to type a cell, if there is one. */
  const advance = (change: Change): boolean => {
    const { wish, tries } = change;
    change.edit = tries.next().value;
    if (!change.edit)
      wish.why = cells.refuse?.(wish.cells) ?? 'no cell in this place reads back equal to it';
    return change.edit !== undefined;
  };

  /** The table in `candidate`, if it is the first but for these changes. */
  const readBack = (candidate: string, changes: readonly Change[]): Table | undefined => {
    const { table: read, diagnostics } = new Reading(sheet, candidate, home);
    if (read instanceof TableError || diagnostics > first.diagnostics) return undefined;
    const lasts = new Map(changes.map(({ wish, edit }) => [wish.index, edit!.cell]));
    return meaningOf(read) === meaningOf(table, lasts) ? read : undefined;
  };

  let kept: readonly Change[] = [];
  let [result, current] = [text, table];
  /** Keeps what it can of `changes`, and finds the others by halving. */
  const settle = (changes: readonly Change[]): void => {
    const all = [...kept, ...changes];
    const candidate = applyEdits(
      text,
      all.map(({ edit }) => edit!),
    );
    const read = readBack(candidate, all);
    if (read) return void ([kept, result, current] = [all, candidate, read]);
    const half = changes.length >> 1;
    if (half > 0) return [changes.slice(0, half), changes.slice(half)].forEach(settle);
    if (advance(changes[0]!)) settle(changes);
  };

  const changes: Change[] = [];
  for (const wish of wishes) {
    const row = table.rows[wish.index]!;
    const span = cells.spanOf(row);
    if (typeof span === 'string') wish.why = span;
    else changes.push({ wish, tries: triesOf(wish, row, span, cells) });
  }
  settle(changes.filter(advance));
  for (const { wish, edit } of kept)
    wish.written = [text.slice(edit!.start, edit!.end), edit!.text.trimEnd()];
  if (kept.length === 0 || !sheet.align) return result;
  const aligned = attempt(() => sheet.align!(result, current));
  return typeof aligned === 'string' && readBack(aligned, kept) ? aligned : result;
}
