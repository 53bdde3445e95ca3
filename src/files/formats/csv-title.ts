// Which record of a CSV file is the header. The first one is, unless it is narrower than a later
// one, the candidate. Then what stands above the candidate may be a title:
//
//   Evidence, in this order                                      The header is
//   The test uses a name from above the candidate                the first record
//   The test uses a name of the candidate                        the candidate
//   The candidate does not look like a header                    the first record
//   It does                                                      an error

import { TableError } from '../../base/errors';
import { countNamed } from '../../table/columns';
import { pointAt } from '../../table/point';
import type { ReadRequest } from '../../table/source';
import type { Origin } from '../../table/table';
import type { DataFile } from '../data-file';
import type { CsvRecord } from './csv-records';

/** Passing over a comment makes the next line the header, so the advice names both options. */
const AS_COMMENT =
  "If it is a comment, pass { comment: '#', header: false }, with header: true if a header follows.";

const NUMBER_DATE_OR_TIME = /^[+-]?[.,]?\d[\d.,:/-]*$/;

function isNumeric(cell: string): boolean {
  return NUMBER_DATE_OR_TIME.test(cell.trim());
}

function hasUsedName(record: CsvRecord, { usedNames, usesNameIn }: ReadRequest): boolean {
  return countNamed(record, usedNames) > 0 || usesNameIn?.(record) === true;
}

/**
 * Whether the first record is the header. Many files have none, and would lose their first case, so
 * it throws unless the test or an option says which it is.
 */
export function startsWithHeader(
  first: CsvRecord,
  request: ReadRequest,
  { options, origin }: DataFile,
): boolean {
  if (request.header !== undefined) return request.header;
  if (request.named || options.skipLines !== undefined || hasUsedName(first, request)) return true;
  const mayBeComment = first.text.startsWith('#') && options.comment === undefined;
  throw new TableError({
    code: 'AMBIGUOUS',
    about: 'header',
    problem: 'this row may be the header or data, since the test uses none of its names',
    remedy: `Say which with the "header" option: { header: true }, or { header: false } for data.${mayBeComment ? ` ${AS_COMMENT}` : ''}`,
    ...pointAt(origin, first),
  });
}

function looksLikeNames({ cells, used }: CsvRecord): boolean {
  const names = cells.slice(0, used).map((cell) => cell.trim());
  return !names.some(isNumeric) && new Set(names).size === used;
}

export function findHeader(
  records: readonly CsvRecord[],
  request: ReadRequest,
  origin: Origin,
): number {
  const { usedNames } = request;
  const first = records[0]!;
  const at = records.findIndex(({ used }) => used > Math.max(1, first.used));
  if (at === -1 || at === records.length - 1) return 0;
  const title = records.slice(0, at);
  const candidate = records[at]!;
  const below = records.slice(at + 1);

  if (title.some((record) => hasUsedName(record, request))) return 0;
  if (hasUsedName(candidate, request)) return at;

  const titleHasOneCell = title.every(({ used }) => used === 1);
  const hasBlankLineAbove =
    candidate.line > title.at(-1)!.line + title.at(-1)!.text.split('\n').length;
  // If no row is as wide as the candidate, its last cell is a note beside the table.
  const headsColumn = below.some(({ used }) => used >= candidate.used);
  const followsTitle = titleHasOneCell || (hasBlankLineAbove && headsColumn);
  if (!looksLikeNames(candidate) || !followsTitle) return 0;

  const isComment = title.every(({ text }) => text[0] === '#');
  const needsColumns = usedNames.length > 1 || first.cells.length > 1;
  if (!needsColumns && !hasBlankLineAbove && !below[0]!.cells.some(isNumeric)) {
    throw new TableError({
      code: 'AMBIGUOUS',
      problem: 'this line may be a title, or the header of a table with one column',
      remedy: isComment
        ? AS_COMMENT
        : 'For a title, set "skipLines". For one column, put the cells in quotes, or set the "delimiter" option to a character that they lack.',
      ...pointAt(origin, first),
    });
  }
  throw new TableError({
    code: 'AMBIGUOUS',
    problem: 'this line may be the header, and what stands above it a title',
    about: 'header',
    remedy: isComment
      ? AS_COMMENT
      : `Confirm that with { skipLines: ${candidate.line - 1} }. If the first line is the header, set { skipLines: 0 }, and if there is none, { header: false }.`,
    ...pointAt(origin, candidate, { above: first }),
  });
}
