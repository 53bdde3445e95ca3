// Writes results into the text that holds one table. No edit stays unless all of the table reads
// back as it should.

import { isDeepStrictEqual } from 'node:util';
import { applyEdits, type Edit } from '../../base/text/edits';
import { attempt, TableError } from '../../base/errors';
import type { TableLocator } from '../../in-test/protocol/locator';
import type { Patch } from '../../in-test/update/records';
import type { Spelling } from '../../in-test/cells/spell';
import { cellText } from '../../table/point';
import { NO_SOURCE, type ReadRequest } from '../../table/source';
import type { Cell, Row, Span, Table } from '../../table/table';
import {
  ANOTHER_CELL,
  isWritten,
  left,
  unedited,
  type CellEdit,
  type CellOutcome,
  type Edited,
} from './outcome';
import type { CellChange, TableChange } from './plan';

/** How to read and edit a table in one kind of place: a template literal, Markdown, CSV… */
export interface Editor {
  /** Reads the table as a test would. */
  read(text: string, request: ReadRequest): Table;
  /** How to edit the cells of `table`, which `text` holds. */
  open(text: string, table: Table): CellEditor;
  /** Adds rows after the last one, with `?` in every cell. */
  append(text: string, table: Table, count: number): string;
  align?(text: string, table: Table): string;
  /** What a cell says, where one thing can be written in several ways. */
  meaningOf?(this: void, cell: Cell | Spelling): unknown;
}

export interface CellEditor {
  /** Why a cell must stay as it is, if it must. */
  whyFixed?(row: Row, column: number): string | undefined;
  /** The edits of the text that keep what is right in a cell. It gives none if it cannot make them. */
  patch?(patch: Patch, row: Row, column: number): Edit[] | undefined;
  /** Why a cell cannot be replaced whole, if it cannot. */
  whyNotWhole?(row: Row, column: number): string | undefined;
  /** Where a cell is in the text. */
  spanOf(row: Row, column: number): Span;
  /** The ways to type a cell there. */
  type(cell: Spelling, row: Row, column: number): string[];
  /** Why none of these can be typed. */
  refuse?(cells: readonly Spelling[]): string | undefined;
  /** A cell as the report shows it, where its text would be too long. */
  summarize?(this: void, cell: Cell | Spelling): string;
}

/** All that a table says, as it should be after `edits`. */
function meaningOf(
  editor: Editor,
  { header, rows }: Table,
  edits: readonly CellEdit[] = [],
): unknown {
  const meaningOfCell = editor.meaningOf ?? JSON.stringify;
  const meaningOfRow = (row?: Row): unknown[] => [
    row?.comment,
    ...(row?.cells ?? []).map((cell) => meaningOfCell(cell)),
  ];
  const said = new Map([header, ...rows].map((row) => [row, meaningOfRow(row)]));
  for (const { row, column, cell } of edits) said.get(row)![column + 1] = meaningOfCell(cell);
  return [...said.values()];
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
  const half = Math.floor(lists.length / 2);
  const withFirstHalf = chooseEdits(kept, lists.slice(0, half), readsBack);
  return chooseEdits(withFirstHalf, lists.slice(half), readsBack);
}

/** It gives none if the text cannot be read. */
function readWith(editor: Editor, text: string, locator: TableLocator): Table | undefined {
  const { header, literals, usedNames } = locator;
  const request: ReadRequest = {
    ...NO_SOURCE,
    header,
    literals,
    hasLiteralsOption: true,
    usedNames,
    named: false,
    parameters: [],
    optionColumns: [],
  };
  const table = attempt(() => editor.read(text, request));
  return table instanceof TableError ? undefined : table;
}

class TableWriter {
  private readonly cells: CellEditor;
  private readonly outcomes = new Map<CellChange, CellOutcome>();

  constructor(
    private readonly editor: Editor,
    private readonly text: string,
    private readonly change: TableChange,
    private readonly table: Table,
  ) {
    this.cells = editor.open(text, table);
  }

  /** Whether `candidate` is the table with these edits and no other change. */
  private readsBack(edits: readonly CellEdit[], candidate: string): boolean {
    const table = readWith(this.editor, candidate, this.change.locator);
    if (!table) return false;
    return isDeepStrictEqual(
      meaningOf(this.editor, table),
      meaningOf(this.editor, this.table, edits),
    );
  }

  private choose(kept: readonly CellEdit[], lists: readonly CellEdit[][]): readonly CellEdit[] {
    return chooseEdits(kept, lists, (edits) => this.readsBack(edits, applyEdits(this.text, edits)));
  }

  /** The edits that might write a cell, the plainest first. */
  private editsFor(
    row: Row,
    column: number,
    spellings: readonly Spelling[],
    patch?: Patch,
  ): CellEdit[] {
    if (this.cells.whyFixed?.(row, column)) return [];
    const [start, end] = this.cells.spanOf(row, column);
    const { summarize } = this.cells;
    const old = summarize?.(row.cells[column]!) ?? this.text.slice(start, end);
    const place = { start, end, row, column, old };
    const edits = patch && this.cells.patch?.(patch, row, column);
    const patched = edits ? [applyEdits(this.text.slice(start, end), edits, start)] : [];
    // Data that is written anew would lose the text of its right parts.
    const mayBeTyped = !patch?.data && !this.cells.whyNotWhole?.(row, column);
    return spellings.flatMap((cell) => {
      const texts = [...patched, ...(mayBeTyped ? this.cells.type(cell, row, column) : [])];
      return texts.map((text) => ({ ...place, cell, text, summary: summarize?.(cell) }));
    });
  }

  /** The edits that give the headings their types: all of them, or none. */
  private typeHeadings(changes: readonly CellChange[]): readonly CellEdit[] {
    const { header } = this.table;
    const types = new Map(
      changes.flatMap(({ column, typed }) => (typed ? [[column, typed.name]] : [])),
    );
    const lists = [...types].map(([column, type]) =>
      this.editsFor(header!, column, [`${cellText(header!.cells[column]!)}: ${type}`]),
    );
    const edits = this.choose([], lists);
    return edits.length === types.size ? edits : [];
  }

  private whyLeft({ index, column, cells: spellings, why }: CellChange): string {
    return (
      why ??
      this.cells.whyFixed?.(this.table.rows[index]!, column) ??
      this.cells.whyNotWhole?.(this.table.rows[index]!, column) ??
      this.cells.refuse?.(spellings) ??
      'no cell in this place reads back equal to it'
    );
  }

  /** Leaves these cells, and the others of their rows, since a row is written whole or not at all. */
  private leave(changes: readonly CellChange[]): void {
    const rows = new Set(changes.map(({ index }) => index));
    for (const change of this.change.cells)
      if (rows.has(change.index)) this.outcomes.set(change, left(ANOTHER_CELL));
    for (const change of changes) this.outcomes.set(change, left(this.whyLeft(change)));
  }

  /** Chooses an edit for each cell that is not left. If one has none, it is left and the choice starts anew. */
  private chooseAll(): readonly CellEdit[] {
    const pending = this.change.cells.filter((change) => !this.outcomes.has(change));
    const headings = this.typeHeadings(pending);
    const lists = pending.map(({ index, column, cells, typed, patch }) => {
      const spellings = headings.length > 0 && typed ? typed.cells : cells;
      return this.editsFor(this.table.rows[index]!, column, spellings, patch);
    });
    const edits = this.choose(headings, lists);
    const kept = new Set(edits);
    const chosen = lists.map((list) => list.find((edit) => kept.has(edit)));
    const unwritable = pending.filter((_, at) => !chosen[at]);
    if (unwritable.length > 0) {
      this.leave(unwritable);
      return this.chooseAll();
    }
    pending.forEach((change, at) => {
      const heading = headings.find(({ column }) => change.typed && column === change.column);
      this.outcomes.set(change, { kind: 'written', cell: chosen[at]!, heading });
    });
    return edits;
  }

  write(): Edited {
    const { editor, outcomes } = this;
    this.leave(this.change.cells.filter(({ why }) => why));
    const edits = this.chooseAll();
    const edited = applyEdits(this.text, edits);
    const aligned = edits.length > 0 && attempt(() => editor.align?.(edited, this.table));
    const isAlignedSafely = typeof aligned === 'string' && this.readsBack(edits, aligned);
    return { text: isAlignedSafely ? aligned : edited, outcomes };
  }
}

function hasOnlyGained(editor: Editor, before: Table, after: Table, rows: number): boolean {
  const oldPart = { ...after, rows: after.rows.slice(0, -rows) };
  return isDeepStrictEqual(meaningOf(editor, oldPart), meaningOf(editor, before));
}

/** `isSame` says whether the table in `text` is the one that the tests have run. */
export function editTable(
  editor: Editor,
  text: string,
  change: TableChange,
  { isSame, whyNot }: { isSame: (table: Table) => boolean; whyNot: string },
): Edited {
  const table = readWith(editor, text, change.locator);
  if (!table || !isSame(table)) return unedited(text, change.cells, whyNot);
  if (!change.addedRows) return new TableWriter(editor, text, change, table).write();

  const longer = editor.append(text, table, change.addedRows);
  const read = readWith(editor, longer, change.locator);
  if (!read || !hasOnlyGained(editor, table, read, change.addedRows))
    return unedited(text, change.cells, 'no row can be added to this table');
  const edited = new TableWriter(editor, longer, change, read).write();
  // A row that is left would stay in the file with `?` for its inputs.
  return [...edited.outcomes.values()].every(isWritten) ? edited : { ...edited, text };
}
