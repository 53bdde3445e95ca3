// What a failure gains: its row, a frame at the row's line, and the command that runs it alone.

import { isBrokenCell, isOpenCell } from '../cases/broken';
import { absolutePath, rerunCommand, type Launch } from '../platform';
import { showLines } from '../table/point';
import { numberOf, type Row, type Table } from '../table/table';
import { renderExcerpt } from '../text/excerpt';
import { printable } from '../text/printable';
import { chosenIn } from '../title/cell';
import { copyError, isErrorLike } from './copy-error';
import { splitStack } from './frames';

export interface RowOf {
  readonly table: Table;
  readonly index: number;
}

/** Lines, each indented as a frame is. */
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

/** `own` is the error, if this is the innermost of its rows. */
function describeRow({ table, index }: RowOf, own: Error | undefined, style: Style): Report {
  const { launch, absolute } = style;
  const { header, origin } = table;
  const test = table.rows[index]!;
  const [row, number, chosen] = [test.from?.row ?? test, numberOf(test, index), chosenIn(test)];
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
  if (place && own && isOpenCell(own))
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
    if (!isErrorLike(error)) return;
    const reports = rows.map((row, at) => describeRow(row, at === 0 ? error : undefined, style));
    const all = (part: keyof Report): string[] => reports.flatMap((report) => report[part]);
    const report = { excerpt: all('excerpt'), frames: all('frames'), closing: all('closing') };
    style.layout(error, report, ...splitStack(error));
  } catch {
    // As above.
  }
}

/** The same in a copy, since an error may be frozen, or thrown again by another row. */
export function withRows(thrown: unknown, rows: readonly RowOf[], style: Style): unknown {
  const error = isBrokenCell(thrown) ? thrown : copyError(thrown);
  if (error !== thrown || isBrokenCell(thrown)) addRows(error, rows, style);
  return error;
}
