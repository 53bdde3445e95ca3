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

/** Whether a row has a cell in a column. Only an undefined value can stand for a missing one. */
function hasCell(value: unknown, cell: Cell | undefined): boolean {
  return value !== undefined || cell !== MISSING;
}

function setThrowingKey(row: object, name: string, columns: readonly Column[]): void {
  const get = (): never => {
    throw new TableError(duplicateName(name, columns));
  };
  Object.defineProperty(row, name, { get, enumerable: true });
}

/** Keys values by column name. A name that two columns share throws when it is read. */
export function rowMaker(columns: readonly Column[], aliases: readonly Alias[]): MakeRow {
  const byName = groupBy(columns, ({ name }) => name);
  const groups = [...byName.values()];
  const otherNames = [...new Map(aliases)].filter(
    ([alias, column]) => alias && column && !byName.has(alias),
  );
  return (values, cells) => {
    const row: Record<string, unknown> = {};
    for (const named of groups) {
      const { name, index } = named[0]!;
      if (named.length > 1) setThrowingKey(row, name, named);
      else if (hasCell(values[index], cells?.[index])) setKey(row, name, values[index]);
    }
    for (const [alias, column] of otherNames) {
      const { index } = column!;
      const value = values[index];
      if (hasCell(value, cells?.[index]))
        Object.defineProperty(row, alias!, { value, writable: true, configurable: true });
    }
    return row;
  };
}
