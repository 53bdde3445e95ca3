// How the option `types` changes the types of columns.

import type { Loose } from '../base/values';
import type { IsNever, Plain } from './basics';
import type { ValueOf } from './column';
import type { TypesIn } from './options';

/** The type that `types` gives the column `Name`, or `Otherwise` if it does not name it. */
export type Converted<Name, Types, Otherwise> = Name extends keyof Types
  ? ValueOf<Types[Name]>
  : Otherwise;

/**
 * `Value`, if every key of `types` is one of `Names`. Any other key names a parameter, which could be
 * any column, so then the type is not known.
 */
export type IfAllNamed<Types, Names, Value> =
  IsNever<Exclude<keyof Types, Names>> extends true ? Value : Loose;

/** `Row`, with the columns that `types` names converted. */
export type Retyped<Row, Types> =
  IsNever<keyof Types> extends true
    ? Row
    : string extends keyof Types
      ? Record<string, Loose>
      : Plain<Omit<Row, keyof Types> & { -readonly [Name in keyof Types]: ValueOf<Types[Name]> }>;

/** A row whose columns the compiler does not know. */
export type LooseRow<Given> = Retyped<Record<string, Loose>, TypesIn<Given>>;
