// From a table and its options to the types that the callback receives.

import type { Loose } from '../base/values';
import type { Columns } from '../table/fields';
import type { TableSource } from '../table/source';
import type { IsAny, Mutable } from './basics';
import type { FieldCells, FieldRow, ItemCells, ItemRow, SetValues } from './code-table';
import type { NameOf } from './column';
import type { FoundHeader } from './header';
import type { NamedIn, TypesIn } from './options';
import type { LooseRow, Retyped } from './retype';
import type { Unsure } from './row';
import type { HeaderOf, TextCells, TextRow } from './text-table';

/** The type of each column. */
export type AllCells<Table, Given> =
  IsAny<Table> extends true
    ? Loose[]
    : Table extends string
      ? TextCells<Table, Given>
      : Table extends TableSource<infer Shape>
        ? Shape extends Columns<infer Names extends readonly string[], infer Cells>
          ? number extends Names['length']
            ? Loose[]
            : FieldCells<Names, SetValues<Cells, Given>, TypesIn<Given>>
          : Shape extends readonly unknown[]
            ? Mutable<Shape>
            : Loose[]
        : Table extends Iterable<infer Item>
          ? ItemCells<Item, Given>
          : never;

/** The name of each column, where the compiler knows them. */
export type ColumnNames<Table, Given> = Table extends string
  ? HeaderOf<Table, Given> extends FoundHeader<'header', infer Headings extends string[]>
    ? { [At in keyof Headings]: NameOf<Headings[At]> }
    : Unsure
  : Table extends TableSource<Columns<infer Names, unknown>>
    ? Names
    : Unsure;

/** `Cells`, without those whose name is one of `Dropped`. */
type Without<Cells, Names, Dropped, Kept extends unknown[] = []> = [Cells, Names] extends [
  readonly [infer Cell, ...infer Rest],
  readonly [infer Name, ...infer Later],
]
  ? Without<Rest, Later, Dropped, Name extends Dropped ? Kept : [...Kept, Cell]>
  : Kept;

/** `Cells`, without the columns that the options name. */
export type Unnamed<Cells, Table, Given> = [NamedIn<Given>] extends [never]
  ? Cells
  : ColumnNames<Table, Given> extends infer Names extends readonly [string, ...string[]]
    ? [NamedIn<Given>] extends [Names[number]]
      ? Without<Cells, Names, NamedIn<Given>>
      : Loose[]
    : Loose[];

/**
 * The cells that are passed by position. Under `yields` with no `result` or `outputs`, the last is the result.
 */
export type CellsOf<Table, Given> =
  IsAny<Given> extends true
    ? AllCells<Table, Given>
    : Unnamed<AllCells<Table, Given>, Table, Given>;

/** The names of those cells, where the compiler knows them. */
export type CellNamesOf<Table, Given> = Unnamed<ColumnNames<Table, Given>, Table, Given>;

/** The row of a callback that takes it by name. */
export type NamedRowOf<Table, Given> =
  IsAny<Table> extends true
    ? LooseRow<Given>
    : Table extends string
      ? TextRow<Table, Given>
      : Table extends TableSource<infer Shape>
        ? Shape extends Columns<infer Names extends readonly string[], infer Cells>
          ? Retyped<FieldRow<Names, SetValues<Cells, Given>>, TypesIn<Given>>
          : ItemRow<Shape, Given>
        : Table extends Iterable<infer Item>
          ? ItemRow<Item, Given>
          : never;
