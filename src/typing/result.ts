// What the function under `yields` must be able to return.

import type { Loose } from '../base/values';
import type { IsAny } from './basics';
import type { FoundHeader } from './header';
import type { AllCells, ColumnNames, Unnamed } from './infer';
import type { OutputsIn, ResultIn, TypesIn } from './options';
import type { HeadedCells, HeaderOf } from './text-table';

export type LastIn<Cells> = Cells extends readonly [...unknown[], infer Last] ? Last : Loose;

/** A matcher of Jest's or of Sinon's. */
type Matcher = { asymmetricMatch: unknown } | { and: unknown; or: unknown; test: unknown };

/** Whether a cell may have a matcher in it, to a depth of three. */
type HoldsMatcher<Cell, Depth extends unknown[] = []> = Cell extends Matcher
  ? true
  : Depth['length'] extends 3
    ? never
    : Cell extends readonly (infer Item)[]
      ? HoldsMatcher<Item, [...Depth, 0]>
      : Cell extends Readonly<Record<string, infer Part>>
        ? HoldsMatcher<Part, [...Depth, 0]>
        : never;

/** Text may be `throws` or `?`. Those fit any result, and so does a matcher. */
type ResultCell<Cell> = [Extract<Cell, string> | HoldsMatcher<Cell>] extends [never] ? Cell : Loose;

/** The types that a result must be able to have. */
type ResultCells<Table, Given> = Table extends string
  ? HeaderOf<Table, Given> extends FoundHeader<'header', infer Headings extends string[]>
    ? HeadedCells<Headings, TypesIn<Given>, Loose>
    : Loose[]
  : AllCells<Table, Given> extends infer Cells
    ? { [At in keyof Cells]: ResultCell<Cells[At]> }
    : never;

/** The one of `Cells` whose name is `Wanted`. */
type CellNamed<Cells, Names, Wanted> = [Cells, Names] extends [
  readonly [infer Cell, ...infer Rest],
  readonly [infer Name, ...infer Later],
]
  ? [Name, Wanted] extends [Wanted, Name]
    ? Cell
    : CellNamed<Rest, Later, Wanted>
  : Loose;

/** The type of the column that `result` names, or else of the last column but the label. */
type WholeResult<Table, Given> = true extends IsAny<Table> | IsAny<Given>
  ? Loose
  : [ResultIn<Given>] extends [never]
    ? LastIn<Unnamed<ResultCells<Table, Given>, Table, Given>>
    : CellNamed<ResultCells<Table, Given>, ColumnNames<Table, Given>, ResultIn<Given>>;

/** An object that has a `Cell` under the key or the dotted path `Path`. */
type Holder<Path, Cell> =
  | { readonly [Key in Path & string]: Cell }
  | (Path extends `${infer Key}.${infer Rest}`
      ? Holder<Key, Holder<Rest, Cell>>
      : Path extends `${number}`
        ? readonly Cell[]
        : never);

/** An object that has each typed output under its name. */
type Holders<Cells, Names, Outputs> = [Cells, Names] extends [
  readonly [infer Cell, ...infer Rest],
  readonly [infer Name, ...infer Later],
]
  ? (unknown extends Cell ? unknown : Name extends Outputs ? Holder<Name, Cell> : unknown) &
      Holders<Rest, Later, Outputs>
  : unknown;

/**
 * What a result must be able to be: its column's type, or an object with each typed output.
 */
export type ResultOf<Table, Given> = [OutputsIn<Given>] extends [never]
  ? WholeResult<Table, Given>
  : true extends IsAny<Table> | IsAny<Given>
    ? Loose
    : Holders<ResultCells<Table, Given>, ColumnNames<Table, Given>, OutputsIn<Given>>;
