import { attempt, TableError } from '../../base/errors';
import { quote } from '../../base/text/printable';
import type { DataFile } from '../data-file';
import { readRecords, withoutEmpty, type CsvRecord, type Dialect } from './csv-records';

const DELIMITERS = [',', ';', '\t', '|'];
export const SAMPLE = 200;

interface Fit {
  readonly delimiter: string;
  /** Whether all records are equally wide, but for a title above them. */
  readonly isEven: boolean;
  readonly splitsEveryRecord: boolean;
  /** The evidence against it, the weightiest first. */
  readonly evidence: readonly number[];
}

/** Excel's first line `sep=;`, which a spreadsheet may have saved with quotes and empty cells. */
const SEPARATOR_LINE = /^"?sep=([^"\n])"?[,;\t]*(?:\n|$)/i;

function measure(file: DataFile, dialect: Dialect, usual: string): Fit[] {
  const { delimiter } = dialect;
  const records = attempt(() => withoutEmpty(readRecords(file, dialect, SAMPLE)));
  if (records instanceof TableError) return [];
  const firstSplit = records.findIndex(({ cells }) => cells.length > 1);
  if (firstSplit === -1) return [];

  const width = records.reduce((most, { used }) => Math.max(most, used), 0);
  const isFull = ({ cells }: CsvRecord): boolean => cells.length >= width;
  const body = records.slice(records.findIndex(isFull));
  const isEven = (body.length > 1 || records.length === 1) && body.every(isFull);
  const titleLines = isEven ? Math.max(firstSplit, records.length - body.length) : firstSplit;
  const mayHaveTitle = file.options.skipLines === undefined && (isEven || delimiter === usual);
  if (titleLines > 0 && !mayHaveTitle) return [];

  const evidence = [
    !isEven,
    titleLines,
    !isEven && delimiter !== usual,
    records.some(({ cells }) => cells.some((cell) => cell.includes('"'))),
    delimiter === '|',
    delimiter !== '\t' || usual !== '\t',
  ];
  const splitsEveryRecord = records.every(({ cells }) => cells.length > 1);
  return [{ delimiter, isEven, splitsEveryRecord, evidence: evidence.map(Number) }];
}

function compare(a: Fit, b: Fit): number {
  return a.evidence.map((weight, at) => weight - b.evidence[at]!).find(Boolean) ?? 0;
}

/**
 * If the usual delimiter is in every record, a row of the wrong width is no reason to take another
 * one. Only spreadsheets that write `;` or tabs also have commas everywhere, in their numbers.
 */
function withoutUnlikely(fits: readonly Fit[], usual: string): Fit[] {
  const isUsualEverywhere = fits.some((fit) => fit.delimiter === usual && fit.splitsEveryRecord);
  const isLikely = ({ delimiter }: Fit): boolean =>
    delimiter === usual || (usual === ',' && delimiter !== '|');
  return fits.filter((fit) => !isUsualEverywhere || isLikely(fit));
}

/** `usual` is the delimiter that the file's extension stands for. */
export function findDialect(file: DataFile, usual: string): Dialect {
  const { comment, skipLines = 0, delimiter: named } = file.options;
  const declared = SEPARATOR_LINE.exec(file.text);
  const skipped = file.text.split('\n', skipLines).reduce((at, line) => at + line.length + 1, 0);
  const start = Math.max(declared?.[0].length ?? 0, skipped);
  const given = named ?? declared?.[1];
  if (given !== undefined) return { start, comment, delimiter: given };

  const present = DELIMITERS.filter((delimiter) => file.text.includes(delimiter));
  const measured = present.flatMap((one) =>
    measure(file, { start, comment, delimiter: one }, usual),
  );
  const fits = withoutUnlikely(measured, usual)
    .sort(compare)
    .filter((fit, _, [best]) => compare(fit, best!) === 0);
  if (fits.length > 1 && fits[0]!.isEven) {
    throw new TableError({
      code: 'AMBIGUOUS',
      problem: `the cells of this file may be separated by ${fits.map(({ delimiter }) => quote(delimiter)).join(' or by ')}`,
      remedy: 'Say which with the "delimiter" option.',
    });
  }
  // With no fit, a broken quote is reported under the delimiter that the first line has.
  const firstLine = /\S[^\n]*/.exec(file.text.slice(start))?.[0].replace(/"[^"]*"/g, '');
  const shown = [usual, ...DELIMITERS].find((known) => firstLine?.includes(known));
  const delimiter = fits[0]?.delimiter ?? shown ?? usual;
  return { start, comment, delimiter, lacksTabs: usual === '\t' && delimiter !== usual };
}
