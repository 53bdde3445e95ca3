// What the function under `yields` must be able to return.

import type { Loose } from '../base/values';
import type { IsAny } from './basics';
import type { FoundHeader } from './header';
import type { AllCells, ColumnNames, Unnamed } from './infer';
import type { OutputsIn, TypesIn } from './options';
import type { HeadedCells, HeaderOf } from './text-table';

export type LastIn<Cells> = Cells extends readonly [...unknown[], infer Last] ? Last : Loose;

/**
 * The types that a result must be able to have. Text may be `throws` or `?`, which fit any result.
 */
type ResultCells<Table, Given> = Table extends string
  ? HeaderOf<Table, Given> extends FoundHeader<'header', infer Headings extends string[]>
    ? HeadedCells<Headings, TypesIn<Given>, Loose>
    : Loose[]
  : AllCells<Table, Given> extends infer Cells
    ? { [At in keyof Cells]: [Extract<Cells[At], string>] extends [never] ? Cells[At] : Loose }
    : never;

/** The type of the last column but the label, if it has one. */
type LastOf<Table, Given> = true extends IsAny<Table> | IsAny<Given>
  ? Loose
  : LastIn<Unnamed<ResultCells<Table, Given>, Table, Given>>;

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
 * What a result must be able to be: the last column's type, or an object with each typed output.
 */
export type ResultOf<Table, Given> = [OutputsIn<Given>] extends [never]
  ? LastOf<Table, Given>
  : true extends IsAny<Table> | IsAny<Given>
    ? Loose
    : Holders<ResultCells<Table, Given>, ColumnNames<Table, Given>, OutputsIn<Given>>;
