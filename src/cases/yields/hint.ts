// Advice for a row whose cell is text and whose result is not. It must be true for the whole
// column.

import { attempt, TableError } from '../../base/errors';
import { isObject, kindOf } from '../../base/values';
import type { Cell, Column, Table } from '../../table/table';
import { typeNamed } from '../../table/types/column-type';
import { readCell } from '../../table/values';
import { keywordIn, type Expected } from './expected';

function typeFor(value: unknown): string {
  if (/^(?:number|bigint|boolean)$/.test(typeof value)) return typeof value;
  return isObject(value) && kindOf(value) === 'Date' ? 'date' : 'expr';
}

/** The type, or its optional form, if every cell of the column can be read with it. */
function fittingType(
  table: Table,
  column: Column,
  expected: readonly Expected[],
  name: string,
): string | undefined {
  const cells = table.rows.flatMap(({ cells }, index) =>
    expected[index]!.throws ? [] : [cells[column.index]!],
  );
  return [name, `${name}?`].find((word) => {
    const typed = { ...column, type: typeNamed(column.name, word) };
    const fits = (cell: Cell): boolean =>
      !(attempt(() => readCell(table, typed, cell, {})) instanceof TableError);
    return cells.every((cell) => keywordIn(cell) !== undefined || fits(cell));
  });
}

/** Gives a function that says what to write so that a cell of `column` can expect `result`. */
export function makeHints(
  table: Table,
  expected: readonly Expected[],
  literals: boolean,
): (column: Column, result: unknown) => string {
  const types = new Map<string, string | undefined>();
  return (column, result) => {
    const key = `${column.index} ${typeFor(result)}`;
    if (!types.has(key)) types.set(key, fittingType(table, column, expected, typeFor(result)));
    const type = types.get(key);
    if (type) return `Write "${column.heading ?? column.name}: ${type}" in the header.`;
    return literals && table.delimiter === undefined
      ? 'No one type fits all cells of this column, so write this one as a literal, in backticks.'
      : 'No one type fits all cells of this column, so read it with a function in the "types" option.';
  };
}
