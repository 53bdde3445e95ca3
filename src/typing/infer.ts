// From a table and its options to the types that the callback receives.

import type { Loose } from '../base/values';
import type { Columns } from '../table/fields';
import type { TableSource } from '../table/source';
import type { DeclaredIn, HeadingProblem, NameOf, ValueOf } from './column';
import type { FindHeader, Found } from './header';
import type { OptionIn, OptionProblem, TypesIn } from './options';
import type { Unsure } from './row';
import type { Has, IsLiteral } from './text';

type IsAny<T> = 0 extends 1 & T ? true : false;
type IsNever<T> = [T] extends [never] ? true : false;
type IsOneOf<T> = [T] extends [true] | [false] | [undefined] ? true : false;

/** Makes a hover show the properties, and not the names of these types. */
type Plain<T> = { [Key in keyof T]: T[Key] } & {};

/** Mapping over a tuple's own keys keeps the columns in order, which a union of them does not. */
type KeyAt<At, Name> = At extends `${number}` ? Name & string : never;
/** Like `KeyAt` with `NameOf`, but does not compute the name for each of an array's methods too. */
type HeadingAt<At, Heading> = At extends `${number}` ? NameOf<Heading> & string : never;

type LiteralsIn<Given> = OptionIn<Given, 'literals'> extends false ? false : true;

type OutputsIn<Given> = NonNullable<OptionIn<Given, 'outputs'>>[number &
  keyof NonNullable<OptionIn<Given, 'outputs'>>];

/** The columns that `label` and `outputs` name. */
type NamedIn<Given> = Extract<OptionIn<Given, 'label'> | OutputsIn<Given>, string>;

/** A first row that has all the columns which the options name is the header. */
type HeaderByOptions<Header, Given> = [NamedIn<Given>] extends [never]
  ? Header
  : Header extends Found<'first', infer Cells extends string[]>
    ? [NamedIn<Given>, OptionIn<Given, 'header'>] extends [NamesOf<Cells[number]>, undefined]
      ? Found<'header', Cells>
      : Unsure
    : Header;

type HeaderOf<Text extends string, Given> = [
  IsLiteral<Text>,
  IsAny<Given>,
  IsOneOf<OptionIn<Given, 'header'>>,
  IsOneOf<OptionIn<Given, 'literals'>>,
] extends [true, false, true, true]
  ? HeaderByOptions<FindHeader<Text, OptionIn<Given, 'header'>, LiteralsIn<Given>>, Given>
  : Unsure;

/** The same for a test that takes its row by name, where a first row is the header too. */
type HeadingsOf<Text extends string, Given> =
  OptionIn<Given, 'header'> extends false
    ? Unsure
    : HeaderOf<Text, Given> extends { cells: infer Headings }
      ? Headings
      : Unsure;

/**
 * The type of a column that declares none: `any` if the table has a backtick anywhere, and else
 * `string`.
 */
type Untyped<Text, Given> = [LiteralsIn<Given>, Has<Text, '`'>] extends [true, true]
  ? Loose
  : string;

type Converted<Name, Types, Otherwise> = Name extends keyof Types
  ? ValueOf<Types[Name]>
  : Otherwise;

type ValueUnder<Heading, Types, Otherwise> = Converted<
  NameOf<Heading>,
  Types,
  IsNever<DeclaredIn<Heading>> extends true ? Otherwise : ValueOf<DeclaredIn<Heading>>
>;

/** A key of `types` that is no heading names a parameter, and so could be any column. */
type Unless<Types, Names, Value> =
  IsNever<Exclude<keyof Types, Names>> extends true ? Value : Loose;

/**
 * `& string` makes `NameOf` no tail call, whose result the compiler would not keep for `HeadingAt`.
 */
type NamesOf<Heading> = Heading extends string ? NameOf<Heading> & string : never;

type HeadedCells<Headings extends string[], Types, Otherwise> = {
  [At in keyof Headings]: Converted<
    NameOf<Headings[At]>,
    Types,
    Unless<Types, NamesOf<Headings[number]>, ValueUnder<Headings[At], Types, Otherwise>>
  >;
};

/** A first row such as `n: number` is the header only if the parameters have its names. */
type UnheadedCells<First extends string[], Types, Otherwise> = {
  [At in keyof First]: IsNever<DeclaredIn<First[At]> | keyof Types> extends true
    ? Otherwise
    : Loose;
};

type TextCells<Text extends string, Given> =
  HeaderOf<Text, Given> extends Found<infer Form, infer Cells extends string[]>
    ? Form extends 'header'
      ? HeadedCells<Cells, TypesIn<Given>, Untyped<Text, Given>>
      : UnheadedCells<Cells, TypesIn<Given>, Untyped<Text, Given>>
    : Loose[];

/** `Row`, with the columns that `types` names converted. */
type Retyped<Row, Types> =
  IsNever<keyof Types> extends true
    ? Row
    : string extends keyof Types
      ? Record<string, Loose>
      : Plain<Omit<Row, keyof Types> & { -readonly [Name in keyof Types]: ValueOf<Types[Name]> }>;

type LooseRow<Given> = Retyped<Record<string, Loose>, TypesIn<Given>>;

type TextRow<Text extends string, Given> =
  HeadingsOf<Text, Given> extends infer Headings extends string[]
    ? '' extends NamesOf<Headings[number]>
      ? LooseRow<Given>
      : Plain<{
          [At in keyof Headings as HeadingAt<At, Headings[At]>]: ValueUnder<
            Headings[At],
            TypesIn<Given>,
            Untyped<Text, Given>
          >;
        }>
    : LooseRow<Given>;

type FieldCells<Names extends readonly string[], Cells, Types> = {
  [At in keyof Cells]: Converted<
    Names[At & keyof Names],
    Types,
    Unless<Types, Names[number], Cells[At]>
  >;
};

type FieldRow<Names extends readonly string[], Cells> = string extends Names[number]
  ? Record<string, Loose>
  : Plain<{ -readonly [At in keyof Names as KeyAt<At, Names[At]>]: Cells[At & keyof Cells] }>;

/**
 * An item that is certainly one cell. The compiler cannot tell other instances from plain objects.
 */
// prettier-ignore
type Single =
  | string | number | bigint | boolean | symbol | null | undefined | Date | RegExp
  | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | ((...args: never[]) => unknown);

type Mutable<Cells> = { -readonly [At in keyof Cells]: Cells[At] };

/** With the option `sets`, a `Set` in a row from code gives its values one by one. */
type Chosen<Cells, Given> = [OptionIn<Given, 'sets'>] extends [undefined]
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

type ItemCells<Item, Given> = [
  IsAny<Item> | IsNever<Item>,
  IsNever<keyof TypesIn<Given>>,
  OptionIn<Given, 'header'>,
] extends [false, true, false | undefined]
  ? [Item] extends [readonly [unknown, ...unknown[]]]
    ? Chosen<Evened<Item>, Given>
    : [Item] extends [Single]
      ? Chosen<[Item], Given>
      : Loose[]
  : Loose[];

type ItemRow<Item, Given> = [
  IsAny<Item> | IsNever<Item>,
  [Item] extends [object] ? true : false,
] extends [false, true]
  ? IsNever<Extract<Item, Single | readonly unknown[]>> extends true
    ? Retyped<Chosen<Item, Given>, TypesIn<Given>>
    : LooseRow<Given>
  : LooseRow<Given>;

/** The type of each column. */
type AllCells<Table, Given> =
  IsAny<Table> extends true
    ? Loose[]
    : Table extends string
      ? TextCells<Table, Given>
      : Table extends TableSource<infer Shape>
        ? Shape extends Columns<infer Names extends readonly string[], infer Cells>
          ? number extends Names['length']
            ? Loose[]
            : FieldCells<Names, Chosen<Cells, Given>, TypesIn<Given>>
          : Shape extends readonly unknown[]
            ? Mutable<Shape>
            : Loose[]
        : Table extends Iterable<infer Item>
          ? ItemCells<Item, Given>
          : never;

/** The name of each column, where the compiler knows them. */
type ColumnNames<Table, Given> = Table extends string
  ? HeaderOf<Table, Given> extends Found<'header', infer Headings extends string[]>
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

/** `Cells`, without the label and the outputs. */
type Unnamed<Cells, Table, Given> = [NamedIn<Given>] extends [never]
  ? Cells
  : ColumnNames<Table, Given> extends infer Names extends readonly [string, ...string[]]
    ? [NamedIn<Given>] extends [Names[number]]
      ? Without<Cells, Names, NamedIn<Given>>
      : Loose[]
    : Loose[];

/**
 * The cells that are passed by position. Under `yields` with no `outputs`, the last is the result.
 */
export type CellsOf<Table, Given> =
  IsAny<Given> extends true
    ? AllCells<Table, Given>
    : Unnamed<AllCells<Table, Given>, Table, Given>;

/** The names of those cells, where the compiler knows them. */
export type CellNamesOf<Table, Given> = Unnamed<ColumnNames<Table, Given>, Table, Given>;

export type LastIn<Cells> = Cells extends readonly [...unknown[], infer Last] ? Last : Loose;

/**
 * The types that a result must be able to have. Text may be `throws` or `?`, which fit any result.
 */
type ResultCells<Table, Given> = Table extends string
  ? HeaderOf<Table, Given> extends Found<'header', infer Headings extends string[]>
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

/** The row of a callback that takes it by name. */
export type RowOf<Table, Given> =
  IsAny<Table> extends true
    ? LooseRow<Given>
    : Table extends string
      ? TextRow<Table, Given>
      : Table extends TableSource<infer Shape>
        ? Shape extends Columns<infer Names extends readonly string[], infer Cells>
          ? Retyped<FieldRow<Names, Chosen<Cells, Given>>, TypesIn<Given>>
          : ItemRow<Shape, Given>
        : Table extends Iterable<infer Item>
          ? ItemRow<Item, Given>
          : never;

type MissingColumn<Types, Names> = string extends keyof Types
  ? never
  : `The types option names the column '${Exclude<keyof Types & string, Names>}', which the table does not have.`;

type TextProblem<Text extends string, Given, Named> = Named extends true
  ? HeadingsOf<Text, Given> extends infer Headings extends string[]
    ? | HeadingProblem<Headings[number]>
      | ('' extends NamesOf<Headings[number]>
          ? never
          : MissingColumn<TypesIn<Given>, NamesOf<Headings[number]>>)
    : never
  : HeaderOf<Text, Given> extends Found<'header', infer Headings extends string[]>
    ? HeadingProblem<Headings[number]>
    : never;

type MissingRole<Names, Given> = Names extends readonly string[]
  ? string extends NamedIn<Given> | Names[number]
    ? never
    : '' extends Names[number]
      ? never
      : `The option label or outputs names the column '${Exclude<NamedIn<Given>, Names[number]>}', which the table does not have.`
  : never;

/** What would throw as the file loads, in sentences for the compiler to show; or `never`. */
export type ProblemOf<Table, Given, Named extends boolean> =
  | OptionProblem<Given>
  | (true extends IsAny<Table> | IsAny<Given> | IsNever<NamedIn<Given>>
      ? never
      : MissingRole<ColumnNames<Table, Given>, Given>)
  | (IsAny<Table> extends true
      ? never
      : Table extends string
        ? TextProblem<Table, Given, Named>
        : never);
