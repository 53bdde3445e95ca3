// Advice for a row that fails for the way in which its cell is written.

import { attempt, TableError } from '../../base/errors';
import { inspect } from '../../base/text/inspect';
import { kindOf } from '../../base/values';
import type { Column } from '../../table/table';
import { typeNamed } from '../../table/types/column-type';
import { CALL_OF_MATCHER, readCell } from '../../table/values';
import type { Plan } from '../plan';
import { messageIn, namesOf, type Outcome } from './errors';
import { keywordIn, type Expected, type Throws } from './expected';
import { isPlainData, valuesIn } from './instances';
import { formsOf } from './kinds';

/** For a pattern that starts with the error's class, as `throws /TypeError: bad/` does. */
export function adviceOnPattern({ message: pattern }: Throws, { value, threw }: Outcome): string {
  if (!threw || typeof pattern !== 'object') return '';
  const name = namesOf(value).find(
    (one) => `${one}: ${messageIn(value)}`.search(pattern) !== -1 && pattern.source.includes(one),
  );
  if (!name) return '';
  const rest = pattern.source
    .slice(pattern.source.indexOf(name) + name.length)
    .replace(/^:? */, '');
  const cell = rest === '' ? `throws ${name}` : `throws ${name} /${rest}/${pattern.flags}`;
  return `. A pattern is tried on the message alone, so write ${cell}`;
}

/** For a number that stands for an instance, and for a matcher that is only text. */
export function noteOnForm(actual: unknown, wanted: unknown): string | undefined {
  const [text] = primitiveTypeOf(wanted) ? formsOf(actual, true) : [];
  if (typeof text === 'string') {
    const name = (actual as object).constructor?.name;
    return `the result is an instance of ${name}, which equals the text ${inspect(text)}, but the cell is the ${typeof wanted} ${inspect(wanted)}. Give the column the type string, and write ${text}.`;
  }
  const parts = isPlainData(wanted) ? valuesIn(wanted) : [];
  const matcher = parts.find((part) => typeof part === 'string' && CALL_OF_MATCHER.test(part));
  if (matcher === undefined || valuesIn(actual).includes(matcher)) return undefined;
  return `the cell has the text ${inspect(matcher)}, and no matcher. For a matcher, give the column the type expr, and write all of the cell as code. In YAML, put that code in quotes.`;
}

/** The column type that is named after a primitive's own type, if there is one. */
export function primitiveTypeOf(value: unknown): string | undefined {
  return ['number', 'bigint', 'boolean'].find((name) => name === typeof value);
}

/** Says what to write so that a cell of text can expect `result`. That must be true for the whole column. */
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
