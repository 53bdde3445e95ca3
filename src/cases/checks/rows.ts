// Rows that would not run as they were written.

import { pointAt, pointAtCell } from '../../table/point';
import { adviceOnSeparator } from '../../table/text/foreign';
import type { TableCheck } from './check';

/** A second table, or a second list, in a file of which only one is read. */
export const rowsNeverRun: TableCheck = ({ table: { unread, origin } }) => {
  if (!unread) return undefined;
  const { path } = unread;
  if (!path) {
    return {
      code: 'AMBIGUOUS',
      problem: 'this second table with the same header is not read, so its rows never run',
      remedy:
        'Join the two tables, or give each its own heading and read each with the "section" option.',
      ...pointAt(origin, unread),
    };
  }
  const key = JSON.stringify(path.length === 1 ? path[0] : path);
  return {
    code: 'AMBIGUOUS',
    problem: `this list under ${key} is not read, so its rows never run`,
    remedy: 'Read each list that has tests with the "key" option.',
    ...pointAt(origin, unread),
  };
};

/** Under `yields`, a file of one column gives the function no input. */
export const unsplitCells: TableCheck = ({ call: { form, signature }, table }) => {
  const needsInput = form === 'yields' && signature.parameters.length > 0;
  const remedy = needsInput ? adviceOnSeparator(table) : undefined;
  if (!remedy) return undefined;
  const problem = 'this file has no pipes, so each line is one cell and the function gets no input';
  return { code: 'BAD_SYNTAX', problem, remedy, ...pointAtCell(table, 0) };
};
