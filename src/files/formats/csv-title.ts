// Which record of a CSV file is the header. The first one is, unless it is narrower than a later
// one, the candidate. Then what stands above the candidate may be a title:
//
//   Evidence, in this order                                      The header is
//   The test uses a name from above the candidate                the first record
//   The test uses the candidate's names                          the candidate
//   The candidate does not look like a header                    the first record
//   It does, but the file may as well have one column            an error
//   It does                                                      the candidate, with a warning

import { TableError } from '../../base/errors';
import { countNamed } from '../../table/columns';
import { isNumeric } from '../../table/header';
import { pointAt } from '../../table/point';
import type { ReadRequest } from '../../table/source';
import type { Origin } from '../../table/table';
import type { CsvRecord } from './csv-records';

/** Passing over a comment makes the next line the header, so the advice names both options. */
export const AS_COMMENT =
  "If it is a comment, pass { comment: '#', header: false }, with header: true if a header follows.";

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

  if (title.some((record) => countNamed(record, usedNames) > 0)) return 0;
  const named = countNamed(candidate, usedNames);
  if (named > 1 || (named === 1 && usedNames.length === 1)) return at;

  const titleHasOneCell = title.every(({ used }) => used === 1);
  const hasBlankLineAbove =
    candidate.line > title.at(-1)!.line + title.at(-1)!.text.split('\n').length;
  // If no row is as wide as the candidate, its last cell is a note beside the table.
  const headsColumn = below.some(({ used }) => used >= candidate.used);
  const followsTitle = titleHasOneCell || (hasBlankLineAbove && headsColumn);
  const looksLikeHeader = named > 0 || (looksLikeNames(candidate) && followsTitle);
  if (!looksLikeHeader) return 0;

  const isComment = title.every(({ text }) => text[0] === '#');
  const needsColumns = named > 0 || usedNames.length > 1 || first.cells.length > 1;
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
  request.warn({
    problem: `this line was taken for the header, and what stands above it for a title`,
    about: 'header',
    remedy: isComment
      ? AS_COMMENT
      : `Confirm that with { skipLines: ${candidate.line - 1} }. If the first line is the header, set { skipLines: 0 }.`,
    ...pointAt(origin, candidate, { above: first }),
  });
  return at;
}
