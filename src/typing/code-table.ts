// The types of the cells of a table that is built in code.

import type { Loose } from '../base/values';
import type { IsAny, IsNever, KeyAt, Mutable, Plain } from './basics';
import type { OptionIn, TypesIn } from './options';
import type { Converted, IfAllNamed, LooseRow, Retyped } from './retype';

/** The cells of a table from `fields`. */
export type FieldCells<Names extends readonly string[], Cells, Types> = {
  [At in keyof Cells]: Converted<
    Names[At & keyof Names],
    Types,
    IfAllNamed<Types, Names[number], Cells[At]>
  >;
};

export type FieldRow<Names extends readonly string[], Cells> = string extends Names[number]
  ? Record<string, Loose>
  : Plain<{ -readonly [At in keyof Names as KeyAt<At, Names[At]>]: Cells[At & keyof Cells] }>;

/**
 * An item that is certainly one cell. The compiler cannot tell other instances from plain objects.
 */
// prettier-ignore
type Single =
  | string | number | bigint | boolean | symbol | null | undefined | Date | RegExp
  | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | ((...args: never[]) => unknown);

/** With the option `sets`, a `Set` in a row from code gives its values one by one. */
export type SetValues<Cells, Given> = [OptionIn<Given, 'sets'>] extends [undefined]
  ? Cells
  : { [At in keyof Cells]: ValueIn<Cells[At]> };
type ValueIn<Cell> = Cell extends ReadonlySet<infer Value> ? Value : Cell;

/** The longest members of a union of tuples. */
type Longest<
  Tuples,
  Places = Tuples extends unknown ? keyof Tuples : never,
> = Tuples extends unknown ? ([Places] extends [keyof Tuples] ? Tuples : never) : never;
type CellAt<Tuples, At> = Tuples extends unknown
  ? At extends keyof Tuples
    ? Tuples[At]
    : undefined
  : never;
type Padded<Model, Tuples> = { -readonly [At in keyof Model]: CellAt<Tuples, At> };

/** Rows of different lengths become one tuple, since `done` keeps its place. */
type Evened<Tuples> = [Tuples] extends [Longest<Tuples>]
  ? Mutable<Tuples>
  : Padded<Longest<Tuples>, Tuples>;

/** The cells of an array's rows. With `types` or a header row they are not known. */
export type ItemCells<Item, Given> = [
  IsAny<Item> | IsNever<Item>,
  IsNever<keyof TypesIn<Given>>,
  OptionIn<Given, 'header'>,
] extends [false, true, false | undefined]
  ? [Item] extends [readonly [unknown, ...unknown[]]]
    ? SetValues<Evened<Item>, Given>
    : [Item] extends [Single]
      ? SetValues<[Item], Given>
      : Loose[]
  : Loose[];

/** An array's row, taken by name. Only a plain object's keys are known. */
export type ItemRow<Item, Given> = [
  IsAny<Item> | IsNever<Item>,
  [Item] extends [object] ? true : false,
] extends [false, true]
  ? IsNever<Extract<Item, Single | readonly unknown[]>> extends true
    ? Retyped<SetValues<Item, Given>, TypesIn<Given>>
    : LooseRow<Given>
  : LooseRow<Given>;
