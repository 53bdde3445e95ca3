// A failing row that does not fit the screen is drawn as a record, with one column to a line.

import { columnWidths, widthUpTo } from '../../base/text/width';
import type { MismatchView } from '../../runners/mocha/view/mismatch';
import {
  drawEvidence,
  drawMessage,
  drawMismatch,
  hasDiff,
  lacksItsDiff,
  type DrawOptions,
} from './details';
import type { FailedRow } from './failed-table';
import { indented, paint, safeLine } from './output';
import { cutTitle } from './title';

const MARGIN = 5;
const GAP = '  ';
/** A longer name has a line to itself, so that it does not push every value to the right. */
const MAX_NAME_WIDTH = 24;
const MIN_TITLE_WIDTH = 20;

/** The row's place and title. A default title only repeats the cells, so it may be cut. */
function drawHeading({ test, view, failed }: FailedRow, width: number): string {
  const { place, number } = failed;
  const where = place ? safeLine(`${place.file}:${place.line}`) : `row ${number}`;
  const isOwnTitle = view.table.label !== undefined || view.remark === test.title;
  const room = Math.max(width - MARGIN - where.length - GAP.length, MIN_TITLE_WIDTH);
  return where + GAP + (isOwnTitle ? test.title : cutTitle(test.title, room));
}

/** A cell, and what its row gave if that is something else. */
function drawValue(cell: readonly string[], mismatch: MismatchView | undefined): readonly string[] {
  if (!mismatch) return cell;
  if (hasDiff(mismatch)) return drawMismatch(mismatch);
  return [...cell, paint('fail', `got ${mismatch.got}`), ...drawMismatch(mismatch)];
}

function drawField(name: string, nameWidth: number, value: readonly string[]): string[] {
  const shownName = paint('light', name);
  const padding = nameWidth - widthUpTo(name, nameWidth);
  const valueMargin = nameWidth + GAP.length;
  if (padding < 0) return [shownName, ...indented(value, valueMargin)];
  const [first = '', ...rest] = value;
  const firstLine = first === '' ? shownName : shownName + ' '.repeat(padding) + GAP + first;
  return [firstLine, ...indented(rest, valueMargin)];
}

export function drawRecord(row: FailedRow, options: DrawOptions): string[] {
  const { view, failed, failure, error, test } = row;
  const { header, label } = view.table;
  // The heading has the label, unless the row has another title.
  const isInHeading = (column: number): boolean =>
    column === label && test.title.includes(view.cells[column]!);
  const columns = [...header.keys()].filter((column) => !isInHeading(column));
  const names = [[''], ...columns.map((column) => [header[column]!])];
  const nameWidth = Math.min(columnWidths(names, MAX_NAME_WIDTH)[0]!, MAX_NAME_WIDTH);
  const fields = columns.flatMap((column) => {
    const mismatch = failure.mismatches?.find((one) => one.column === column);
    return drawField(header[column]!, nameWidth, drawValue(failed.cellLines[column]!, mismatch));
  });
  const message = !failure.mismatches || lacksItsDiff(failure) ? drawMessage(failure.text) : [];
  const evidence = failure.mismatches ? [] : drawEvidence(failure, error, options);
  const body = indented([...fields, ...message, ...evidence], 2);
  return indented([drawHeading(row, options.width), ...body], MARGIN);
}
