// Warnings for a table that can be read, but probably not as its author meant it.

import { TableError, type Warn } from '../../base/errors';
import { count, quote } from '../../base/text/printable';
import { parameterMatches, pointAtHeader } from '../../table/columns';
import { pointAt } from '../../table/point';
import type { Column, Table } from '../../table/table';
import { likelyType } from '../../table/types/column-type';
import { findMisspeltMark } from '../marks';
import type { Signature } from './signature';

/** Warns of a parameter that has the name of one column, but would get the cell of another. */
function checkOrder(table: Table, columns: readonly Column[], warn: Warn): void {
  const heads = ({ heading = '' }: Column, parameter: string | undefined): boolean =>
    parameterMatches(parameter?.toLowerCase(), heading.toLowerCase());
  for (const column of columns) {
    const { parameter, index } = column;
    if (parameter === undefined || parameter === column.heading || heads(column, parameter))
      continue;
    const meant = columns.find(
      (other) => heads(other, parameter) && !heads(other, other.parameter),
    );
    if (!meant) continue;
    const diagnostic = {
      problem: `the parameter ${quote(parameter)} gets column ${index + 1}, but is the name of column ${meant.index + 1}`,
      remedy: 'Put the parameters in the order of the columns, or use specifyEach.named.',
      about: 'call' as const,
      ...pointAtHeader(table, meant.index),
    };
    if (column.heading !== undefined || table.header?.form === 'keys') return warn(diagnostic);
    const remedy = `Column ${index + 1} has no name. Remove it, or give it a parameter. Two pipes in a row make an empty column.`;
    throw new TableError({ code: 'PARAMETERS', ...diagnostic, remedy });
  }
}

function checkTypes(table: Table, columns: readonly Column[], warn: Warn): void {
  if (table.header?.form === 'keys') return;
  for (const { heading = '', type, index } of columns) {
    const meant = type ? undefined : likelyType(heading);
    if (!meant) continue;
    warn({
      problem: `${quote(heading)} names no type, so all of it is the column's name and its cells stay text`,
      remedy: `Write the type as "${meant}". To keep the name, add ": string" to it.`,
      about: 'header',
      ...pointAtHeader(table, index),
    });
  }
}

function checkMarks({ rows, origin }: Table, warn: Warn): void {
  for (const row of rows) {
    const diagnostic = row.comment === undefined ? undefined : findMisspeltMark(row.comment);
    if (diagnostic) warn({ ...diagnostic, ...pointAt(origin, row) });
  }
}

export function warnOfLikelyMistakes(table: Table, columns: readonly Column[], warn: Warn): void {
  checkOrder(table, columns, warn);
  checkTypes(table, columns, warn);
  checkMarks(table, warn);
}

/**
 * Warns of an input column for which the function of `yields` has no parameter, as its source
 * shows.
 */
export function warnOfUnusedInput(
  { parameters, rest, body }: Signature,
  table: Table,
  inputs: readonly Column[],
  warn: Warn,
): void {
  const unused = inputs[parameters.length];
  if (!unused || rest || !body || body.uses('arguments')) return;
  warn({
    problem: `the function takes ${count(parameters.length, 'parameter')}, so it never gets the column ${quote(unused.name)}`,
    remedy:
      'Add a parameter, or remove the column. If a column only names its rows, pass its name as the "label" option.',
    about: 'call',
    ...pointAtHeader(table, unused.index),
  });
}
