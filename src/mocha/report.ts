import { rerunCommand } from '../platform';
import { showLines } from '../table/point';
import type { Row, Table } from '../table/table';
import { renderExcerpt } from '../text/excerpt';
import { printable } from '../text/printable';
import { copyError } from './copy-error';

const OWN_FRAME = /^\s+at .*[\\/]specify-each[\\/]dist[\\/]/;

/** Whether a frame is this library's, or that of a built-in which it called. */
function isOwn(frames: readonly string[], at: number): boolean {
  return OWN_FRAME.test(frames[frames[at]!.endsWith('(<anonymous>)') ? at + 1 : at] ?? '');
}

function showRow({ origin }: Table, row: Row): string[] {
  return showLines(origin, { ...row, text: origin.locate?.(row.line)?.typed ?? row.text });
}

/** Splits a stack where its frames start. The message may have lines that look like frames. */
function splitStack({ name, message, stack }: Error): [head: string, frames: string[]] {
  if (typeof stack !== 'string') return [`${name}: ${message}`, []];
  const messageAt = stack.indexOf(message);
  const from = messageAt === -1 ? 0 : messageAt + String(message).length;
  const offset = stack.slice(from).search(/\n +at /);
  if (offset === -1) return [stack, []];
  const frames = stack.slice(from + offset + 1).split('\n');
  return [stack.slice(0, from + offset), frames.filter((_, at) => !isOwn(frames, at))];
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
