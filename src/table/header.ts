// Whether a table's first row is its header, where the table's own syntax does not say.

import { TableError } from '../base/errors';
import { countNamed, listsParameters, nameInHeading } from './columns';
import { cellText, pointAt } from './point';
import type { ReadRequest } from './source';
import { isValue, type Origin, type Row } from './table';

const NUMBER_DATE_OR_TIME = /^[+-]?[.,]?\d[\d.,:/-]*$/;

export function isNumeric(cell: string): boolean {
  return NUMBER_DATE_OR_TIME.test(cell.trim());
}

/**
 * The option `header` decides. Without it, the first row is the header of:
 *
 *   text     if the test takes its row by name, or the row names the parameters or the options' columns
 *   arrays   if the test takes its row by name, and the row is all strings
 *   CSV      always, but it is an error if the row has numbers and nothing confirms it
 */
export function isHeader(
  first: Row,
  source: 'text' | 'arrays' | 'csv',
  { header, named, usedNames, parameters, optionColumns }: ReadRequest,
  origin: Origin,
): boolean {
  const { cells } = first;
  if (header !== undefined) return header;
  if (source === 'arrays')
    return named && cells.every((cell) => isValue(cell) && typeof cell.value === 'string');
  if (named) return true;
  if (source === 'text') {
    const isThere = (name: string): boolean => cells.some((cell) => nameInHeading(cell) === name);
    const hasOptionColumns = optionColumns.length > 0 && optionColumns.every(isThere);
    return hasOptionColumns || listsParameters(first, parameters);
  }
  if (countNamed(first, usedNames) > 0 || !cells.map(cellText).some(isNumeric)) return true;
  throw new TableError({
    code: 'AMBIGUOUS',
    problem: 'this row has numbers, so it may be the header or data',
    remedy: 'Say which with the "header" option: true or false.',
    ...pointAt(origin, first),
  });
}
