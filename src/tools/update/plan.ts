// The first step of `update`: from the records of all tests to one change for each cell.

import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../../base/values';
import type { TableLocator } from '../../in-test/protocol/locator';
import type { ResultRecord, TableRecord, UpdateRecord } from '../../in-test/update/records';
import type { Spelling } from '../../in-test/cells/spell';

export interface CellChange {
  readonly index: number;
  readonly column: number;
  /** The cell as the tests saw it, if it was not `?`. */
  readonly old?: string;
  /** The ways to write it, the plainest first. */
  readonly cells: readonly Spelling[];
  readonly patch?: ResultRecord['patch'];
  /** The type that its heading may gain, and the ways to write it then. */
  readonly typed?: ResultRecord['typed'];
  readonly records: readonly ResultRecord[];
  /** Why it must be left, if the records already show that. */
  readonly why?: string;
}

export interface TableChange {
  readonly locator: TableLocator;
  /** Where the tests that use the table say it is. */
  readonly places: ReadonlySet<string>;
  readonly cells: readonly CellChange[];
  /** For `suggest`: how many rows are appended. The cells are then all of theirs. */
  readonly addedRows?: number;
}

/** Tests in many processes may share a table. */
function identify({ id, locator }: TableRecord): string {
  const { file, literal, dataFile } = locator!;
  if (dataFile)
    return JSON.stringify([file, dataFile.options.section, dataFile.options.key, dataFile.text]);
  return literal ? JSON.stringify([file, literal]) : id;
}

/** A filter or a broken cell may have stopped some of the tests that a row's sets give. */
function isWhole(records: readonly ResultRecord[]): boolean {
  return [...groupBy(records, ({ id }) => id).values()].every(
    (ran) => new Set(ran.map(({ test }) => test)).size === (ran[0]!.tests ?? 1),
  );
}

/** The spellings that every test has. */
function agreed(lists: readonly (readonly Spelling[] | undefined)[]): readonly Spelling[] {
  return (lists[0] ?? []).filter((cell) =>
    lists.every((list) => list?.some((other) => isDeepStrictEqual(cell, other))),
  );
}

/** The one type that all results of a column have, if its heading may gain it. */
function typeToGain(records: readonly ResultRecord[]): string | undefined {
  const results = records.filter(({ marked, threw }) => !marked && !threw);
  const [name, ...others] = new Set(results.map(({ typed }) => typed?.name));
  return others.length === 0 ? name : undefined;
}

/** Why a cell must be left, given the spellings on which all of its tests agree. */
function whyLeft(
  records: readonly ResultRecord[],
  cells: readonly Spelling[],
  gainsType: boolean,
): string | undefined {
  // A result that no untyped cell can hold may still fit the column's new type.
  const refused = gainsType ? undefined : records.find(({ why }) => why);
  if (refused) return refused.why;
  if (cells.length === 0) return 'its tests give different results';
  return isWhole(records) ? undefined : 'some of its tests gave no result';
}

function toChange(all: readonly ResultRecord[], type?: string, whyNot?: string): CellChange[] {
  const records = all.every(({ marked }) => marked) ? all : all.filter(({ marked }) => !marked);
  if (records.every(({ cells, why }) => !cells && !why)) return [];
  const { index, column, old, patch } = records[0]!;
  const cells = agreed(records.map((record) => record.cells));
  const typed =
    type && records[0]!.typed
      ? { name: type, cells: agreed(records.map((one) => one.typed?.cells)) }
      : undefined;
  const why = whyNot ?? whyLeft(records, typed?.cells ?? cells, typed !== undefined);
  return [{ index, column, old, cells, patch, typed, why, records }];
}

function changesIn(records: readonly UpdateRecord[]): CellChange[] {
  const results = records.filter((record) => record.type === 'result');
  const present = new Set(
    records.flatMap((record) => (record.type === 'output' ? record.column : [])),
  );
  return [...groupBy(results, ({ column }) => column).values()]
    .flatMap((ofColumn) => {
      const type = typeToGain(ofColumn);
      const lacks = ofColumn.find((record) => record.lacks && !present.has(record.column))?.lacks;
      const byRow = groupBy(ofColumn, ({ index }) => index);
      return [...byRow.values()].flatMap((ofCell) => toChange(ofCell, type, lacks));
    })
    .sort((a, b) => a.index - b.index || a.column - b.column);
}

/** The tables that have cells to change, in the order of their files and lines. */
export function planChanges(records: readonly UpdateRecord[]): TableChange[] {
  const tables = records.filter((record) => record.type === 'table').filter((one) => one.locator);
  const recordsOf = groupBy(records, ({ id }) => id);
  const placeOf = ({ locator, cells }: TableChange): string =>
    `${locator.file} ${cells[0]!.records[0]!.line ?? locator.callLine}`;
  return [...groupBy(tables, identify).values()]
    .map((same) => ({
      locator: same[0]!.locator!,
      places: new Set(same.map(({ place }) => place)),
      cells: changesIn(same.flatMap(({ id }) => recordsOf.get(id)!)),
    }))
    .filter(({ cells }) => cells.length > 0)
    .sort((a, b) => placeOf(a).localeCompare(placeOf(b), 'en', { numeric: true }));
}
