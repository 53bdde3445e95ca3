// The types of the cells of a table that is written as text.

import type { Loose } from '../base/values';
import type { IsAny, IsKnownFlag, IsNever, Plain } from './basics';
import type { DeclaredIn, NameOf, ValueOf } from './column';
import type { FindHeader, FoundHeader } from './header';
import type { NamedIn, OptionIn, TypesIn } from './options';
import type { Converted, IfAllNamed, LooseRow } from './retype';
import type { Unsure } from './row';
import type { Has, IsLiteral } from './text';

/** Like `KeyAt` with `NameOf`, but does not compute the name for each of an array's methods too. */
type HeadingAt<At, Heading> = At extends `${number}` ? NameOf<Heading> & string : never;

type LiteralsIn<Given> = OptionIn<Given, 'literals'> extends false ? false : true;

/** A first row that has all the columns which the options name is the header. */
type HeaderByOptions<Header, Given> = [NamedIn<Given>] extends [never]
  ? Header
  : Header extends FoundHeader<'first', infer Cells extends string[]>
    ? [NamedIn<Given>, OptionIn<Given, 'header'>] extends [NamesOf<Cells[number]>, undefined]
      ? FoundHeader<'header', Cells>
      : Unsure
    : Header;

/** The header of a table's text, or `Unsure` if the text or the options are not fully known. */
export type HeaderOf<Text extends string, Given> = [
  IsLiteral<Text>,
  IsAny<Given>,
  IsKnownFlag<OptionIn<Given, 'header'>>,
  IsKnownFlag<OptionIn<Given, 'literals'>>,
] extends [true, false, true, true]
  ? HeaderByOptions<FindHeader<Text, OptionIn<Given, 'header'>, LiteralsIn<Given>>, Given>
  : Unsure;

/** The headings for a test that takes its row by name. Its first row is the header by default. */
export type HeadingsOf<Text extends string, Given> =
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

/** The type of the cells under a heading: from `types`, or else from the heading itself. */
type ValueUnder<Heading, Types, Otherwise> = Converted<
  NameOf<Heading>,
  Types,
  IsNever<DeclaredIn<Heading>> extends true ? Otherwise : ValueOf<DeclaredIn<Heading>>
>;

/**
 * The names of a union of headings. The compiler does not cache the result of a tail call, so
 * `& string` keeps this from being one. That saves computing each name twice.
 */
export type NamesOf<Heading> = Heading extends string ? NameOf<Heading> & string : never;

export type HeadedCells<Headings extends string[], Types, Otherwise> = {
  [At in keyof Headings]: Converted<
    NameOf<Headings[At]>,
    Types,
    IfAllNamed<Types, NamesOf<Headings[number]>, ValueUnder<Headings[At], Types, Otherwise>>
  >;
};

/** A first row such as `n: number` is the header only if the parameters have its names. */
type UnheadedCells<First extends string[], Types, Otherwise> = {
  [At in keyof First]: IsNever<DeclaredIn<First[At]> | keyof Types> extends true
    ? Otherwise
    : Loose;
};

export type TextCells<Text extends string, Given> =
  HeaderOf<Text, Given> extends FoundHeader<infer Form, infer Cells extends string[]>
    ? Form extends 'header'
      ? HeadedCells<Cells, TypesIn<Given>, Untyped<Text, Given>>
      : UnheadedCells<Cells, TypesIn<Given>, Untyped<Text, Given>>
    : Loose[];

export type TextRow<Text extends string, Given> =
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
