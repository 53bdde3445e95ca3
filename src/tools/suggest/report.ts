// What `suggest` says.

import { count, printable } from '../../base/text/printable';
import { columnWidths, cut } from '../../base/text/width';
import type { FindingsRecord } from '../../in-test/suggest/records';
import type { LeftRows } from './write';

const MAX_WIDTH = 80;
const MAX_NOT_CAUGHT = 10;
const NOT_CAUGHT = 'Not caught: ';

function showCell(text: string): string {
  return printable(text).replaceAll('|', '\\|');
}

function drawRows({ names, rows }: FindingsRecord): string[] {
  const header = [...names, 'gives today', 'catches'];
  const body = rows.map(({ inputs, gives, catches: [reason = 'a likely bug'] }) => [
    ...[...inputs, gives].map(showCell),
    printable(reason),
  ]);
  const lines = [header.map(showCell), ...body];
  const widths = columnWidths(lines, MAX_WIDTH);
  const pad = (cell: string, at: number): string => {
    if (at === header.length - 1) return cell;
    const { text, width } = cut(cell, MAX_WIDTH);
    return text + ' '.repeat(Math.max(widths[at]! - width, 0));
  };
  return lines.map((cells) => `   | ${cells.map(pad).join(' | ')}`);
}

function listNotCaught(changes: readonly string[]): string[] {
  const shown = changes.slice(0, MAX_NOT_CAUGHT);
  if (changes.length > shown.length) shown.push(`and ${changes.length - shown.length} more`);
  return shown.map((line, at) => (at === 0 ? NOT_CAUGHT : ' '.repeat(NOT_CAUGHT.length)) + line);
}

function notesOn(findings: FindingsRecord): string[] {
  const notes = findings.incidents.map(({ kind, call }) => `The function ${kind} for ${call}`);
  if (findings.hasUnstableResults)
    notes.push('Left out: inputs whose result differs between two calls.');
  if (findings.isCut)
    notes.push('There are more rows to find. Add these, and run the command again.');
  if (findings.helpers.length > 0)
    notes.push(
      `Left out: rows for the helpers in ${findings.helpers.join(', ')}. Name those with --in to get them.`,
    );
  return [...notes, ...listNotCaught(findings.notCaught)];
}

/** `isWhole` is false for a search that has not tried all that it would have. */
function sayCounts(
  { rows, changes, caughtByTable, caughtWithRows }: FindingsRecord,
  isWhole: boolean,
): string {
  const atLeast = isWhole ? '' : 'at least ';
  const now = `The table catches ${atLeast}${caughtByTable} of ${count(changes, 'small change')} to the code.`;
  if (caughtWithRows === caughtByTable)
    return isWhole && caughtByTable < changes ? `${now} No row is suggested.` : now;
  const these = rows.length === 1 ? 'this row' : `these ${rows.length} rows`;
  return `${now} With ${these} it catches ${atLeast}${caughtWithRows}.`;
}

/** `stop` says why the search has not come to its end, if it has not. */
export function describeFindings(findings: FindingsRecord, stop?: string): string[] {
  const { place, rows, unread } = findings;
  const notRead = unread.map(({ file, why }) => `${file} could not be read: ${why}.`);
  const sentences = [...(stop ? [stop] : []), ...notRead, sayCounts(findings, !stop)];
  const heading = printable(`${place}  ${sentences.join(' ')}`);
  const table = rows.length > 0 ? ['', ...drawRows(findings), ''] : [];
  return [heading, ...table, ...notesOn(findings).map(printable)];
}

export function describeLeftRows(left: LeftRows): string[] {
  return Array.from(left, ([{ inputs }, why]) =>
    printable(`| ${inputs.map(showCell).join(' | ')} |  is not added: ${why}.`),
  );
}
