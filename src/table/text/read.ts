// Reads table text for a test. The parser sees only the text. This also knows which names the test
// uses, and throws where a row may have been taken for the header, or the header for a row.

import { TableError } from '../../base/errors';
import { count } from '../../base/text/printable';
import { countNamed } from '../columns';
import { isHeader } from '../header';
import { pointAt } from '../point';
import type { ReadRequest } from '../source';
import type { Origin, Table } from '../table';
import { declaresType } from '../types/column-type';
import { parseText } from './parse';
import type { CommentedRow } from './width';

const TWO_HEADERS = {
  problem: 'this row has a rule under it, so it may be the header, but so may the comment above',
  remedy: 'If it is data, move the rule above it. If it is the header, pass { header: true }.',
};

/** Throws for a commented row above the table that was not taken for the header. */
function checkCommentedRow(table: Table, comment: CommentedRow, request: ReadRequest): void {
  const { header, rows, origin } = table;
  const { width } = comment;
  const place = {
    ...pointAt(origin, header ?? rows[0]!, { above: comment }),
    about: 'header',
  } as const;
  if (width === table.width) throw new TableError({ code: 'AMBIGUOUS', ...TWO_HEADERS, ...place });
  const isConfirmed = header && countNamed(header, request.usedNames) > 0;
  if (isConfirmed) return;
  throw new TableError({
    code: 'AMBIGUOUS',
    problem: `the commented row has ${count(width, 'cell')} and this row has ${table.width}, so ${header ? 'this row would be the header' : 'the table would have no header'}`,
    remedy:
      'Make them equally wide: a pipe in a cell needs a backslash. Or set the "header" option.',
    ...place,
  });
}

function checkTypedRow({ rows, origin }: Table): void {
  const [first, second] = rows;
  const typed = (cell: unknown): boolean => typeof cell === 'string' && declaresType(cell);
  if (!first!.cells.some(typed) || second?.cells.some(typed)) return;
  throw new TableError({
    code: 'AMBIGUOUS',
    problem: 'this row has types, as a header does, but would run as a test',
    remedy: 'Put # before it or a rule under it. If it is data, pass { header: false }.',
    about: 'header',
    ...pointAt(origin, first!),
  });
}

function checkTabs({ rows, origin }: Table): void {
  const tabsIn = (text: string): number => text.trim().split('\t').length;
  const tabs = tabsIn(rows[0]!.text);
  if (tabs === 1 || rows.some(({ text }) => text.includes('|') || tabsIn(text) !== tabs)) return;
  throw new TableError({
    code: 'BAD_SYNTAX',
    problem: 'these cells seem to be separated by tabs, but only pipes separate cells',
    remedy:
      "Use pipes, or read a file with { format: 'tsv' }. For one column, put pipes around each row.",
    ...pointAt(origin, rows[0]!),
  });
}

export function readText(text: string, request: ReadRequest, origin: Origin, hole?: string): Table {
  const { header, literals } = request;
  const table = parseText(text, {
    header,
    literals,
    hole,
    origin,
    isHeader: (row) => isHeader(row, 'text', request),
  });
  if (table.width === 1) checkTabs(table);
  if (header !== undefined || table.header?.form === 'comment') return table;

  const { commented } = table;
  if (commented && commented.line < (table.header ?? table.rows[0]!).line)
    checkCommentedRow(table, commented, request);
  if (!table.header) checkTypedRow(table);
  return table;
}
