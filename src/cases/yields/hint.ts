// Advice for a row whose cell is text and whose result is not. It must be true for the whole
// column.

import { attempt, TableError } from '../../base/errors';
import { kindOf } from '../../base/values';
import type { Column } from '../../table/table';
import { typeNamed } from '../../table/types/column-type';
import { readCell } from '../../table/values';
import type { Plan } from '../plan';
import { keywordIn, type Expected } from './expected';

/** The column type that is named after a primitive's own type, if there is one. */
export function primitiveTypeOf(value: unknown): string | undefined {
  return ['number', 'bigint', 'boolean'].find((name) => name === typeof value);
}

/** Says what to write so that a cell of `column` can expect `result`. */
export type Hint = (column: Column, result: unknown) => string;

export function makeHints({ table, call }: Plan, expected: readonly Expected[]): Hint {
  const fitsAll = (column: Column, word: string): boolean => {
    const typed = { ...column, type: typeNamed(column.name, word) };
    return table.rows.every(({ cells }, index) => {
      const cell = cells[column.index]!;
      if (expected[index]!.throws || keywordIn(cell)) return true;
      return !(attempt(() => readCell(table, typed, cell, {})) instanceof TableError);
    });
  };
  const hintFor = (column: Column, usual: string): string => {
    const { heading = '', name } = column;
    const type = [usual, `${usual}?`].find((word) => fitsAll(column, word));
    if (type && heading === '') return `Pass { types: { ${name}: '${type}' } }.`;
    if (type) return `Write "${heading}: ${type}" in the header.`;
    return call.options.literals !== false && table.delimiter === undefined
      ? 'No one type fits all cells of this column, so write this one as a literal, in backticks.'
      : 'No one type fits all cells of this column, so read it with a function in the "types" option.';
  };
  const hints = new Map<string, string>();
  return (column, result) => {
    const usual = primitiveTypeOf(result) ?? (kindOf(result) === 'Date' ? 'date' : 'expr');
    const key = `${column.index} ${usual}`;
    if (!hints.has(key)) hints.set(key, hintFor(column, usual));
    return hints.get(key)!;
  };
}
