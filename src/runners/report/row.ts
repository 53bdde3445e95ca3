// What a failure gains: its row, a frame at the row's line, and the command that runs it alone.

import { absolutePath } from '../../base/paths';
import { withoutStubs } from '../../base/system';
import { renderExcerpt } from '../../base/text/excerpt';
import { printable } from '../../base/text/printable';
import { isBrokenCell, isUnfilledCell } from '../../cases/error-flags';
import { describeSetValues } from '../../cases/title/cell';
import { recordFailure } from '../../cases/yields/recorder';
import { showLines } from '../../table/point';
import { rowNumber, type Row, type Table } from '../../table/table';
import { copyError, isErrorLike } from './copy-error';
import { splitStack } from './frames';
import { rerunCommand, type Launch } from './rerun';

export interface RowOf {
  readonly table: Table;
  readonly index: number;
}

/** The lines of a report, each indented like a stack frame. */
export interface Report {
  readonly excerpt: readonly string[];
  readonly frames: readonly string[];
  readonly closing: readonly string[];
}

/** Puts a report into an error whose stack is `head` and then `frames`. */
export type Layout = (error: Error, report: Report, head: string, frames: string[]) => void;

export interface Style {
  readonly launch: Launch;
  readonly layout: Layout;
  /** Whether the runner needs an absolute path in a frame. */
  readonly absolute?: boolean;
}

/** All the text stands above the frames, where a runner takes it for part of the message. */
export const aboveFrames: Layout = (error, report, head, frames) => {
  const { excerpt, closing } = report;
  error.stack = [head, ...excerpt, ...closing, ...report.frames, ...frames].join('\n');
};

/** For Vitest, and for the TAP of node:test, which print the message and the frames alone. */
export const inMessage: Layout = (error, report, head, frames) => {
  const lines = [...report.excerpt, ...report.closing].map((line) => line.slice(2));
  error.message = [String(error.message).trimEnd(), '', ...lines].join('\n');
  aboveFrames(error, report, head, frames);
};

function showRow({ origin }: Table, row: Row): string[] {
  return showLines(origin, { ...row, text: origin.locate?.(row.line)?.typed ?? row.text });
}

/** `own` is the error, given only for the innermost row of nested groups. */
function describeRow({ table, index }: RowOf, own: Error | undefined, style: Style): Report {
  const { launch, absolute } = style;
  const { header, origin } = table;
  const test = table.rows[index]!;
  const [row, number, chosen] = [
    test.from?.row ?? test,
    rowNumber(test, index),
    describeSetValues(test),
  ];
  const place = origin.locate?.(row.line);
  // The rows of a JSON or YAML file show their own keys.
  const shown = header && (header.form !== 'keys' || row.line === 0) ? [header, row] : [row];
  const lines = isBrokenCell(own)
    ? []
    : renderExcerpt({ lines: shown.flatMap((at) => showRow(table, at)) });
  const indent = (text: string): string => `    ${printable(text)}`;
  const closing = [
    place
      ? `Run this row alone: ${rerunCommand(place, launch)}`
      : `This is row ${number} of the table.`,
  ];
  if (place && own && isUnfilledCell(own))
    closing.push(`Fill it in: ${rerunCommand('update', launch)}`);
  return {
    excerpt: [...lines, ...(chosen ? [`with ${chosen}`] : [])].map((line) => indent(`  ${line}`)),
    frames: place
      ? [
          indent(
            `at row ${number} (${absolute ? absolutePath(place.file) : place.file}:${place.line}:${place.column})`,
          ),
        ]
      : [],
    closing: closing.map(indent),
  };
}

/**
 * Adds its rows to an error, the innermost first. The report is an extra: whatever goes wrong in
 * making it, the failure stands as it was.
 */
export function addRows(error: unknown, rows: readonly RowOf[], style: Style): void {
  try {
    for (const { table, index } of rows) recordFailure(table, index, error);
    if (!isErrorLike(error)) return;
    const reports = withoutStubs(() =>
      rows.map((row, at) => describeRow(row, at === 0 ? error : undefined, style)),
    );
    const all = (part: keyof Report): string[] => reports.flatMap((report) => report[part]);
    const report = { excerpt: all('excerpt'), frames: all('frames'), closing: all('closing') };
    style.layout(error, report, ...splitStack(error));
  } catch {
    // The user's failure matters more than our report of it.
  }
}

/**
 * Adds the rows to a copy of the error, since the original may be frozen, or be thrown again by
 * another row.
 */
export function withRows(thrown: unknown, rows: readonly RowOf[], style: Style): unknown {
  const error = copyError(thrown);
  if (error !== thrown) addRows(error, rows, style);
  return error;
}
