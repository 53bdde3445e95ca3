import { TableError } from '../base/errors';
import { groupBy } from '../base/values';
import { duplicateName } from './columns';
import type { Column } from './table';

/** Makes an object of one row's values. */
export type MakeRow = (values: readonly unknown[]) => Record<string, unknown>;

/** Stands for a key that the row does not have. */
export const ABSENT = Symbol('absent');

/**
 * Keys values by column name. An alias is a further key that is not enumerable, and a name that
 * two columns share throws when it is read.
 */
export function rowMaker(
  columns: readonly Column[],
  aliases: ReadonlyMap<string, Column>,
): MakeRow {
  const byName = groupBy(columns, ({ name }) => name);
  const otherNames = [...aliases].filter(([alias]) => !byName.has(alias));
  const open = { writable: true, configurable: true };
  const groups = [...byName.values()];

  return (values) => {
    const row: Record<string, unknown> = {};
    for (const named of groups) {
      const { name, index } = named[0]!;
      const value = values[index];
      if (named.length > 1) {
        const get = (): never => {
          throw new TableError(duplicateName(name, named));
        };
        Object.defineProperty(row, name, { get, enumerable: true });
      } else if (value === ABSENT) continue;
      else if (name === '__proto__')
        Object.defineProperty(row, name, { ...open, value, enumerable: true });
      else row[name] = value;
    }
    for (const [alias, { index }] of otherNames) {
      if (values[index] !== ABSENT)
        Object.defineProperty(row, alias, { ...open, value: values[index] });
    }
    return row;
  };
}
