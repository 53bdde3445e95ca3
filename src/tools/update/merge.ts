// From the records of all tests to one change for each cell.

import { groupBy } from '../../base/values';
import type {
  ResultRecord,
  TableHome,
  TableRecord,
  UpdateRecord,
} from '../../cases/yields/recorder';
import type { Spelling } from '../../cases/yields/spell';
import { cellText } from '../../table/point';

/** The change to one cell. Later steps set `written` or `why`, to record what became of it. */
export interface CellChange {
  readonly index: number;
  readonly column: number;
  /** The cell as the tests saw it, if it was not `?`. */
  readonly old?: string;
  /** The ways to write it, the plainest first. */
  readonly cells: readonly Spelling[];
  readonly records: readonly ResultRecord[];
  written?: readonly [before: string, after: string];
  /** Why it was left, or put back. */
  why?: string;
}

export interface TableChange {
  readonly home: TableHome;
  /** Where the tests that use the table say it is. */
  readonly places: ReadonlySet<string>;
  readonly cells: readonly CellChange[];
  /** From a column to the type that its heading is to gain. */
  readonly types: ReadonlyMap<number, string>;
  /** The same cells, written as they must be if no heading can gain a type. */
  readonly untyped: ReadonlyMap<CellChange, readonly Spelling[]>;
}

/** Tests in many processes may share a table. */
function identify(id: string, { file, literal, options, text }: TableHome): string {
  return literal || options ? JSON.stringify([file, literal, options?.section, text]) : id;
}

/** A filter or a broken cell may have stopped some of the tests that a row's sets give. */
function isWhole(records: readonly ResultRecord[]): boolean {
  return [...groupBy(records, ({ id }) => id).values()].every(
    (ran) => new Set(ran.map(({ test }) => test)).size === (ran[0]!.tests ?? 1),
  );
}

/** The spellings that every test has. */
function agreed(lists: readonly (readonly Spelling[] | undefined)[]): readonly Spelling[] {
  const isSame = (a: Spelling, b: Spelling): boolean =>
    cellText(a) === cellText(b) && typeof a === typeof b;
  return (lists[0] ?? []).filter((cell) =>
    lists.every((list) => list?.some((other) => isSame(cell, other))),
  );
}

/** The one type that all results of a column have, if its heading may gain it. */
function typeToGain(records: readonly ResultRecord[]): string | undefined {
  const results = records.filter(({ marked, why, typed }) => !marked && (typed ?? !why));
  const names = new Set(results.map(({ typed }) => (typed ? typed.name : 'none')));
  names.delete(undefined);
  const hasOtherResult = records.some(({ shown, typed }) => !typed && shown?.startsWith('yields'));
  return names.size === 1 && !names.has('none') && !hasOtherResult ? [...names][0] : undefined;
}

function toChange(all: readonly ResultRecord[], isTyped: boolean): CellChange[] {
  const ran = all.filter(({ marked }) => !marked);
  const records = ran.length > 0 ? ran : all;
  if (records.every(({ cells, why }) => !cells && !why)) return [];
  const { index, column, old } = records[0]!;
  const cells = agreed(records.map((record) => (isTyped ? record.typed?.cells : record.cells)));
  const why =
    records.find((record) => record.why && !(isTyped && record.typed))?.why ??
    (cells.length === 0 ? 'its tests give different results' : undefined) ??
    (isWhole(records) ? undefined : 'some of its tests gave no result');
  return [{ index, column, old, cells, why, records }];
}

function toTableChange(
  tables: readonly TableRecord[],
  results: readonly ResultRecord[],
): TableChange {
  const types = new Map<number, string>();
  const cells: CellChange[] = [];
  for (const [column, records] of groupBy(results, ({ column }) => column)) {
    const type = typeToGain(records);
    if (type) types.set(column, type);
    for (const ofCell of groupBy(records, ({ index }) => index).values())
      cells.push(...toChange(ofCell, type !== undefined));
  }
  cells.sort((a, b) => a.index - b.index || a.column - b.column);
  const typed = cells.filter(({ column }) => types.has(column));
  const untyped = new Map(
    typed.map((cell) => [cell, agreed(cell.records.map((record) => record.cells))]),
  );
  return {
    home: tables[0]!.home!,
    places: new Set(tables.map(({ place }) => place)),
    cells,
    types,
    untyped,
  };
}

export function merge(records: readonly UpdateRecord[]): TableChange[] {
  const tables = records.filter(
    (record): record is TableRecord => record.type === 'table' && record.home !== undefined,
  );
  const results = groupBy(
    records.filter((record) => record.type === 'result'),
    ({ id }) => id,
  );
  return [...groupBy(tables, ({ id, home }) => identify(id, home!)).values()]
    .map((same) =>
      toTableChange(
        same,
        same.flatMap(({ id }) => results.get(id) ?? []),
      ),
    )
    .filter(({ cells }) => cells.length > 0);
}

/** The cells that are still to be written. */
export function pendingCells({ cells }: TableChange): CellChange[] {
  return cells.filter(({ why }) => !why);
}

/** Marks cells as not to be written. A cell that has a reason already keeps that one. */
export function leave(cells: readonly CellChange[], why: string): void {
  for (const cell of cells) [cell.why, cell.written] = [cell.why ?? why, undefined];
}
