// A row's test as data for `specify-each/reporter`. It is plain JSON, since under --parallel it
// comes from a worker.

import { newId } from '../../base/records';
import { inspect, inspectInLines } from '../../base/text/inspect';
import { printable, shorten, unicodeEscape } from '../../base/text/printable';
import { widthsOf } from '../../base/text/width';
import type { Declared, Tests } from '../../cases/case';
import { isUnfilledCell } from '../../cases/error-flags';
import { isEqual } from '../../cases/yields/equal';
import { cellText } from '../../table/point';
import { isValue, MISSING, rowNumber, type Place, type Row } from '../../table/table';
import { splitStack } from '../report/frames';

export interface TableView {
  readonly id: string;
  readonly header: readonly string[];
  /** For each column, the width of its widest cell in any row. */
  readonly widths: readonly number[];
  readonly hasSets: boolean;
}

export interface FailureView {
  /** What the row gave, if the error's `expected` is one of the row's values. */
  readonly got?: string;
  /** All of that value, if `got` has only its start or is too long to compare by eye. */
  readonly whole?: string;
  /** The frames of the error, without those of this library. */
  readonly frames: readonly string[];
  readonly place?: Place;
  readonly isCompiled?: boolean;
  readonly number: number;
  readonly isUnfilled: boolean;
}

export interface RowView {
  readonly table: TableView;
  readonly cells: readonly string[];
  /** What its title says besides the cells: the user's own words, or its tags and its mark's reason. */
  readonly remark: string;
  readonly failure?: FailureView;
}

/** The test of a row, and what it has thrown. */
export interface RowTest {
  readonly batch: Tests;
  readonly item: Declared;
  failure?: Pick<FailureView, 'got' | 'whole' | 'frames' | 'isUnfilled'>;
}

const LONGEST_RESULT = 60;

/** Spaces at an end or in a run, and characters that show as nothing or as a plain space. */
const UNSEEN = /^\s|\s$|\s\s|[^\S ]|[\u00ad\u200b-\u200f\u2060]/;

/** Text from code is in quotes, since its row may have numbers too. */
function showCells({ cells, line }: Row): string[] {
  return cells.map((cell) => {
    if (cell === MISSING) return '';
    const text = cellText(cell);
    const isCode =
      isValue(cell) && typeof cell.value === 'string' && (line === 0 || cell.interpolated);
    return printable(isCode || text !== text.trim() ? `"${text}"` : text).replaceAll('|', '\\|');
  });
}

function showResult(actual: unknown, expected: unknown): string {
  if (typeof actual !== 'string' || typeof expected !== 'string') {
    const looksSame = typeof expected === 'string' && inspect(actual) === expected;
    return printable(inspect(actual) + (looksSame ? `, not ${inspect(expected)}` : ''));
  }
  const seen = (text: string): string =>
    text.normalize('NFKC').replace(RegExp(UNSEEN, 'g'), ' ').trim();
  if (seen(actual) !== seen(expected) && actual !== '' && !UNSEEN.test(actual))
    return printable(actual);
  const escape = (char: string): string =>
    UNSEEN.test(char) || seen(actual) === seen(expected) ? unicodeEscape(char) : char;
  return `"${printable(actual).replace(/[^ -~]/g, escape)}"`;
}

/** Call it as the test fails, before a reporter has turned the error's values into text. */
export function describeFailure({ lastValues }: Tests, thrown: unknown): RowTest['failure'] {
  const error = Object(thrown) as Error & { actual?: unknown; expected?: unknown };
  const { actual, expected } = error;
  const isOfRow =
    expected !== undefined && lastValues?.().some((value) => isEqual(expected, value));
  const got = isOfRow ? showResult(actual, expected) : undefined;
  const isLong = got && (got.length > LONGEST_RESULT || got.includes('…'));
  return {
    got: got && shorten(got, LONGEST_RESULT),
    whole: isLong ? inspectInLines(actual) : undefined,
    frames: splitStack(error)[1],
    isUnfilled: isUnfilledCell(error),
  };
}

const tables = new WeakMap<Tests, { table: TableView; cells: readonly string[][] }>();

function showTable(batch: Tests): NonNullable<ReturnType<typeof tables.get>> {
  if (!tables.has(batch)) {
    const { rows } = batch.table;
    const header = batch.columns!.map(({ name, heading = name }) => printable(heading));
    const [cells, hasSets] = [rows.map(showCells), rows[0]!.from !== undefined];
    const table = { id: newId(), header, widths: widthsOf(header, cells), hasSets };
    tables.set(batch, { table, cells });
  }
  return tables.get(batch)!;
}

export function viewOfRow({ batch, item: { title, marks, index }, failure }: RowTest): RowView {
  const { rows, origin } = batch.table;
  const row = rows[index]!;
  const place = failure && origin.locate?.(row.line);
  const note = marks.skip ? marks.reason : marks.note.slice(2, -1);
  const { table, cells } = showTable(batch);
  return {
    table,
    cells: cells[index]!,
    remark: batch.options.desc != null ? title : `${marks.tags} ${note}`.trim(),
    failure: failure && {
      ...failure,
      // The literal has all of the table's text.
      place: place && { ...place, literal: undefined },
      isCompiled: place?.literal?.isCompiled,
      number: rowNumber(row, index),
    },
  };
}
