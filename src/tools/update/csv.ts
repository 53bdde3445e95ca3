import { offsetsIn } from '../../base/text/positions';
import { printable } from '../../base/text/printable';
import type { Spelling } from '../../in-test/cells/spell';
import { UNFILLED } from '../../cases/yields/expected';
import { inQuotes, spansOf } from '../../files/formats/csv-quotes';
import type { Row } from '../../table/table';
import { endOfRow, insertLines, lineEndOf } from './append';
import type { Editor } from './edit-table';

const START_OF_FORMULA = /^(?:\s*[-+=@]|[\t\r])/;
const SIGNED_NUMBER = /^[-+]\d+(?:[.,]\d+)?(?:e[-+]?\d+)?$/;
/** A quote, a line end, or a space at either end. */
const NEEDS_QUOTES = /["\n]|^\s|\s$/;

function isFormula(cell: Spelling): boolean {
  return typeof cell === 'string' && START_OF_FORMULA.test(cell) && !SIGNED_NUMBER.test(cell);
}

export function csvEditor(read: Editor['read']): Editor {
  return {
    read,
    append(text, { rows, width, delimiter = ',' }, count) {
      const end = offsetsIn(text)(...endOfRow(rows.at(-1)!));
      return insertLines(text, end, [Array(width).fill(UNFILLED).join(delimiter)], count);
    },
    open(text, { delimiter = ',' }) {
      const offsetInFile = offsetsIn(text);
      const lineEnd = lineEndOf(text);
      const offsetOf = (row: Row, at: number): number => {
        const above = row.text.slice(0, at).split('\n');
        return offsetInFile(row.line + above.length - 1, above.at(-1)!.length);
      };
      return {
        spanOf(row, column) {
          const [from, to] = spansOf(row, delimiter)[column]!;
          return [offsetOf(row, from), offsetOf(row, to)];
        },
        type(cell, row, column) {
          if (typeof cell !== 'string' || isFormula(cell)) return [];
          const shown = cell.replace(/[\t\n]/g, '');
          if (printable(shown) !== shown) return [];
          const quoted = inQuotes(cell).replaceAll('\n', lineEnd);
          const needsQuotes = NEEDS_QUOTES.test(cell) || cell.includes(delimiter);
          const wasQuoted = row.text[spansOf(row, delimiter)[column]![0]] === '"';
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
