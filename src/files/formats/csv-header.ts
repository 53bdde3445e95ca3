// Which record of a CSV file is the header. Taking a row for the header or for a title would drop
// it, so that is done only on evidence.

import { TableError } from '../../errors';
import { answersTo } from '../../table/columns';
import { pointAt } from '../../table/point';
import type { Request } from '../../table/source';
import type { Origin } from '../../table/table';
import type { CsvRecord } from './csv-records';

function isNumeric(cell: string): boolean {
  return /^[+-]?[.,]?\d[\d.,:/-]*$/.test(cell.trim());
}

function hasWantedName({ cells }: CsvRecord, wanted: Request['wanted']): boolean {
  const names = cells.map((cell) => cell.split(':', 1)[0]!.trim().toLowerCase());
  return names.some((name) => wanted.some((asked) => answersTo(asked.toLowerCase(), name)));
}

function looksLikeNames({ cells, used }: CsvRecord): boolean {
  const names = cells.slice(0, used).map((cell) => cell.trim());
  return !names.some(isNumeric) && new Set(names).size === used;
}

/** The index of the header. What stands above it is a title. */
export function findHeader(
  records: readonly CsvRecord[],
  { header, named, wanted }: Request,
  origin: Origin,
): number {
  const [first] = records as [CsvRecord];
  const ambiguous = (problem: string, remedy: string): TableError =>
    new TableError({ code: 'AMBIGUOUS', problem, remedy, ...pointAt(origin, first) });
  const isNamed = (record: CsvRecord): boolean => hasWantedName(record, wanted);

  const at = records.findIndex(({ used }) => used > Math.max(1, first.used));
  const candidate = records[at];
  if (candidate && at < records.length - 1 && !records.slice(0, at).some(isNamed)) {
    const title = records.slice(0, at);
    const apart = candidate.line > title.at(-1)!.line + title.at(-1)!.text.split('\n').length;
    const lone = title.every(({ used }) => used === 1);
    if (isNamed(candidate) && (lone || apart || looksLikeNames(candidate))) return at;
    if (looksLikeNames(candidate) && apart) return at;
    if (looksLikeNames(candidate) && lone) {
      const overNumbers = records[at + 1]!.cells.some(isNumeric);
      if (wanted.length > 1 || first.cells.length > 1 || overNumbers) return at;
      throw ambiguous(
        'this line may be a title, or the header of a table with one column',
        'Put an empty line under a title. For one column, put the cells in quotes, or set the "delimiter" option to a character that they lack.',
      );
    }
  }
  if (header === undefined && !named && !isNamed(first) && first.cells.some(isNumeric)) {
    throw ambiguous(
      'this row has numbers, so it may be the header or data',
      'Say which with the "header" option: true or false.',
    );
  }
  return 0;
}
