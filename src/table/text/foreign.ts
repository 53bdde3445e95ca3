// Recognises tables in the formats of other programs, to accept them or to name the format in an
// error.

import type { Problem } from '../../base/errors';
import type { Table } from '../table';
import type { Split } from './row';

/** `(2 rows)` from psql, and `2 rows in set (0.00 sec)` from MySQL. */
const FOOTER = /^(?:\(\d+ rows?\)|\d+ rows? in set(?:, \d+ warnings?)?(?: \([\d.,]+ sec\))?)$/;
/** A top left corner, and then only box-drawing characters. */
const BOX_TOP = /^[\u250c\u250f\u2554\u256d][\u2500-\u257f]+$/;
const RST_RULE = /^\+=[=+]+$/;
const JIRA_HEADER = /^(?:\|\|[^|]+)+\|\|$/;

/** The number of the last line, if that is the count of rows that a database shell prints. */
export function findFooter(lines: readonly string[]): number | undefined {
  const last = lines.findLastIndex((text) => text.trim() !== '');
  return FOOTER.test(lines[last]?.trim() ?? '') ? last + 1 : undefined;
}

/** psql draws no outer pipes, so a pipe at the edge of a row stands beside an empty cell. */
export function withEmptyEdgeCells(text: string, { cells, edges, opened, closed }: Split): Split {
  const before = opened;
  // A line that is one pipe has two cells, and the split already has one of them.
  const after = closed && text.trim() !== '|';
  return {
    cells: [...(before ? [''] : []), ...cells, ...(after ? [''] : [])],
    edges: [...(before ? [edges[0]! - 1] : []), ...edges, ...(after ? [text.length] : [])],
    opened: false,
    closed: false,
  };
}

function drawnBy(format: string, remedy: string): Problem {
  return { code: 'BAD_SYNTAX', problem: `this table is written ${format}`, remedy };
}

/** The problem of a table drawn with box characters. `content` is a line without indentation. */
export function boxProblem(content: string): Problem | undefined {
  return BOX_TOP.test(content.trimEnd())
    ? drawnBy(
        'with box-drawing characters',
        'Replace each \u2502 with a pipe, and remove the lines between the rows.',
      )
    : undefined;
}

/** Names the format behind a row of the wrong width. `first` is the table's first row. */
export function formatProblem(text: string, first: string = ''): Problem | undefined {
  if (RST_RULE.test(text.trim())) {
    return drawnBy(
      'in reStructuredText',
      'A row is one line here, so join the lines of each row. Then write this rule with - in place of =.',
    );
  }
  return JIRA_HEADER.test(first.trim())
    ? drawnBy("in Jira's markup", 'Write the header with single pipes, and put # before it.')
    : undefined;
}

/** If every line has the same number of semicolons, or of commas, says how to read them as CSV. */
export function adviceOnLines(lines: readonly string[]): string | undefined {
  const separator = [';', ','].find((sign) => {
    const widths = new Set(lines.map((line) => line.split(sign).length));
    return lines.length > 1 && widths.size === 1 && !widths.has(1);
  });
  return separator && `If "${separator}" separates the cells, pass { format: 'csv' } to tableFile.`;
}

/** That advice, for a file that has been read as table text, and has only one column. */
export function adviceOnSeparator(table: Table): string | undefined {
  const { header, rows, width, origin, hasPipes } = table;
  if (width > 1 || origin.kind !== 'file' || !hasPipes) return undefined;
  const lines = (header ? [header, ...rows] : rows).map(({ text }) => text);
  return lines.some((line) => line.includes('|')) ? undefined : adviceOnLines(lines);
}
