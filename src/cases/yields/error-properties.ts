// The properties in a cell such as `throws HttpError { status: 409 }`.

import { problemOf, TableError } from '../../base/errors';
import { quote } from '../../base/text/printable';
import { isPlainObject } from '../../base/values';
import { evaluate } from '../../table/literals/evaluate';
import type { Names } from '../../table/literals/names';
import { pointAtCell } from '../../table/point';
import type { Table } from '../../table/table';
import { asBrokenCell } from '../error-flags';
import type { Throws } from './expected';
import { fieldsOf } from './kinds';

function evaluateObject(source: string, names: Names): object {
  const value = evaluate(source, names);
  if (isPlainObject(value)) return value;
  throw new TableError({
    code: 'BAD_CELL',
    problem: `${quote(source)} is not one object`,
    remedy: 'Put all of the properties in one pair of braces.',
  });
}

/** The properties that a row expects of its error, if it names any. It throws for a broken cell. */
export function readProperties(
  table: Table,
  index: number,
  { properties, column }: Throws,
  names: Names,
): object | undefined {
  if (properties === undefined) return undefined;
  try {
    return evaluateObject(properties, names);
  } catch (thrown) {
    const problem = problemOf(thrown);
    if (!problem) throw thrown;
    const placed = new TableError({
      ...problem,
      problem: `in column ${quote(column.name)}, ${problem.problem}`,
      ...pointAtCell(table, index, column.index),
    });
    throw asBrokenCell(placed);
  }
}

/** What an error has under each key of `wanted`, whether as a field, a getter or by inheritance. */
export function propertiesLike(wanted: object, thrown: unknown): object {
  const error = Object(thrown) as object;
  return Object.fromEntries(fieldsOf(wanted).map((key) => [key, Reflect.get(error, key)]));
}
