import { badArgument, TableError } from '../base/errors';
import { inspect } from '../base/text/inspect';
import { codeCell, keysHeader, NO_ITEMS, toTable } from './items';
import { makeSource, type TableSource } from './source';
import { FROM_CODE, NO_LINE, type Header, type Row, type Table } from './table';

export interface Columns<Names, Cells> {
  readonly fieldNames: Names;
  readonly fieldCells: Cells;
}

type OneEach<Names extends readonly string[], Cell> = { -readonly [At in keyof Names]: Cell };

/** A table built in code. A column's type is the union of its values' types. */
export interface Fields<
  Names extends readonly string[],
  Cells = OneEach<Names, never>,
> extends TableSource<Columns<Names, Cells>> {
  /**
   * The table with one more row. Give one value for each field.
   * @example fields('word', 'length').values('one', 3)
   */
  values<Row extends OneEach<Names, unknown>>(
    ...cells: Row
  ): Fields<Names, { [At in keyof Row]: Row[At] | Cells[At & keyof Cells] }>;
}

/**
 * The tables of one chain share the array `rows`, and each has the first `size` of them. So `values`
 * need not copy the rows, unless the chain has branched.
 */
function build(header: Header, rows: Row[], size: number): object {
  const values = (...cells: unknown[]): object => {
    const own = rows.length === size ? rows : rows.slice(0, size);
    own.push({ ...NO_LINE, cells: cells.map(codeCell) });
    // This throws the width error now, while the stack still shows the faulty call.
    if (cells.length !== header.cells.length) toTable(header, own, FROM_CODE);
    return build(header, own, size + 1);
  };
  const read = (): Table => {
    if (size === 0) throw new TableError(NO_ITEMS);
    return toTable(header, rows.slice(0, size), FROM_CODE);
  };
  return { ...makeSource(read), values };
}

/**
 * Starts a table in code. Each `.values(…)` returns the table with one more row.
 * @example fields('a', 'b', 'sum').values(1, 1, 2).values(-1, 1, 0)
 */
export function fields<const Names extends readonly string[]>(...names: Names): Fields<Names> {
  if (names.length === 0 || names.some((name) => typeof name !== 'string')) {
    throw badArgument(
      `fields needs the names of the columns, but got ${inspect(names)}`,
      "Write fields('a', 'b').values(1, 2).",
    );
  }
  return build(keysHeader(names), [], 0) as Fields<Names>;
}
