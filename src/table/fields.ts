import { badArgument, TableError } from '../base/errors';
import { inspect } from '../base/text/inspect';
import { codeCell, keysHeader, NO_ITEMS, toTable } from './items';
import { makeSource, type TableSource } from './source';
import type { Header, Row, Table } from './table';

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
  /** The table with one more row. Give one value for each field. */
  values<Row extends OneEach<Names, unknown>>(
    ...cells: Row
  ): Fields<Names, { [At in keyof Row]: Row[At] | Cells[At & keyof Cells] }>;
}

/** Rows link backwards, so that `values` is quick and leaves the table before it unchanged. */
interface Link {
  readonly row: Row;
  readonly previous?: Link;
}

function collect(header: Header, last: Link | undefined): Table {
  if (!last) throw new TableError(NO_ITEMS);
  const rows: Row[] = [];
  for (let link: Link | undefined = last; link; link = link.previous) rows.push(link.row);
  return toTable(header, rows.reverse(), {});
}

function build(header: Header, last?: Link): object {
  const values = (...cells: unknown[]): object => {
    const row: Row = { line: 0, text: '', cells: cells.map(codeCell) };
    const link = { row, previous: last };
    // This throws the width error now, while the stack still shows the faulty call.
    if (cells.length !== header.cells.length) collect(header, link);
    return build(header, link);
  };
  return Object.assign(
    makeSource(() => collect(header, last)),
    { values },
  );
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
  return build(keysHeader(names)) as Fields<Names>;
}
