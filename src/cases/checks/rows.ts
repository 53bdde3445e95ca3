// Warnings for marks that do nothing, and for rows that do not run as they were written.

import { quote } from '../../base/text/printable';
import { pointAt, pointAtCell } from '../../table/point';
import { adviceOnSeparator } from '../../table/text/foreign';
import { findMisspeltMark } from '../marks';
import type { WarningRule } from './rule';

/** A comment that opens with `@skip`, `@only` or `@fails`. */
const MARK_COMMENT = /^\s*#\s*@(?:skip|only|fails)(?![\w-])/;

export const misspeltMarks: WarningRule = (_, { table: { rows, origin } }) =>
  rows
    .filter(({ comment }) => comment)
    .flatMap((row) => {
      const diagnostic = findMisspeltMark(row.comment!);
      return diagnostic ? { ...diagnostic, ...pointAt(origin, row) } : [];
    });

/** A mark that belongs to no row. */
export const strayMark: WarningRule = (_, { table: { comments, origin } }) => {
  const line = comments?.find(({ text }) => MARK_COMMENT.test(text));
  if (!line) return undefined;
  const problem = 'this mark is on a line of its own, so it marks no row';
  return { problem, remedy: 'Move the comment to the end of its row.', ...pointAt(origin, line) };
};

export const strayYamlMarks: WarningRule = (_, { table: { strayMarks = [], origin } }) =>
  strayMarks.map((line) => ({
    problem: 'this mark is not on the first line of an item, so it marks no row',
    remedy: "Move the comment to the end of its item's first line.",
    ...pointAt(origin, line),
  }));

/** A second table, or a second list, in a file of which only one is read. */
export const rowsNeverRun: WarningRule = (_, { table: { unread, origin } }) => {
  if (!unread) return undefined;
  if (unread.key === undefined) {
    return {
      problem: 'this second table with the same header is not read, so its rows never run',
      remedy:
        'Join the two tables, or give each its own heading and read each with the "section" option.',
      ...pointAt(origin, unread),
    };
  }
  return {
    problem: `this list under ${quote(unread.key)} is not read, so its rows never run`,
    remedy: 'Read each list that has tests with the "key" option.',
    ...pointAt(origin, unread),
  };
};

/** Under `yields`, a file of one column gives the function no input. */
export const unsplitCells: WarningRule = ({ form, signature }, { table }) => {
  const needsInput = form === 'yields' && signature.parameters.length > 0;
  const remedy = needsInput ? adviceOnSeparator(table) : undefined;
  if (!remedy) return undefined;
  const problem = 'this file has no pipes, so each line is one cell and the function gets no input';
  return { problem, remedy, ...pointAtCell(table, 0) };
};
