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

/** The items of an array, or the values of an object. */
type PartsOf<Value> = Value extends readonly (infer Item)[]
  ? Item
  : Value extends Readonly<Record<string, infer Part>>
    ? Part
    : never;

/** A value and its parts. The depth is fixed at three, since a type may contain itself. */
type WithParts<Value> =
  Value | PartsOf<Value> | PartsOf<PartsOf<Value>> | PartsOf<PartsOf<PartsOf<Value>>>;

type MatchersIn<Cell> = Extract<WithParts<Cell>, Matcher>;

/** Text may be `throws` or `?`. Those fit any result, and so does a matcher. */
type ResultCell<Cell> = [Extract<Cell, string> | MatchersIn<Cell>] extends [never] ? Cell : Loose;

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

/** For the path `a.b`, an object with `a`, which has `b`. For the path `0`, an array. */
type NestedObject<Path, Cell> = Path extends `${infer Key}.${infer Rest}`
  ? ObjectWith<Key, ObjectWith<Rest, Cell>>
  : Path extends `${number}`
    ? readonly Cell[]
    : never;

/** An object that has a `Cell` under `Path`, which is either one key or a dotted path. */
type ObjectWith<Path, Cell> = { readonly [Key in Path & string]: Cell } | NestedObject<Path, Cell>;

/** What one column asks of the result. An input, or a column with no type, asks nothing. */
type DemandOf<Cell, Name, Outputs> = unknown extends Cell
  ? unknown
  : Name extends Outputs
    ? ObjectWith<Name, Cell>
    : unknown;

/** An object that has each typed output under its name. */
type ObjectWithOutputs<Cells, Names, Outputs> = [Cells, Names] extends [
  readonly [infer Cell, ...infer OtherCells],
  readonly [infer Name, ...infer OtherNames],
]
  ? DemandOf<Cell, Name, Outputs> & ObjectWithOutputs<OtherCells, OtherNames, Outputs>
  : unknown;

/**
 * What a result must be able to be: its column's type, or an object with each typed output.
 */
export type ResultOf<Table, Given> = [OutputsIn<Given>] extends [never]
  ? WholeResult<Table, Given>
  : true extends IsAny<Table> | IsAny<Given>
    ? Loose
    : ObjectWithOutputs<ResultCells<Table, Given>, ColumnNames<Table, Given>, OutputsIn<Given>>;
