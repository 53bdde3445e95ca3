// What a failure gains: its row, a frame at the row's line, and the command that runs it alone.

import { absolutePath } from '../../base/paths';
import { withoutStubs } from '../../base/system';
import { renderExcerpt } from '../../base/text/excerpt';
import { printable } from '../../base/text/printable';
import type { Batch } from '../../cases/case';
import { isBrokenCell, isUnfilledCell } from '../../cases/error-flags';
import { describeSetValues } from '../../cases/title/cell';
import { headerAbove, showLines } from '../../table/point';
import { rowNumber, type Place } from '../../table/table';
import type { RunnerFacts } from '../list';
import { copyError, isErrorLike } from './copy-error';
import { splitStack } from './frames';
import { fillCommand, rerunCommand } from './rerun';
import { launchOf, type Launch } from './runner-command';
import { withoutSlack } from './slack';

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

/** The header and the row, as they were typed. */
function excerptOf({ table, index }: RowRef): string[] {
  const { origin, rows, width, hasPipes } = table;
  const row = rows[index]!.from?.row ?? rows[index]!;
  const header = headerAbove(table);
  const shown = header ? [header, row] : [row];
  const lines = shown.flatMap((line) => {
    const text = origin.locate?.(line.line)?.typed ?? line.text;
    return showLines(origin, { ...line, text });
  });
  return renderExcerpt({ lines: hasPipes ? withoutSlack(lines, width) : lines });
}

function excerptsOf(rows: readonly RowRef[], error: Error): string[] {
  const lines: string[] = [];
  rows.forEach((row, depth) => {
    if (depth > 0) lines.push('');
    // The error of a broken cell shows its row itself.
    if (depth > 0 || !isBrokenCell(error)) lines.push(...excerptOf(row));
    const setValues = describeSetValues(row.table.rows[row.index]!);
    if (setValues) lines.push(`with ${setValues}`);
  });
  return lines;
}

function placeOf({ table, index }: RowRef): Place | undefined {
  return table.origin.locate?.(table.rows[index]!.line);
}

function numberOf({ table, index }: RowRef): number {
  return rowNumber(table.rows[index]!, index);
}

function framesOf(row: RowRef, style: Style): string[] {
  const place = placeOf(row);
  if (!place) return [];
  const path = style.needsAbsoluteFrames ? absolutePath(place.file) : place.file;
  return [`at row ${numberOf(row)} (${path}:${place.line}:${place.column})`];
}

/** The command is for the innermost row that has a line. */
function closingOf(rows: readonly RowRef[], error: Error, style: Style): string[] {
  const places = rows.map(placeOf);
  const [ownPlace] = places;
  const nearest = places.find(Boolean);
  const lines: string[] = [];
  if (!ownPlace) lines.push(`This is row ${numberOf(rows[0]!)} of the table.`);
  if (nearest)
    lines.push(`Run this row alone: ${rerunCommand(nearest.file, [nearest.line], style)}`);
  if (ownPlace && isUnfilledCell(error))
    lines.push(fillCommand(style, ownPlace.literal?.isCompiled));
  return lines;
}

/** `rows` has the innermost row first. */
function describeRows(rows: readonly RowRef[], error: Error, style: Style): Report {
  const indent = (text: string): string => `    ${printable(text)}`;
  return {
    excerpt: excerptsOf(rows, error).map((line) => line && indent(`  ${line}`)),
    frames: rows.flatMap((row) => framesOf(row, style)).map(indent),
    closing: closingOf(rows, error, style).map(indent),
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
    const { head, frames } = splitStack(error);
    style.layout(error, report, head, frames);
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
