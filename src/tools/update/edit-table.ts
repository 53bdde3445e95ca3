// Writes results into the text that holds one table. No edit stays unless all of the table reads
// back as it should.

import { attempt, TableError } from '../../base/errors';
import { groupBy } from '../../base/values';
import type { TableHome } from '../../cases/yields/recorder';
import type { Spelling } from '../../cases/yields/spell';
import { cellText } from '../../table/point';
import type { ReadRequest } from '../../table/source';
import type { Row, Span, Table } from '../../table/table';
import { applyEdits, type Edit } from '../format/align';
import { leave, pendingCells, type CellChange, type TableChange } from './merge';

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

export const CHANGED = 'its table changed on disk during the run';

/** A table as a test would read it from some text, and how many warnings that would give. */
export class Reading {
  readonly table: Table | TableError;
  warnings = 0;

  constructor(editor: Editor, text: string, { header, literals, usedNames }: TableHome) {
    const environment = { find: () => () => undefined, warn: () => void this.warnings++ };
    const request = {
      header,
      literals,
      usedNames,
      named: false,
      isHeader: () => false,
      ...environment,
    };
    this.table = attempt(() => editor.read(text, request));
  }
}

/** An edit that makes the cell of `row` in `column` read as `cell`. */
interface CellEdit extends Edit {
  readonly row: Row;
  readonly column: number;
  readonly cell: Spelling;
}

/** A cell's edits, to be tried in turn. `edit` is the current one. */
interface Candidates {
  readonly change: CellChange;
  readonly spellings: readonly Spelling[];
  readonly edits: Iterator<CellEdit, undefined>;
  edit?: CellEdit;
}

function* editsFor(
  cells: CellEditor,
  row: Row,
  column: number,
  spellings: readonly Spelling[],
): Generator<CellEdit, undefined> {
  const span = cells.spanOf(row, column);
  if (typeof span === 'string') return;
  for (const cell of spellings)
    for (const text of cells.type(cell, row, column))
      yield { start: span[0], end: span[1], text, row, column, cell };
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

class TableEditing {
  private readonly table: Table;
  private readonly cells: CellEditor;
  /** The edits that have read back, and the text and the table that they give. */
  private kept: readonly CellEdit[] = [];
  private result: { text: string; table: Table };

  constructor(
    private readonly editor: Editor,
    private readonly text: string,
    private readonly home: TableHome,
    private readonly first: Reading,
  ) {
    this.table = first.table as Table;
    this.cells = editor.open(text, this.table);
    this.result = { text, table: this.table };
  }

  /** The table in `candidate`, if it differs from the first reading only by `edits`. */
  private readBack(candidate: string, edits: readonly CellEdit[]): Table | undefined {
    const { table, warnings } = new Reading(this.editor, candidate, this.home);
    if (table instanceof TableError || warnings > this.first.warnings) return undefined;
    return meaningOf(table) === meaningOf(this.table, edits) ? table : undefined;
  }

  private tryEdits(edits: readonly CellEdit[]): boolean {
    const all = [...this.kept, ...edits];
    const text = applyEdits(this.text, all);
    const table = this.readBack(text, all);
    if (table) [this.kept, this.result] = [all, { text, table }];
    return table !== undefined;
  }

  /** Adds the types to the headings, or none of them. */
  addTypes(types: ReadonlyMap<number, string>): boolean {
    const header = this.table.header!;
    const edits = [...types].map(
      ([column, type]) =>
        editsFor(this.cells, header, column, [`${cellText(header.cells[column]!)}: ${type}`]).next()
          .value,
    );
    return edits.every((edit) => edit !== undefined) && this.tryEdits(edits);
  }

  /** Moves on to the next way to type a cell. If there is none, the cell is left. */
  private advance(candidates: Candidates): boolean {
    const { change, spellings, edits } = candidates;
    if ((candidates.edit = edits.next().value)) return true;
    const span = this.cells.spanOf(this.table.rows[change.index]!, change.column);
    const why = typeof span === 'string' ? span : this.cells.refuse?.(spellings);
    leave([change], why ?? 'no cell in this place reads back equal to it');
    return false;
  }

  /** Keeps the edits that read back. If some do not, it finds them by halving. */
  private settle(group: readonly Candidates[]): void {
    if (group.length === 0) return;
    if (this.tryEdits(group.map(({ edit }) => edit!))) {
      for (const { change, edit } of group)
        change.written = [this.text.slice(edit!.start, edit!.end), edit!.text.trimEnd()];
    } else if (group.length > 1) {
      this.settle(group.slice(0, group.length >> 1));
      this.settle(group.slice(group.length >> 1));
    } else if (this.advance(group[0]!)) this.settle(group);
  }

  fill(
    changes: readonly CellChange[],
    spellingsOf: (change: CellChange) => readonly Spelling[],
  ): void {
    const group = changes.map((change): Candidates => {
      const spellings = spellingsOf(change);
      return {
        change,
        spellings,
        edits: editsFor(this.cells, this.table.rows[change.index]!, change.column, spellings),
      };
    });
    this.settle(group.filter((candidates) => this.advance(candidates)));
  }

  aligned(): string {
    const { text, table } = this.result;
    const aligned = attempt(() => this.editor.align?.(text, table));
    return typeof aligned === 'string' && (aligned === text || this.readBack(aligned, this.kept))
      ? aligned
      : text;
  }
}

/**
 * The text with the table's pending cells written. `first` is the reading of `text`, and has a
 * table.
 */
export function editTable(
  editor: Editor,
  text: string,
  first: Reading,
  change: TableChange,
): string {
  // A row is written whole or not at all.
  const leftRows = new Set(change.cells.filter(({ why }) => why).map(({ index }) => index));
  leave(
    pendingCells(change).filter(({ index }) => leftRows.has(index)),
    'another cell of its row is left',
  );
  const pending = pendingCells(change);
  if (pending.length === 0) return text;

  const editing = new TableEditing(editor, text, change.home, first);
  const hasTypedResult = (column: number): boolean =>
    pending.some((cell) => cell.column === column && cell.records[0]!.typed?.name);
  const types = new Map([...change.types].filter(([column]) => hasTypedResult(column)));
  const isTyped = types.size === 0 || editing.addTypes(types);
  editing.fill(pending, (cell) => (!isTyped && change.untyped.get(cell)) || cell.cells);
  return pending.every(({ written }) => written)
    ? editing.aligned()
    : editTable(editor, text, first, change);
}
