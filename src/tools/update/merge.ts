// From the records of all tests to one wish for each cell.

import type { Home, ResultRecord, TableRecord } from '../../cases/yields/record';
import { cellText } from '../../table/point';
import type { Job } from './files';
import type { Wish } from './sheet';

export interface Entry extends Wish {
  readonly records: readonly ResultRecord[];
}

export interface Merged extends Job {
  readonly wishes: readonly Entry[];
}

/** Tests in many processes may share a table. */
function identify({ id, home: { file, literal, options, text } }: TableRecord): string {
  return literal || options ? JSON.stringify([file, literal, options?.section, text]) : id;
}

/** A filter or a broken cell may have stopped some of the tests that a row's sets give. */
function isWhole(records: readonly ResultRecord[]): boolean {
  const tests = new Map<string, [Set<number>, number]>();
  for (const { id, test: [at, of] = [0, 1] } of records)
    tests.set(id, [(tests.get(id)?.[0] ?? new Set<number>()).add(at), of]);
  return [...tests.values()].every(([ran, of]) => ran.size === of);
}

function toEntry(all: readonly ResultRecord[]): Entry[] {
  const ran = all.filter(({ marked }) => !marked);
  const records = ran.length > 0 ? ran : all;
  if (records.every(({ cells, why }) => !cells && !why)) return [];
  const { index, old, cells: first = [] } = records[0]!;
  const cells = first.filter((cell) =>
    records.every((other) =>
      other.cells?.some(
        (theirs) => cellText(cell) === cellText(theirs) && typeof cell === typeof theirs,
      ),
    ),
  );
  const why =
    records.find((record) => record.why)?.why ??
    (cells.length === 0 ? 'its tests give different results' : undefined) ??
    (isWhole(records) ? undefined : 'some of its tests gave no result');
  return [{ index, old, cells, why, records }];
}

export function merge(records: readonly (TableRecord | ResultRecord)[]): Merged[] {
  const tables = new Map<string, { home: Home; rows: ResultRecord[][] }>();
  const rowsOf = new Map<string, ResultRecord[][]>();
  for (const record of records) {
    if (!('home' in record)) {
      (rowsOf.get(record.id)![record.index] ??= []).push(record);
      continue;
    }
    const key = identify(record);
    if (!tables.has(key)) tables.set(key, { home: record.home, rows: [] });
    rowsOf.set(record.id, tables.get(key)!.rows);
  }
  return [...tables.values()]
    .map(({ home, rows }) => ({ home, wishes: rows.flatMap(toEntry) }))
    .filter(({ wishes }) => wishes.length > 0);
}
