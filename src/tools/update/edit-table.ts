// Writes results into the text that holds one table. No edit stays unless all of the table reads
// back as it should.

import { attempt, TableError } from '../../base/errors';
import { groupBy } from '../../base/values';
import type { TableLocator } from '../../cases/yields/recorder';
import type { Spelling } from '../../cases/yields/spell';
import { cellText } from '../../table/point';
import type { ReadRequest } from '../../table/source';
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

export type Rewrite = readonly [before: string, after: string];

/** What became of a cell, and of its heading if that has gained a type. Or why the cell was left. */
export type Fate = { readonly cell: Rewrite; readonly heading?: Rewrite } | string;
export type Fates = ReadonlyMap<CellChange, Fate>;

export interface Edited {
  readonly text: string;
  readonly fates: Fates;
}

/** An edit that makes the cell of `row` in `column` read as `cell`. */
interface CellEdit extends Edit {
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

/** A table as a test would read it from some text, and how many warnings that would give. */
function readAsTest(
  editor: Editor,
  text: string,
  { header, literals, usedNames }: TableLocator,
): { table: Table | TableError; warnings: number } {
  let warnings = 0;
  const environment = { find: () => () => undefined, warn: () => void warnings++ };
  const request = { header, literals, usedNames, named: false, parameters: [], optionColumns: [] };
  const table = attempt(() => editor.read(text, { ...request, ...environment }));
  return { table, warnings };
}

/** All that a table says, as it should be after `edits`. */
function meaningOf({ header, rows }: Table, edits: readonly CellEdit[] = []): string {
  const editsOf = groupBy(edits, ({ row }) => row);
  const describe = (row: Row): unknown => [
    (editsOf.get(row) ?? []).reduce(
      (cells, { column, cell }) => cells.with(column, cell),
      row.cells,
    ),
    row.comment,
  ];
  return JSON.stringify([header && describe(header), rows.map(describe)]);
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
  return chooseEdits(
    chooseEdits(kept, lists.slice(0, half), readsBack),
    lists.slice(half),
    readsBack,
  );
}

/** `check` says why the table in `text` is not the one that the tests have run, if it is not. */
export function editTable(
  editor: Editor,
  text: string,
  { locator, cells: changes }: TableChange,
  check: (table: Table | undefined) => string | undefined,
): Edited {
  const first = readAsTest(editor, text, locator);
  const table = first.table as Table;
  const mismatch = check(table instanceof TableError ? undefined : table);
  if (mismatch) return unedited(text, changes, mismatch);
  const cells = editor.open(text, table);

  const readsBack = (edits: readonly CellEdit[], candidate = applyEdits(text, edits)): boolean => {
    const read = readAsTest(editor, candidate, locator);
    if (read.table instanceof TableError || read.warnings > first.warnings) return false;
    return meaningOf(read.table) === meaningOf(table, edits);
  };
  const editsFor = (row: Row, column: number, spellings: readonly Spelling[]): CellEdit[] => {
    const span = cells.spanOf(row, column);
    if (typeof span === 'string') return [];
    const [start, end] = span;
    return spellings.flatMap((cell) =>
      cells
        .type(cell, row, column)
        .map((typed) => ({ start, end, text: typed, row, column, cell })),
    );
  };
  /** The edits that give the headings their types: all of them, or none. */
  const typeHeadings = (pending: readonly CellChange[]): readonly CellEdit[] => {
    const { header } = table;
    const types = new Map(
      pending.flatMap(({ column, typed }) => (typed ? [[column, typed.name]] : [])),
    );
    const lists = [...types].map(([column, type]) =>
      editsFor(header!, column, [`${cellText(header!.cells[column]!)}: ${type}`]),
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

    const rewriteOf = (edit: CellEdit): Rewrite => [
      text.slice(edit.start, edit.end),
      edit.text.trimEnd(),
    ];
    pending.forEach((change, at) => {
      const heading = headings.find(({ column }) => change.typed && column === change.column);
      fates.set(change, { cell: rewriteOf(chosen[at]!), heading: heading && rewriteOf(heading) });
    });
    const edited = applyEdits(text, edits);
    const aligned = edits.length > 0 && attempt(() => editor.align?.(edited, table));
    return {
      text: typeof aligned === 'string' && readsBack(edits, aligned) ? aligned : edited,
      fates,
    };
  }
}
