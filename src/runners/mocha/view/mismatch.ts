// A comparison that `yields` has made, as data for the reporter.

import { inspect, inspectInLines } from '../../../base/text/inspect';
import { printable, shorten } from '../../../base/text/printable';
import { isObject } from '../../../base/values';
import { diffSides } from '../../../cases/yields/difference';
import type { FailedComparison, Mismatch } from '../../../cases/yields/mismatch';
import { cellText } from '../../../table/point';
import { isLiteral, type Row } from '../../../table/table';
import { hasOwnReader } from '../../../table/types/column-type';
import { findFirstDifference, type FirstDifference } from '../../../cases/yields/first-difference';
import { hasInvisible, lookAlike, quoteVisibly } from '../../../base/text/visible';

export interface MismatchView {
  readonly column: number;
  /** The result on one line. */
  readonly got: string;
  /** The texts of both values, unless `got` and the cell already show all of them. */
  readonly sides?: { readonly actual: string; readonly expected: string };
  readonly firstDifference?: FirstDifference;
  /** What a diff would not show. */
  readonly note?: string;
}

const MAX_GOT = 60;

/** Text is bare, as its cell is, unless that would hide how it differs. */
function showResult(actual: unknown, expected: unknown): string {
  if (typeof actual !== 'string' || typeof expected !== 'string') return printable(inspect(actual));
  const start = actual.slice(0, 2 * MAX_GOT);
  const isAlike = lookAlike(start, expected.slice(0, 2 * MAX_GOT));
  const isClear = start !== '' && !isAlike && !hasInvisible(start);
  return isClear ? printable(start) : quoteVisibly(start, isAlike && start === actual);
}

/** Whether the text of a cell tells its value. That of an expression or a parser's input does not. */
function cellShowsValue({ column, wanted }: Mismatch, { cells }: Row): boolean {
  const cell = cells[column.index]!;
  if (isObject(wanted) || String(wanted).includes('\n')) return false;
  if (cellText(cell) === String(wanted)) return true;
  const { type } = column;
  const isComputed = isLiteral(cell) || type?.name === 'expr' || hasOwnReader(type);
  return !isComputed;
}

function textsOf(actual: unknown, expected: unknown): MismatchView['sides'] {
  if (typeof actual === 'string' && typeof expected === 'string') return { actual, expected };
  return { actual: inspectInLines(actual), expected: inspectInLines(expected) };
}

function viewOfMismatch(mismatch: Mismatch, comparison: FailedComparison, row: Row): MismatchView {
  const { column, wanted, note } = mismatch;
  const { compared, actual, expected } = diffSides(mismatch.actual, wanted, comparison.tolerance);
  const got = shorten(showResult(compared, wanted), MAX_GOT);
  const isGotWhole = !isObject(compared) && !got.includes('…') && !String(compared).includes('\n');
  const isAllShown = isGotWhole && cellShowsValue(mismatch, row);
  // Values with too many links for a diff have become text, in which their difference may be cut.
  const wasCut = isObject(compared) && typeof actual === 'string';
  return {
    column: column.index,
    got,
    sides: isAllShown ? undefined : textsOf(actual, expected),
    firstDifference: wasCut
      ? findFirstDifference(compared, wanted)
      : findFirstDifference(actual, expected),
    note,
  };
}

/** The summary names each column if there may be several. */
export function viewOfComparison(
  comparison: FailedComparison,
  row: Row,
): { summary: string; mismatches: MismatchView[] } {
  const mismatches = comparison.mismatches.map((one) => viewOfMismatch(one, comparison, row));
  const parts = comparison.mismatches.map(({ column }, at) => {
    const { got } = mismatches[at]!;
    return comparison.hasOutputs ? `${column.name}: ${got}` : got;
  });
  return { summary: `got ${parts.join(', ')}`, mismatches };
}
