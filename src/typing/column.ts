import type { Loose } from '../base/values';
import type { BaseType, TypeName, ValueByType } from '../table/types/column-type';
import type { IsNear, Space, Trim } from './text';

/** The value that a type name, or another entry of `types`, gives. */
export type ValueOf<Type> = Type extends { '~standard': { types?: infer Types } }
  ? NonNullable<Types> extends { output: infer Value }
    ? Value
    : unknown
  : Type extends (text: never) => infer Value
    ? Value
    : Type extends readonly string[]
      ? Type[number]
      : Type extends BaseType
        ? ValueByType[Type]
        : Type extends `${infer Base extends BaseType}?`
          ? ValueByType[Base] | null
          : Type extends `${infer Base extends BaseType}=`
            ? ValueByType[Base] | undefined
            : Loose;

type SplitAtLastColon<
  Heading,
  Before extends string = '',
> = Heading extends `${infer Start}:${infer Rest}`
  ? Rest extends `${string}:${string}`
    ? SplitAtLastColon<Rest, `${Before}${Start}:`>
    : [name: Trim<`${Before}${Start}`>, word: Trim<Rest>]
  : [name: Heading, word: ''];

/**
 * A heading without its type. The common forms, `name` and `name: type`, are tried first because
 * they are cheap.
 */
export type NameOf<Heading> = Heading extends `${infer Name}:${infer Word}`
  ? Word extends ` ${TypeName}`
    ? Name extends `${string}${Space}`
      ? Trim<Name>
      : Name
    : SplitAtLastColon<Heading> extends [infer Name, TypeName]
      ? Name
      : Heading
  : Heading;

/** The type that a heading declares, or `never`. */
export type DeclaredIn<Heading> = Extract<SplitAtLastColon<Heading>[1], TypeName>;

type NearType<Word extends string, Type = BaseType> = Type extends string
  ? IsNear<
      Lowercase<Word extends `${infer Base}${'?' | '='}` ? Trim<Base> : Word>,
      Type
    > extends true
    ? Type
    : never
  : never;

/** A sentence for each heading whose type is a near miss. */
export type HeadingProblem<Heading> = Heading extends `${string}: ${TypeName}`
  ? never
  : Heading extends `${string}:${string}`
    ? SplitAtLastColon<Heading> extends [infer Name extends string, infer Word extends string]
      ? Word extends TypeName | ''
        ? never
        : `Column '${Name}' has the unknown type '${Word}'. Did you mean '${NearType<Word>}'?`
      : never
    : never;
