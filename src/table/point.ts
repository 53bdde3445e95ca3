import type { Problem } from '../base/errors';
import { inspect } from '../base/text/inspect';
import {
  isValue,
  rowNumber,
  type Cell,
  type Header,
  type Line,
  type Origin,
  type Row,
  type Span,
  type Table,
} from './table';

const MAX_LINES = 12;

/** A cell as text: what was written, or else its value inspected. */
export function cellText(cell: Cell): string {
  if (typeof cell === 'string') return cell;
  if (cell.kind === 'literal') return cell.text;
  return cell.text ?? (typeof cell.value === 'string' ? cell.value : inspect(cell.value));
}

/** The lines that show a row in a report. A row built in code is drawn as a table's row. */
export function showLines(origin: Origin, row: Line | Row): string[] {
  if (origin.kind === 'code' && 'cells' in row) {
    const cells = row.cells.map((cell) =>
      isValue(cell) ? inspect(cell.declared ?? cell.value) : cellText(cell),
    );
    return [`| ${cells.join(' | ')} |`];
  }
  const lines = (origin.show?.(row.text) ?? row.text).split('\n', MAX_LINES + 1);
  return lines.length > MAX_LINES ? lines.with(MAX_LINES, '…') : lines;
}

export interface Pointer {
  /** The header, or another line to show first. */
  readonly above?: Line;
  readonly span?: Span;
  /** The row's number, if it is a data row. */
  readonly number?: number;
}

type Pointed = Pick<Problem, 'location' | 'excerpt'>;

/** The place and the excerpt of a problem in a line of a table. */
export function pointAt(origin: Origin, row: Line, { above, span, number }: Pointer = {}): Pointed {
  const place = origin.locate?.(row.line);
  const [from, to] = (span ?? []).map(
    (offset) => origin.show?.(row.text.slice(0, offset)).length ?? offset,
  );
  const { file, line, column } = place ?? { line: row.line, column: (from ?? 0) + 1 };
  const location = {
    ...(file && { file }),
    ...(origin.kind !== 'code' && { line, column }),
    ...(number && { row: number }),
  };
  const shown = above && above !== row ? [above, row] : [row];
  return { location, excerpt: { lines: shown.flatMap((one) => showLines(origin, one)), from, to } };
}

/** The header to show above a row. The rows of a JSON or YAML file show their own keys. */
export function headerAbove({ header, origin }: Table): Header | undefined {
  return header?.form === 'keys' && origin.kind === 'file' ? undefined : header;
}

/** The place and the excerpt of a data row, or of one of its cells, shown under the header. */
export function pointAtCell(table: Table, index: number, column?: number, span?: Span): Pointed {
  const { rows, origin } = table;
  const row = rows[index]!;
  if (column !== undefined) span ??= origin.span?.(row, column);
  const pointer = { above: headerAbove(table), span, number: rowNumber(row, index) };
  return pointAt(origin, row.from?.row ?? row, pointer);
}
