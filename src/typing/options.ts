import type { Loose } from '../base/values';
import type { TypeName } from '../table/types/column-type';
import type { TypeOption } from '../table/types/option';

export interface Options {
  /**
   * The title of each row: a template, `null` for `example 1`, `example 2`…, or a function of the
   * cells as written and the row's number.
   * @default `first: "Foo", last: "Bar" yields "Foo Bar"`
   */
  readonly desc?: string | null | ((row: Record<string, Loose>, n: number) => string);
  /**
   * `true`: the first row is the header. `false`: no row is.
   * @default found from the table and the callback
   */
  readonly header?: boolean;
  /**
   * `false`: backticks are ordinary text.
   * @default true
   */
  readonly literals?: boolean;
  /** Names that literals may read, call and construct. */
  readonly scope?: object;
  /** Column name to a type name, a list of texts, a schema, or a function of the cell's text. */
  readonly types?: Readonly<Record<string, TypeOption>>;
  /**
   * Makes a cell such as `{1, 2}` a set of values. A row gives a test for `all` of its
   * combinations, or for few in which all `pairs` of values meet.
   * @default braces are text
   */
  readonly sets?: 'all' | 'pairs';
  /** Set on each row's test: milliseconds, or a time such as `'2s'`. */
  readonly timeout?: number | string;
  /** Set on each row's test. */
  readonly retries?: number;
  /**
   * `true`: a table with no rows gives one skipped test.
   * @default such a table is an error
   */
  readonly allowEmpty?: boolean;
  /**
   * The column that is each row's title, unless there is a `desc`. It is not passed by position.
   */
  readonly label?: string;
  /**
   * For `yields`: the columns that are compared, each with the result's property of that name or
   * dotted path. The other columns are the inputs.
   * @default the last column is compared with the whole result
   */
  readonly outputs?: readonly string[];
  /**
   * For `yields`: the column that is compared with the result, wherever it stands. The other columns
   * are the inputs, and the function need not take them all. It cannot be used with `outputs`.
   * @default the last column
   */
  readonly result?: string;
  /**
   * For `yields`: how far each number in the result may be from its cell. `0.005` is absolute, and
   * `'0.1%'` is relative to the cell.
   * @default numbers must be the same
   */
  readonly tolerance?: number | `${number}%`;
}

export interface TruthOptions<Instance, This = never> {
  /** @default `truths/<class in snake case>/<method>_truths.yaml` */
  readonly file?: string;
  /** The cases as YAML text, in place of a file. */
  readonly data?: string;
  /**
   * Makes the instance for each check.
   * @default calls the class with no arguments
   */
  readonly tester?: (this: This) => Instance | PromiseLike<Instance>;
  /** Converts each case, for values that YAML cannot write. */
  readonly map?: (truth: Loose) => object;
}

/** A title template, `null`, or options. */
export type Desc = string | null | undefined | Options;

/** The value given for an option, or `undefined`. */
export type OptionIn<Given, Name extends keyof Options> = Given extends object
  ? Name extends keyof Given
    ? Given[Name]
    : undefined
  : undefined;

export type TypesIn<Given> = [OptionIn<Given, 'types'>] extends [undefined]
  ? Record<never, never>
  : NonNullable<OptionIn<Given, 'types'>>;

type TypeProblem<Types> = {
  [Name in keyof Types & string]: Types[Name] extends string
    ? string extends Types[Name]
      ? never
      : `Column '${Name}' has the unknown type '${Exclude<Types[Name], TypeName>}'.`
    : never;
}[keyof Types & string];

/** A sentence for each unknown option, and each unknown type in `types`. */
export type OptionProblem<Given> = 0 extends 1 & Given
  ? never
  : Given extends object
    ? | `There is no option '${Exclude<keyof Given & string, keyof Options>}'.`
      | (string extends keyof TypesIn<Given> ? never : TypeProblem<TypesIn<Given>>)
    : never;
