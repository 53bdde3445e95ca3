import { lineStarts } from '../../base/text/positions';
import { printable } from '../../base/text/printable';
import type { Spelling } from '../../cases/yields/spell';
import { inQuotes } from '../../files/formats/csv-records';
import type { Row, Span } from '../../table/table';
import type { Editor } from './edit-table';

/** Where a cell is in its row's text. Spaces may pad the cells, and empty ones may follow. */
function findCell({ text, cells }: Row, column: number, delimiter: string): Span | undefined {
  let span: Span = [0, -delimiter.length];
  for (const cell of cells.slice(0, column + 1) as string[]) {
    const start = span[1] < 0 ? 0 : text.indexOf(delimiter, span[1]) + delimiter.length;
    const padded = start + /^ */.exec(text.slice(start))![0].length;
    const [from, typed] =
      (
        [
          [padded, inQuotes(cell)],
          [start, cell],
          [padded, cell],
        ] as const
      ).find(([at, form]) => text.startsWith(form, at)) ?? [];
    if (from === undefined) return undefined;
    span = [from, from + typed!.length];
  }
  return span;
}

function isFormula(cell: Spelling): boolean {
  return (
    typeof cell === 'string' &&
    /^(?:\s*[-+=@]|[\t\r])/.test(cell) &&
    !/^[-+]\d+(?:[.,]\d+)?(?:e[-+]?\d+)?$/.test(cell)
  );
}

export function csvEditor(read: Editor['read']): Editor {
  return {
    read,
    open(text, { delimiter = ',' }) {
      const starts = lineStarts(text);
      const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
      const offsetOf = (row: Row, at: number): number => {
        const above = row.text.slice(0, at).split('\n');
        return starts[row.line + above.length - 2]! + above.at(-1)!.length;
      };
      return {
        spanOf(row, column) {
          const span = findCell(row, column, delimiter);
          return span
            ? [offsetOf(row, span[0]), offsetOf(row, span[1])]
            : 'its cell cannot be found';
        },
        type(cell, row, column) {
          if (typeof cell !== 'string' || isFormula(cell)) return [];
          const shown = cell.replace(/[\t\n]/g, '');
          if (printable(shown) !== shown) return [];
          const quoted = inQuotes(cell).replaceAll('\n', lineEnd);
          const needsQuotes = /["\n]|^\s|\s$/.test(cell) || cell.includes(delimiter);
          const wasQuoted = row.text[findCell(row, column, delimiter)![0]] === '"';
          return needsQuotes || wasQuoted ? [quoted] : [cell, quoted];
        },
        refuse(cells) {
          if (cells.some(isFormula)) return 'a spreadsheet would run it as a formula';
          return cells.some((cell) => typeof cell !== 'string')
            ? 'it needs a literal, which CSV and TSV do not have, or a type in the header'
            : undefined;
        },
      };
    },
  };
}
