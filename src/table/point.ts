import type { Problem } from '../base/errors';
import { inspect } from '../base/text/inspect';
import {
  isValue,
  rowNumber,
  type Cell,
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
  if (row.line === 0 && 'cells' in row) {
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

/** The place and the excerpt of a problem in a line of a table. */
export function pointAt(
  origin: Origin,
  row: Line,
  { above, span, number }: Pointer = {},
): Pick<Problem, 'location' | 'excerpt'> {
  const place = origin.locate?.(row.line);
  const [from, to] = (span ?? []).map(
    (offset) => origin.show?.(row.text.slice(0, offset)).length ?? offset,
  );
  const inText = row.line === 0 ? {} : { line: row.line, column: (from ?? 0) + 1 };
  return {
    location: {
      ...(place ? { file: place.file, line: place.line, column: place.column } : inText),
      ...(number === undefined ? {} : { row: number }),
    },
    excerpt: {
      lines: [
        ...(above && above !== row ? showLines(origin, above) : []),
        ...showLines(origin, row),
      ],
      from,
      to,
    },
  };
}

/**
 * The place and the excerpt of a problem in a data row, or in one of its cells, shown under the
 * header.
 */
export function pointAtCell(
  { header, rows, origin }: Table,
  index: number,
  column?: number,
  span: Span | undefined = column === undefined ? undefined : origin.span?.(rows[index]!, column),
): Pick<Problem, 'location' | 'excerpt'> {
  const row = rows[index]!;
  // The rows of a JSON or YAML file show their own keys.
  const above = header?.form === 'keys' && row.line !== 0 ? undefined : header;
  return pointAt(origin, row.from?.row ?? row, { above, span, number: rowNumber(row, index) });
}
