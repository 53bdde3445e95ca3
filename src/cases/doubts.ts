// What a table and its callback may not mean as they are read.

import { TableError, type Warn } from '../errors';
import { answersTo, pointAtHeader, type Column } from '../table/columns';
import { pointAt } from '../table/point';
import type { Table } from '../table/table';
import { meantType } from '../table/types/column-type';
import { quote } from '../text/printable';
import { misspeltMark } from './marks';

/** A parameter that has the name of one column, and would get another. */
function checkOrder(table: Table, columns: readonly Column[], warn: Warn): void {
  const heads = ({ heading = '' }: Column, parameter: string | undefined): boolean =>
    answersTo(parameter?.toLowerCase(), heading.toLowerCase());
  for (const column of columns) {
    const { parameter, index } = column;
    if (parameter === undefined || heads(column, parameter)) continue;
    const meant = columns.find(
      (other) => heads(other, parameter) && !heads(other, other.parameter),
    );
    if (!meant) continue;
    const doubt = {
      problem: `the parameter ${quote(parameter)} gets column ${index + 1}, but is the name of column ${meant.index + 1}`,
      remedy: 'Put the parameters in the order of the columns, or use specifyEach.named.',
      ...pointAtHeader(table, meant.index),
    };
    if (column.heading !== undefined || table.header?.form === 'keys') return warn(doubt);
    const remedy = `Column ${index + 1} has no name. Remove it, or give it a parameter. Two pipes in a row make an empty column.`;
    throw new TableError({ code: 'PARAMETERS', ...doubt, remedy });
  }
}

function checkTypes(table: Table, columns: readonly Column[], warn: Warn): void {
  if (table.header?.form === 'keys') return;
  for (const { heading = '', type, index } of columns) {
    const meant = type ? undefined : meantType(heading);
    if (!meant) continue;
    warn({
      problem: `${quote(heading)} names no type, so all of it is the column's name and its cells stay text`,
      remedy: `Write the type as "${meant}". To keep the name, add ": string" to it.`,
      ...pointAtHeader(table, index),
    });
  }
}

function checkMarks({ rows, origin }: Table, warn: Warn): void {
  for (const row of rows) {
    const doubt = row.comment === undefined ? undefined : misspeltMark(row.comment);
    if (doubt) warn({ ...doubt, ...pointAt(origin, row) });
  }
}

export function speakDoubts(table: Table, columns: readonly Column[], warn: Warn): void {
  checkOrder(table, columns, warn);
  checkTypes(table, columns, warn);
  checkMarks(table, warn);
}
