import { problemOf, TableError, type Problem } from '../base/errors';
import type { Excerpt } from '../base/text/excerpt';
import { inspect } from '../base/text/inspect';
import { quote } from '../base/text/printable';
import { isObject } from '../base/values';
import { copyData } from './copy';
import { evaluate } from './literals/evaluate';
import type { Names } from './literals/names';
import { cellText, pointAtCell } from './point';
import { isLiteral, type Cell, type Column, type Row, type Span, type Table } from './table';
import { badCell } from './types/bad-cell';
import type { ColumnType } from './types/column-type';
import { orderIn, readDate, type OrderFor } from './types/date';

const dateOrders = new WeakMap<Column, OrderFor>();

const MISSPELT_THROWS = /^(?:throw|Throws?)\b(.*)/;
export const CALL_OF_MATCHER = /^(?:any|matching|unordered)\(.*\)$/;

function dateOrderOf({ rows }: Table, column: Column): OrderFor {
  if (!dateOrders.has(column))
    dateOrders.set(column, orderIn(rows.map(({ cells }) => cellText(cells[column.index]!))));
  return dateOrders.get(column)!;
}

export function isNumberColumn({ type }: Column): boolean {
  return type?.name === 'number' || type?.name === 'bigint';
}

/** The table, ready to read the numbers of these columns in its file's own style. */
export function withNumberStyle(table: Table, columns: readonly Column[]): Table {
  if (!table.decimals) return table;
  const numberColumns = columns.filter(isNumberColumn).map(({ index }) => index);
  return { ...table, respellNumber: table.decimals.respeller(numberColumns) };
}

function readText(table: Table, column: Column, cell: string, names: Names): unknown {
  const { type, name, index } = column;
  if (!type) return cell;
  const text = type.verbatim ? cell : cell.trim();
  if (text === '' && type.empty) return type.empty.value;
  if (text === '' && !type.verbatim) {
    const remedy = name.endsWith('?')
      ? `For an optional column, write "${name.slice(0, -1)}: ${type.name}=" in the header.`
      : `Fill it in, or make the type "${type.name}?" to get null, or "${type.name}=" to get undefined.`;
    throw badCell(text, `does not fit the type ${type.name}`, remedy);
  }
  if (type.name === 'date') return readDate(text, (mark) => dateOrderOf(table, column)(mark));
  const respelled = isNumberColumn(column) ? table.respellNumber?.(text, index) : undefined;
  return type.read(respelled ?? text, names);
}

function notOfType(value: unknown, { name, fits }: ColumnType): TableError {
  if (!fits) {
    const remedy = `Write the cell as text, which is what a ${name} in "types" reads.`;
    return new TableError({ code: 'BAD_CELL', problem: `${inspect(value)} is not text`, remedy });
  }
  let wider = '"expr" allows any value';
  if (value === null) wider = `"${name}?" allows null`;
  if (value === undefined) wider = `"${name}=" allows undefined`;
  const remedy = `Change the cell, or the type: ${wider}.`;
  return new TableError({
    code: 'BAD_CELL',
    problem: `${inspect(value)} is not a ${name}`,
    remedy,
  });
}

export function readCell(table: Table, column: Column, cell: Cell, names: Names): unknown {
  const { type } = column;
  if (typeof cell === 'string') return readText(table, column, cell, names);
  const literal = cell.kind === 'literal';
  let value = literal ? evaluate(cell.text.slice(1, -1), names) : cell.value;
  if (!literal && cell.copyEachRun) value = copyData(value);
  if (!type || names.fitsAnyType?.(value)) return value;
  if (type.readValue) return type.readValue(value);

  if (type.empty && (value === type.empty.value || (value === undefined && !literal)))
    return type.empty.value;
  // A literal is a finished value. A string from code or from a file is text still to be read.
  if (!literal && typeof value === 'string' && type.name !== 'string')
    return readText(table, column, value, names);
  if (type.fits?.(value)) return value;
  if (!literal && cell.text !== undefined) return readText(table, column, cell.text, names);
  if (!type.fits && !isObject(value) && value != null)
    return type.read(`${value as string}`, names);
  throw notOfType(value, type);
}

/** The place in the row's text of what an expression's error underlines, or else of the cell. */
function findSpan(
  { origin }: Table,
  row: Row,
  column: number,
  excerpt?: Excerpt,
): Span | undefined {
  const cell = row.cells[column]!;
  const asWritten = row.from?.row ?? row;
  const span = origin.span?.(asWritten, column);
  if (!span || !excerpt || cell !== asWritten.cells[column]) return span;
  const written = row.text.slice(...span);
  if (!isLiteral(cell) && written.replaceAll('\\|', '|') !== cellText(cell)) return span;

  const toRowOffset = (offset: number): number => {
    let at = isLiteral(cell) ? written.indexOf('`') + 1 : 0;
    for (let passed = 0; passed < offset; passed++) at += written.startsWith('\\|', at) ? 2 : 1;
    return span[0] + at;
  };
  return [toRowOffset(excerpt.from!), toRowOffset(excerpt.to!)];
}

/** The remedy for a cell that cannot be read, where its row shows a likelier cause than its type. */
function remedyFor({ origin }: Table, row: Row, cell: Cell, { code, remedy }: Problem): string {
  const [, thrown] = MISSPELT_THROWS.exec(cellText(cell)) ?? [];
  if (thrown !== undefined)
    return `To expect a throw, write ${quote(`throws${thrown}`)} in the result's column.`;
  if (!isLiteral(cell) && code === 'BAD_CELL' && CALL_OF_MATCHER.test(cellText(cell)))
    return 'A matcher is a literal, so put it in backticks, or give its column the type expr.';
  const escapes = origin.locate?.(row.line)?.typed?.match(/\\[\\'"]/g) ?? [];
  const lost = escapes.find((escape) => escape !== '\\\\' && !row.text.includes(escape));
  if (lost)
    return `JavaScript has taken the backslash out of ${lost}. Double it, or use the table tag.`;
  const isText = isLiteral(cell) && code === 'BAD_LITERAL';
  return isText ? `${remedy} { literals: false } makes backticks ordinary text.` : remedy;
}

/** The value of a row's cell, made afresh. A broken cell throws a `TableError` that points at it. */
export function readValue(table: Table, index: number, column: Column, names: Names): unknown {
  const row = table.rows[index]!;
  const cell = row.cells[column.index]!;
  try {
    return readCell(table, column, cell, names);
  } catch (thrown) {
    const problem = problemOf(thrown);
    if (!problem) throw thrown;
    throw new TableError({
      ...problem,
      problem: `in column ${quote(column.name)}, ${problem.problem}`,
      remedy: problem.cause ? problem.remedy : remedyFor(table, row, cell, problem),
      ...pointAtCell(
        table,
        index,
        column.index,
        findSpan(table, row, column.index, problem.excerpt),
      ),
    });
  }
}
