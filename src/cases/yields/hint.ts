// Advice for a row whose cell is text and whose result is not. It must be true for the whole
// column.

import { attempt, TableError } from '../../base/errors';
import { kindOf } from '../../base/values';
import type { Column } from '../../table/table';
import { likelyType, typeNamed } from '../../table/types/column-type';
import { readCell } from '../../table/values';
import type { Plan } from '../plan';
import { keywordIn, type Expected } from './expected';

function typeFor(value: unknown): string {
  if (/^(?:number|bigint|boolean)$/.test(typeof value)) return typeof value;
  return kindOf(value) === 'Date' ? 'date' : 'expr';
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
    const meant = likelyType(heading);
    const words = [meant ?? usual, usual].flatMap((word) => [word, `${word}?`]);
    const type = words.find((word) => fitsAll(column, word));
    if (type && heading === '') return `Pass { types: { ${name}: '${type}' } }.`;
    if (type)
      return `Write "${meant ? heading.replace(/\s*:[^:]*$/, '') : heading}: ${type}" in the header.`;
    return call.options.literals !== false && table.delimiter === undefined
      ? 'No one type fits all cells of this column, so write this one as a literal, in backticks.'
      : 'No one type fits all cells of this column, so read it with a function in the "types" option.';
  };
  const hints = new Map<string, string>();
  return (column, result) => {
    const key = `${column.index} ${typeFor(result)}`;
    if (!hints.has(key)) hints.set(key, hintFor(column, typeFor(result)));
    return hints.get(key)!;
  };
}
