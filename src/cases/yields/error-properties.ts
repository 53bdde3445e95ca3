// The properties in a cell such as `throws HttpError { status: 409 }`.

import { problemOf, TableError } from '../../base/errors';
import { quote } from '../../base/text/printable';
import { isObject, isPlainObject, kindOf } from '../../base/values';
import { evaluate } from '../../table/literals/evaluate';
import type { Names } from '../../table/literals/names';
import { pointAtCell } from '../../table/point';
import type { Table } from '../../table/table';
import { asBrokenCell } from '../error-flags';
import { isEqual } from './equal';
import type { Throws } from './expected';
import { fieldsOf } from './kinds';

function evaluateObject(source: string, names: Names): object {
  const value = evaluate(source, names);
  const isEmpty = isPlainObject(value) && fieldsOf(value).length === 0;
  if (isEmpty) {
    const problem = 'these braces name no property, so they check nothing';
    throw new TableError({ code: 'BAD_CELL', problem, remedy: 'Name one, or remove the braces.' });
  }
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
  const keys = fieldsOf(wanted).filter((key) => key in error);
  return Object.fromEntries(keys.map((key) => [key, Reflect.get(error, key)]));
}

/** As in `assert.throws`, the error must have each key, and a regex tests a property that is text. */
export function hasProperties(thrown: unknown, wanted: object): boolean {
  if (!isObject(thrown)) return false;
  return fieldsOf(wanted).every((key) => {
    const actual: unknown = Reflect.get(thrown, key);
    const expected: unknown = Reflect.get(wanted, key);
    if (typeof actual === 'string' && kindOf(expected) === 'RegExp')
      return actual.search(expected as RegExp) !== -1;
    return key in thrown && isEqual(actual, expected);
  });
}
