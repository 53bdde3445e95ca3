// Where a table and its rows are, and whether a command is for it.

import { absolutePath, isSameFile, foldersDownTo } from '../../base/paths';
import { findCall } from '../../source/locate';
import type { Line, Place } from '../../table/table';
import type { Plan } from '../../cases/plan';
import type { TargetRecord } from './records';

function locate({ written }: Plan, line: Line | undefined): Place | undefined {
  return line && line.line > 0 ? written.origin.locate?.(line.line) : undefined;
}

/** The place of the header, or else of the first row. A table in code has none. */
function startOf(plan: Plan): Place | undefined {
  return locate(plan, plan.written.header) ?? locate(plan, plan.written.rows[0]);
}

export function placeOfCall({ call }: Plan): string {
  const place = findCall(call.site);
  return place ? `${place.file}:${place.line}` : 'a table';
}

export function placeOfTable(plan: Plan): string {
  const start = startOf(plan);
  return start ? `${start.file}:${start.line}` : placeOfCall(plan);
}

/** `row` counts the rows as they were written. */
export function placeOfRow(plan: Plan, row: number): string {
  const place = locate(plan, plan.written.rows[row]);
  return place ? `${place.file}:${place.line}` : `${placeOfCall(plan)} row ${row + 1}`;
}

function isWithin(file: string | undefined, path: string): boolean {
  if (file === undefined) return false;
  return foldersDownTo(absolutePath(file)).some((folder) => isSameFile(folder, path));
}

function hasLine(plan: Plan, start: Place, line: number): boolean {
  const lastRow = plan.written.rows.at(-1)!;
  const last = locate(plan, lastRow)?.line ?? start.line;
  const end = last + lastRow.text.split('\n').length - 1;
  // A template usually opens on the line above its header.
  return start.line - 1 <= line && line <= end;
}

/** A target names a table by any of its lines, by the line of its call, or by the file of either. */
export function isTarget(plan: Plan, { path, line }: TargetRecord): boolean {
  if (path === undefined) return true;
  const call = findCall(plan.call.site);
  if (isWithin(call?.file, path) && (line === undefined || line === call!.line)) return true;
  const start = startOf(plan);
  return isWithin(start?.file, path) && (line === undefined || hasLine(plan, start!, line));
}
