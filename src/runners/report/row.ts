// What a failure gains: its row, a frame at the row's line, and the command that runs it alone.

import { absolutePath } from '../../base/paths';
import { withoutStubs } from '../../base/system';
import { renderExcerpt } from '../../base/text/excerpt';
import { printable } from '../../base/text/printable';
import type { Batch } from '../../cases/case';
import { isBrokenCell, isUnfilledCell } from '../../cases/error-flags';
import { describeSetValues } from '../../cases/title/cell';
import { headerAbove, showLines } from '../../table/point';
import { rowNumber } from '../../table/table';
import { splitRow } from '../../table/text/row';
import { splitCommentedRow } from '../../table/text/width';
import type { RunnerFacts } from '../list';
import { copyError, isErrorLike } from './copy-error';
import { splitStack } from './frames';
import { fillCommand, rerunCommand } from './rerun';
import { launchOf, type Launch } from './runner-command';

/** One row of a table. */
export interface RowRef extends Pick<Batch, 'table' | 'onFailure'> {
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

/** How a runner was started for a spec, and where it shows a report. */
export type Style = Launch & { readonly layout: Layout };

export function styleOf(runner: RunnerFacts, specFile: string | undefined, layout: Layout): Style {
  return { ...launchOf(runner, specFile), layout };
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

const SYNTAX = { literals: true };

/** The spaces after a cell's text, up to the pipe at `end`. */
interface Padding {
  readonly end: number;
  readonly length: number;
}

function paddingsOf(text: string, width: number): Padding[] {
  const { edges } = splitCommentedRow(text, SYNTAX) ?? splitRow(text, SYNTAX);
  return edges
    .slice(1, width + 1)
    .map((end) => ({ end, length: end - text.slice(0, end).trimEnd().length }));
}

/** Lines of table text, without the padding that only other rows need. */
function withoutSlack(lines: readonly string[], width: number): string[] {
  const paddings = lines.map((text) => paddingsOf(text, width));
  const slackIn = (column: number): number => {
    const shortest = Math.min(...paddings.map((ofLine) => ofLine[column]?.length ?? 0));
    return Math.max(shortest - 1, 0);
  };
  return lines.map((text, at) =>
    paddings[at]!.reduceRight(
      (line, { end }, column) => line.slice(0, end - slackIn(column)) + line.slice(end),
      text,
    ),
  );
}

function excerptOf({ table, index }: RowRef): string[] {
  const { origin, rows, width, hasPipes } = table;
  const row = rows[index]!.from?.row ?? rows[index]!;
  const lines = [headerAbove(table), row].flatMap((one) =>
    one ? showLines(origin, { ...one, text: origin.locate?.(one.line)?.typed ?? one.text }) : [],
  );
  return renderExcerpt({ lines: hasPipes ? withoutSlack(lines, width) : lines });
}

/** `rows` has the innermost row first. The command is for the first of them that has a line. */
function describeRows(rows: readonly RowRef[], error: Error, style: Style): Report {
  const places = rows.map(({ table, index }) => table.origin.locate?.(table.rows[index]!.line));
  const numbers = rows.map(({ table, index }) => rowNumber(table.rows[index]!, index));
  const excerpt = rows.flatMap((row, at) => {
    const chosen = describeSetValues(row.table.rows[row.index]!);
    const lines = at === 0 && isBrokenCell(error) ? [] : excerptOf(row);
    return [...(at > 0 ? [''] : []), ...lines, ...(chosen ? [`with ${chosen}`] : [])];
  });
  const pathOf = style.needsAbsoluteFrames ? absolutePath : String;
  const frames = places.flatMap((place, at) =>
    place ? `at row ${numbers[at]} (${pathOf(place.file)}:${place.line}:${place.column})` : [],
  );
  const [own] = places;
  const place = places.find(Boolean);
  const closing = [
    ...(own ? [] : [`This is row ${numbers[0]} of the table.`]),
    ...(place ? [`Run this row alone: ${rerunCommand(place.file, [place.line], style)}`] : []),
    ...(own && isUnfilledCell(error) ? [fillCommand(style, own.literal?.isCompiled)] : []),
  ];
  const indent = (text: string): string => `    ${printable(text)}`;
  return {
    excerpt: excerpt.map((line) => line && indent(`  ${line}`)),
    frames: frames.map(indent),
    closing: closing.map(indent),
  };
}

/**
 * Adds its rows to an error, the innermost first. The report is an extra: whatever goes wrong in
 * making it, the failure stands as it was.
 */
export function addRows(error: unknown, rows: readonly RowRef[], style: Style): void {
  try {
    if (!isErrorLike(error)) return;
    const report = withoutStubs(() => describeRows(rows, error, style));
    style.layout(error, report, ...splitStack(error));
  } catch {
    // The user's failure matters more than our report of it.
  }
}

/**
 * Adds the rows to a copy of the error, since the original may be frozen, or be thrown again by
 * another row.
 */
export function withRows(thrown: unknown, rows: readonly RowRef[], style: Style): unknown {
  const error = copyError(thrown);
  if (error !== thrown) addRows(error, rows, style);
  return error;
}
