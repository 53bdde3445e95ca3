import { rerunCommand } from '../platform';
import { showLines } from '../table/point';
import type { Row, Table } from '../table/table';
import { renderExcerpt } from '../text/excerpt';
import { printable } from '../text/printable';
import { copyError } from './copy-error';
import { splitStack } from './frames';

function showRow({ origin }: Table, row: Row): string[] {
  return showLines(origin, { ...row, text: origin.locate?.(row.line)?.typed ?? row.text });
}

export interface Failure {
  readonly thrown: unknown;
  readonly specFile?: string;
  /** Whether the error's own message already shows the row. */
  readonly showsRow: boolean;
}

/** A copy of what a row's test threw, with the row in its stack, where every reporter prints it. */
export function reportRow(
  table: Table,
  index: number,
  { thrown, specFile, showsRow }: Failure,
): Error {
  const error = copyError(thrown);
  const { header, origin } = table;
  const row = table.rows[index]!;
  const place = origin.locate?.(row.line);
  // The rows of a JSON or YAML file show their own keys.
  const shown = header && (header.form !== 'keys' || row.line === 0) ? [header, row] : [row];
  const excerpt = showsRow
    ? []
    : renderExcerpt({ lines: shown.flatMap((line) => showRow(table, line)) });
  const [head, frames] = splitStack(error);

  const added = [
    ...excerpt.map((line) => `  ${line}`),
    ...(place
      ? [printable(`at row ${index + 1} (${place.file}:${place.line}:${place.column})`)]
      : []),
  ];
  // The last line must not be a frame: Mocha 12 would take the row for part of the message, which
  // it sometimes cuts.
  const last = place
    ? `Run this row alone: ${rerunCommand(place, specFile)}`
    : `This is row ${index + 1} of the table.`;
  error.stack = [head, ...added.map((line) => `    ${line}`), ...frames, `    ${last}`].join('\n');
  return error;
}
