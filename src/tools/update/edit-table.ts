// Writes results into the text that holds one table. No edit stays unless all of the table reads
// back as it should.

import { attempt, TableError, type Diagnostic } from '../../base/errors';
import type { Spelling } from '../../cases/record/spell';
import { cellText } from '../../table/point';
import { collectingIn, type ReadRequest } from '../../table/source';
import type { Row, Span, Table } from '../../table/table';
import { applyEdits, type Edit } from '../format/align';
import type { CellChange, TableChange } from './plan';

/** How to read and edit a table in one kind of place: a template literal, Markdown, CSV… */
export interface Editor {
  /** Reads the table as a test would. */
  read(text: string, request: ReadRequest): Table;
  /** How to edit the cells of `table`, which `text` holds. */
  open(text: string, table: Table): CellEditor;
  align?(text: string, table: Table): string;
}

export interface CellEditor {
  /** Where a cell is in the text, or why it must stay. */
  spanOf(row: Row, column: number): Span | string;
  /** The ways to type a cell there. */
  type(cell: Spelling, row: Row, column: number): string[];
  /** Why none of these can be typed. */
  refuse?(cells: readonly Spelling[]): string | undefined;
}

/** What became of a cell, and of its heading if that has gained a type. Or why the cell was left. */
export type Fate = { readonly cell: CellEdit; readonly heading?: CellEdit } | string;
export type Fates = ReadonlyMap<CellChange, Fate>;

export interface Edited {
  readonly text: string;
  readonly fates: Fates;
}

/** An edit that makes the cell of `row` in `column` read as `cell`. */
export interface CellEdit extends Edit {
  /** The text that it replaces. */
  readonly old: string;
  readonly row: Row;
  readonly column: number;
  readonly cell: Spelling;
}

export function isWritten(fate: Fate | undefined): fate is Exclude<Fate, string> {
  return typeof fate === 'object';
}

export function unedited(text: string, cells: readonly CellChange[], why: string): Edited {
  return { text, fates: new Map(cells.map((cell) => [cell, cell.why ?? why])) };
}

/** All that a table says, as it should be after `edits`. */
function meaningOf({ header, rows }: Table, edits: readonly CellEdit[] = []): string {
  const said = new Map(
    [header, ...rows].map((row) => [row, [row?.comment, ...(row?.cells ?? [])]]),
  );
  for (const { row, column, cell } of edits) said.get(row)![column + 1] = cell;
  return JSON.stringify([...said.values()]);
}

/**
 * Adds to `kept` the first edit of each list that reads back. All are tried at once, and where that
 * fails, the lists are halved.
 */
function chooseEdits(
  kept: readonly CellEdit[],
  lists: readonly (readonly CellEdit[])[],
  readsBack: (edits: readonly CellEdit[]) => boolean,
): readonly CellEdit[] {
  const firsts = lists.flatMap((edits) => edits.slice(0, 1));
  if (firsts.length === 0 || readsBack([...kept, ...firsts])) return [...kept, ...firsts];
  if (lists.length === 1) return chooseEdits(kept, [lists[0]!.slice(1)], readsBack);
  const half = lists.length >> 1;
  const withFirstHalf = chooseEdits(kept, lists.slice(0, half), readsBack);
  return chooseEdits(withFirstHalf, lists.slice(half), readsBack);
}

/** `check` says why the table in `text` is not the one that the tests have run, if it is not. */
export function editTable(
  editor: Editor,
  text: string,
  { locator, cells: changes }: TableChange,
  check: (table: Table | undefined) => string | undefined,
): Edited {
  const { header, literals, usedNames } = locator;
  const request = { header, literals, usedNames, named: false, parameters: [], optionColumns: [] };
  const read = (candidate: string, warnings: Diagnostic[]): Table | TableError =>
    attempt(() => editor.read(candidate, { ...request, ...collectingIn(warnings) }));
  const oldWarnings: Diagnostic[] = [];
  const table = read(text, oldWarnings) as Table;
  const mismatch = check(table instanceof TableError ? undefined : table);
  if (mismatch) return unedited(text, changes, mismatch);
  const cells = editor.open(text, table);

  const readsBack = (edits: readonly CellEdit[], candidate = applyEdits(text, edits)): boolean => {
    const warnings: Diagnostic[] = [];
    const again = read(candidate, warnings);
    if (again instanceof TableError || warnings.length > oldWarnings.length) return false;
    return meaningOf(again) === meaningOf(table, edits);
  };
  const editsFor = (row: Row, column: number, spellings: readonly Spelling[]): CellEdit[] => {
    const span = cells.spanOf(row, column);
    if (typeof span === 'string') return [];
    const [start, end] = span;
    const place = { start, end, row, column, old: text.slice(start, end) };
    return spellings.flatMap((cell) =>
      cells.type(cell, row, column).map((typed) => ({ ...place, cell, text: typed })),
    );
  };
  /** The edits that give the headings their types: all of them, or none. */
  const typeHeadings = (pending: readonly CellChange[]): readonly CellEdit[] => {
    const types = new Map(
      pending.flatMap(({ column, typed }) => (typed ? [[column, typed.name]] : [])),
    );
    const lists = [...types].map(([column, type]) =>
      editsFor(table.header!, column, [`${cellText(table.header!.cells[column]!)}: ${type}`]),
    );
    const edits = chooseEdits([], lists, readsBack);
    return edits.length === types.size ? edits : [];
  };
  const whyUnwritten = ({ index, column, cells: spellings }: CellChange): string => {
    const span = cells.spanOf(table.rows[index]!, column);
    const why = typeof span === 'string' ? span : cells.refuse?.(spellings);
    return why ?? 'no cell in this place reads back equal to it';
  };

  const fates = new Map<CellChange, Fate>();
  for (let left = changes.filter(({ why }) => why); ;) {
    // A row is written whole or not at all.
    const leftRows = new Set(left.map(({ index }) => index));
    for (const change of changes.filter(({ index }) => leftRows.has(index)))
      fates.set(change, 'another cell of its row is left');
    for (const change of left) fates.set(change, change.why ?? whyUnwritten(change));

    const pending = changes.filter((change) => !fates.has(change));
    const headings = typeHeadings(pending);
    const lists = pending.map(({ index, column, cells: untyped, typed }) =>
      editsFor(table.rows[index]!, column, (headings.length > 0 && typed?.cells) || untyped),
    );
    const edits = chooseEdits(headings, lists, readsBack);
    const kept = new Set(edits);
    const chosen = lists.map((list) => list.find((edit) => kept.has(edit)));
    left = pending.filter((_, at) => !chosen[at]);
    if (left.length > 0) continue;

    pending.forEach((change, at) => {
      const heading = headings.find(({ column }) => change.typed && column === change.column);
      fates.set(change, { cell: chosen[at]!, heading });
    });
    const edited = applyEdits(text, edits);
    const aligned = edits.length > 0 && attempt(() => editor.align?.(edited, table));
    return {
      text: typeof aligned === 'string' && readsBack(edits, aligned) ? aligned : edited,
      fates,
    };
  }
}
