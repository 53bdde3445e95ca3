// What `suggest` says.

import { count, printable } from '../../base/text/printable';
import { columnWidths, cut } from '../../base/text/width';
import type { FindingsRecord } from '../../in-test/suggest/records';
import type { LeftRows } from './write';

const MAX_WIDTH = 50;
const MAX_PLACES = 12;

function showCell(text: string): string {
  return printable(text).replaceAll('|', '\\|');
}

function drawRows({ names, rows }: FindingsRecord): string[] {
  const header = [...names, 'gives today', 'reaches'];
  const body = rows.map(({ inputs, gives, reaches }) => [...inputs, gives, reaches]);
  const lines = [header, ...body].map((cells) => cells.map(showCell));
  const widths = columnWidths(lines, MAX_WIDTH);
  const pad = (cell: string, at: number): string => {
    if (at === header.length - 1) return cell;
    const { text, width } = cut(cell, MAX_WIDTH);
    return text + ' '.repeat(Math.max(widths[at]! - width, 0));
  };
  return lines.map((cells) => `   | ${cells.map(pad).join(' | ')}`);
}

function describeNotReached(places: readonly string[]): string[] {
  if (places.length === 0) return [];
  const more = places.length > MAX_PLACES ? `, and ${places.length - MAX_PLACES} more` : '';
  const fileOf = (place: string): string => place.slice(0, place.lastIndexOf(':') + 1);
  // A file is named once for its lines.
  const shown = places.slice(0, MAX_PLACES).map((place, at) => {
    const file = fileOf(place);
    return at > 0 && file === fileOf(places[at - 1]!) ? place.slice(file.length) : place;
  });
  return [`Not reached: ${shown.join(', ')}${more}`];
}

function notesOn({ incidents, summary }: FindingsRecord): string[] {
  const notes = incidents.map(({ kind, call }) => `The function ${kind} for ${call}`);
  if (summary?.unstable)
    notes.push(
      `Left out: ${count(summary.unstable, 'row')} whose result differs between two calls.`,
    );
  if (summary?.isCutShort)
    notes.push('The search ran out of its 10 s, so another run may find other rows.');
  return [...notes, ...describeNotReached(summary?.notReached ?? [])];
}

export function describeFindings(findings: FindingsRecord): string[] {
  const { place, rows } = findings;
  const notes = notesOn(findings).map(printable);
  if (rows.length === 0) return [printable(`${place}  no missing row was found`), ...notes];
  const heading = `${place}  ${count(rows.length, 'row')} ${rows.length === 1 ? 'is' : 'are'} missing`;
  return [printable(heading), '', ...drawRows(findings), '', ...notes];
}

export function describeLeftRows(left: LeftRows): string[] {
  return Array.from(left, ([{ inputs }, why]) =>
    printable(`| ${inputs.map(showCell).join(' | ')} |  is not added: ${why}.`),
  );
}
