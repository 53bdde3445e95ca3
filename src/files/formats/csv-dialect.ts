import { attempt, TableError } from '../../base/errors';
import { quote } from '../../base/text/printable';
import type { DataFile } from '../data-file';
import type { FileOptions } from '../options';
import { readRecords, type Dialect } from './csv-records';

const DELIMITERS = [',', ';', '\t', '|'];
export const SAMPLE = 200;

interface Fit {
  readonly delimiter: string;
  /** Lower is better: how many records stand above the first that is cut into cells. */
  readonly skipped: number;
  /** Whether all records from there on are equally wide. */
  readonly even: boolean;
  /** Whether it leaves a stray quote in no cell. */
  readonly clean: boolean;
}

function measure(file: DataFile, dialect: Dialect): Fit[] {
  const records = attempt(() => readRecords(file, dialect, SAMPLE));
  if (records instanceof TableError) return [];
  const width = records.reduce((most, { used }) => Math.max(most, used), 0);
  const skipped = records.findIndex(({ cells }) => cells.length > 1);
  if (skipped === -1) return [];
  const body = records.slice(records.findIndex(({ cells }) => cells.length >= width));
  const even =
    (body.length > 1 || records.length === 1) && body.every(({ cells }) => cells.length >= width);
  const clean = records.every(({ cells }) => !cells.some((cell) => cell.includes('"')));
  return [
    {
      delimiter: dialect.delimiter,
      skipped: even ? Math.max(skipped, records.length - body.length) : skipped,
      even,
      clean,
    },
  ];
}

/** The fits that pass `test`, or all of them if none does. */
function prefer(fits: readonly Fit[], test: (fit: Fit) => boolean): readonly Fit[] {
  return fits.some(test) ? fits.filter(test) : fits;
}

/** `usual` is the delimiter that the file's extension stands for. */
export function findDialect(file: DataFile, usual: string, options: FileOptions): Dialect {
  const { comment, skipLines } = options;
  const declared = /^"?sep=([^"\n])"?[,;\t]*(?:\n|$)/i.exec(file.text);
  const skipped = file.text
    .split('\n', skipLines ?? 0)
    .reduce((at, line) => at + line.length + 1, 0);
  const start = Math.max(declared?.[0].length ?? 0, skipped);
  const given = options.delimiter ?? declared?.[1];
  if (given !== undefined) return { start, comment, delimiter: given };

  let fits: readonly Fit[] = DELIMITERS.filter((delimiter) => file.text.includes(delimiter))
    .flatMap((delimiter) => measure(file, { start, comment, delimiter }))
    .filter((fit) => skipLines === undefined || fit.skipped === 0);
  // A delimiter that is not the usual one must cut the first record, or else all below a title.
  fits = fits.filter((fit) => fit.delimiter === usual || fit.even || fit.skipped === 0);
  fits = prefer(fits, (fit) => fit.skipped === 0 && fit.even);
  fits = prefer(
    fits,
    (fit) => fit.skipped === 0 && fit.delimiter === usual && !fits.some((other) => other.even),
  );
  fits = prefer(fits, (fit) => fit.even);
  fits = prefer(fits, (fit) => fits.every(({ skipped }) => fit.skipped <= skipped));
  fits = prefer(fits, (fit) => fit.clean);
  fits = prefer(fits, (fit) => fit.delimiter !== '|');
  fits = prefer(fits, (fit) => fit.delimiter === '\t' && usual === '\t');
  if (fits.length > 1 && fits[0]!.even) {
    throw new TableError({
      code: 'AMBIGUOUS',
      problem: `the cells of this file may be separated by ${fits.map(({ delimiter }) => quote(delimiter)).join(' or by ')}`,
      remedy: 'Say which with the "delimiter" option.',
    });
  }
  // With no fit, a broken quote is reported under the delimiter that the first line has.
  const firstLine = file.text
    .slice(start)
    .trimStart()
    .split('\n', 1)[0]!
    .replace(/"[^"]*"/g, '');
  return {
    start,
    comment,
    isGuessed: true,
    delimiter:
      fits[0]?.delimiter ??
      [usual, ...DELIMITERS].find((known) => firstLine.includes(known)) ??
      usual,
  };
}
