import { TableError } from '../base/errors';
import { groupBy } from '../base/values';
import { duplicateName } from './columns';
import { setKey } from './copy';
import { MISSING, type Cell, type Column } from './table';

/** Makes an object of one row's values. A key is left out if the row's `cells` lack it. */
export type MakeRow = (
  values: readonly unknown[],
  cells?: readonly Cell[],
) => Record<string, unknown>;

/** A further key of a row that is not enumerable. It is passed over if either part is missing. */
export type Alias = readonly [name: string | undefined, column: Column | undefined];

/** Keys values by column name. A name that two columns share throws when it is read. */
export function rowMaker(columns: readonly Column[], aliases: readonly Alias[]): MakeRow {
  const byName = groupBy(columns, ({ name }) => name);
  const otherNames = [...new Map(aliases)].filter(
    ([alias, column]) => alias && column && !byName.has(alias),
  );
  return (values, cells) => {
    const row: Record<string, unknown> = {};
    const has = (index: number): boolean =>
      values[index] !== undefined || cells?.[index] !== MISSING;
    for (const [name, named] of byName) {
      const { index } = named[0]!;
      const get = (): never => {
        throw new TableError(duplicateName(name, named));
      };
      if (named.length > 1) Object.defineProperty(row, name, { get, enumerable: true });
      else if (has(index)) setKey(row, name, values[index]);
    }
    for (const [alias, column] of otherNames) {
      const value = values[column!.index];
      if (has(column!.index))
        Object.defineProperty(row, alias!, { value, writable: true, configurable: true });
    }
    return row;
  };
}
