// Whether a table's first row is its header, where the table's own syntax does not say.

import { listsParameters, nameInHeading } from './columns';
import type { ReadRequest } from './source';
import { isValue, type Row } from './table';

/**
 * The option `header` decides. Without it, the first row is the header of:
 *
 *   text     if the test takes its row by name, or the row names the parameters or the options' columns
 *   arrays   if the test takes its row by name, and the row is all strings
 */
export function isHeader(
  first: Row,
  source: 'text' | 'arrays',
  { header, named, parameters, optionColumns }: ReadRequest,
): boolean {
  const { cells } = first;
  if (header !== undefined) return header;
  if (source === 'arrays')
    return named && cells.every((cell) => isValue(cell) && typeof cell.value === 'string');
  if (named) return true;
  const isThere = (name: string): boolean => cells.some((cell) => nameInHeading(cell) === name);
  const hasOptionColumns = optionColumns.length > 0 && optionColumns.every(isThere);
  return hasOptionColumns || listsParameters(first, parameters);
}
