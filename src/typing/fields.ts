import type { TableSource } from './source';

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
