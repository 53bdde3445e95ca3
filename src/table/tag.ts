import { badArgument, TableError } from '../base/errors';
import { decodeForcedEscape, ESCAPE } from '../base/text/escapes';
import { inspect } from '../base/text/inspect';
import { snapshot } from '../base/text/snapshot';
import { pointAt } from './point';
import { captureCallSite, makeSource, type TableSource } from './source';
import type { Cell, Origin, Row, Table } from './table';
import { readText } from './text/read';

const PRIVATE_USE = /[\ue000-\uf8ff]/g;

/** A private-use character that `text` does not have, to mark where the values go. */
export function pickHoleMarker(text: string): string {
  const used = new Set(text.match(PRIVATE_USE));
  let code = 0xe000;
  while (used.has(String.fromCharCode(code))) code++;
  return String.fromCharCode(code);
}

function asText(value: unknown): string {
  try {
    return String(value);
  } catch {
    return inspect(value);
  }
}

/**
 * Replaces each hole, which is a number between two markers. This happens after parsing, so no
 * value is read as syntax.
 */
function fill(text: string, hole: string, replace: (index: number) => string): string {
  return text
    .split(hole)
    .map((piece, at) => (at % 2 === 0 ? piece : replace(Number(piece))))
    .join('');
}

function fillTable(parsed: Table, hole: string, values: readonly unknown[]): Table {
  const { header, rows, origin } = parsed;
  const join = (text: string): string => fill(text, hole, (index) => asText(values[index]));
  const fillCell = (cell: Cell, row: Row, column: number): Cell => {
    if (typeof cell === 'string') {
      const whole = cell[0] === hole && cell.indexOf(hole, 1) === cell.length - 1;
      if (!whole) return join(cell);
      return { kind: 'value', value: values[Number(cell.slice(1, -1))], interpolated: true };
    }
    if (!cell.text?.includes(hole)) return cell;
    throw new TableError({
      code: 'AMBIGUOUS',
      problem: 'a ${value} inside a literal may be meant as code or as data',
      remedy: 'Make the whole cell a ${value}, or name the value in the "scope" option.',
      ...pointAt(origin, row, { above: header, span: origin.span!(row, column) }),
    });
  };
  const fillRow = (row: Row): Row => ({
    ...row,
    cells: row.cells.map((cell, column) => fillCell(cell, row, column)),
    comment: row.comment && join(row.comment),
  });
  return {
    ...parsed,
    header: header && { ...header, ...fillRow(header) },
    rows: rows.map(fillRow),
    withHoles: { rows, fill: fillCell },
  };
}

/**
 * A table that is read exactly as typed, so `\d+` and `\|` keep their backslashes.
 * A cell that is one `${value}` passes that very value to the test.
 * @example
 * specifyEach(table`
 *   | ^\d+$ | 42 | ${true} |
 * `, (pattern, text, matches) => assert.equal(new RegExp(pattern).test(text), matches));
 */
export function table<Shape = unknown>(
  strings: TemplateStringsArray,
  ...values: unknown[]
): TableSource<Shape> {
  const raw = (strings as Partial<TemplateStringsArray> | undefined)?.raw;
  if (!raw) {
    throw badArgument(
      'table is a template tag, but was called as a function',
      'Write table`…`, with no parentheses.',
    );
  }
  const site = captureCallSite(table);
  const parts = raw.map((part) =>
    part.replace(ESCAPE, (escape, at: number) => decodeForcedEscape(escape, part[at + 2])),
  );
  const hole = pickHoleMarker(parts.join(''));
  const text = parts
    .map((part, at) => (at === 0 ? part : `${hole}${at - 1}${hole}${part}`))
    .join('');
  const declared = values.map(snapshot);
  const show = (line: string): string =>
    fill(line, hole, (index) => `\${${inspect(declared[index])}}`);

  return makeSource((request) => {
    const origin: Origin = { kind: 'text', locate: request.find({ site, text: raw }), show };
    const parsed = readText(text, request, origin, hole);
    return values.length === 0 ? parsed : fillTable(parsed, hole, values);
  });
}
