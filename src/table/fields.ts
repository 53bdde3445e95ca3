import { TableError } from '../errors';
import { badArgument } from '../options';
import { inspect } from '../text/inspect';
import type { Fields } from '../typing/fields';
import { codeCell, keysHeader, NO_ITEMS, toTable } from './items';
import { makeSource } from './source';
import type { Header, Row, Table } from './table';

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
