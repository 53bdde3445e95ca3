import type { Loose } from '../base/values';
import type { TypeName } from '../table/types/column-type';
import type { TypeOption } from '../table/types/option';

/**
 * The options of `specifyEach` and `outline`.
 * @example const slow = { timeout: '10s', retries: 2 } satisfies Options;
 */
export interface Options {
  /**
   * The title of each row: a template, `null` for `example 1`, `example 2`…, or a function of the
   * cells as written and the row's number.
   * @default `first: "Foo", last: "Bar" yields "Foo Bar"`
   * @example { desc: '%first and %last' }
   */
  readonly desc?: string | null | ((row: Record<string, Loose>, n: number) => string);
  /**
   * `true`: the first row is the header. `false`: no row is.
   * @default found from the table and the callback
   * @example { header: true }
   */
  readonly header?: boolean;
  /**
   * `false`: backticks are ordinary text.
   * @default true
   * @example { literals: false }
   */
  readonly literals?: boolean;
  /**
   * Names that literals may read, call and construct.
   * @example { scope: { Money } }
   */
  readonly scope?: object;
  /**
   * Column name to a type name, a list of texts, a schema, or a function of the cell's text.
   * @example { types: { size: ['S', 'M'], price: 'number' } }
   */
  readonly types?: Readonly<Record<string, TypeOption>>;
  /**
   * Makes a cell such as `{1, 2}` a set of values. A row gives a test for `all` of its
   * combinations, or for few in which all `pairs` of values meet.
   * @default braces are text
   * @example { sets: 'pairs' }
   */
  readonly sets?: 'all' | 'pairs';
  /**
   * Set on each row's test: milliseconds, or a time such as `'2s'`.
   * @example { timeout: '2s' }
   */
  readonly timeout?: number | string;
  /**
   * Set on each row's test.
   * @example { retries: 2 }
   */
  readonly retries?: number;
  /**
   * `true`: a table with no rows gives one skipped test.
   * @default such a table is an error
   * @example { allowEmpty: true }
   */
  readonly allowEmpty?: boolean;
  /**
   * The column that is each row's title, unless there is a `desc`. It is not passed by position.
   * @example { label: 'case' }
   */
  readonly label?: string;
  /**
   * For `yields`: the columns that are compared, each with the result's property of that name or
   * dotted path. The other columns are the inputs.
   * @default the last column is compared with the whole result
   * @example { outputs: ['status', 'body.name'] }
   */
  readonly outputs?: readonly string[];
  /**
   * For `yields`: the column that is compared with the result, wherever it stands. The other columns
   * are the inputs, and the function need not take them all. It cannot be used with `outputs`.
   * @default the last column
   * @example { result: 'html' }
   */
  readonly result?: string;
  /**
   * For `yields`: how far each number in the result may be from its cell. `0.005` is absolute, and
   * `'0.1%'` is relative to the cell.
   * @default numbers must be the same
   * @example { tolerance: 0.005 }
   */
  readonly tolerance?: number | `${number}%`;
  /**
   * The columns that no test needs to take, such as notes. `specify-each audit` neither changes nor reports them.
   * @example { unchecked: ['note'] }
   */
  readonly unchecked?: readonly string[];
  /**
   * `true`: under `specify-each audit`, rows with changed cells may write files, start processes and
   * use the network. It changes nothing in a plain run.
   * @default `audit` refuses such a call, and lists the table as not tried
   * @example { allowEffects: true }
   */
  readonly allowEffects?: boolean;
}

/** The options of `truthTest`. */
export interface TruthOptions<Instance, This = never> {
  /**
   * The path of the cases.
   * @default `truths/<class in snake case>/<method>_truths.yaml`
   * @example { file: 'test/cat.yaml' }
   */
  readonly file?: string;
  /**
   * The cases as YAML text, in place of a file.
   * @example { data: '{ input: 1, output: 2 }' }
   */
  readonly data?: string;
  /**
   * Makes the instance for each check.
   * @default calls the class with no arguments
   * @example { tester: () => new Cat('Tom') }
   */
  readonly tester?: (this: This) => Instance | PromiseLike<Instance>;
  /**
   * Converts each case, for values that YAML cannot write.
   * @example { map: (truth) => ({ ...truth, input: BigInt(truth.input) }) }
   */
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

export type OutputsIn<Given> = NonNullable<OptionIn<Given, 'outputs'>>[number &
  keyof NonNullable<OptionIn<Given, 'outputs'>>];

export type ResultIn<Given> = Extract<OptionIn<Given, 'result'>, string>;

/** The columns that `label`, `result` and `outputs` name. */
export type NamedIn<Given> = Extract<
  OptionIn<Given, 'label'> | ResultIn<Given> | OutputsIn<Given>,
  string
>;

export type UncheckedIn<Given> =
  OptionIn<Given, 'unchecked'> extends readonly (infer Name extends string)[] ? Name : never;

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

type BothResultAndOutputs<Given> = Given extends { result: string; outputs: readonly string[] }
  ? 'The options result and outputs cannot be used together.'
  : never;

/** A sentence for each unknown option, and each unknown type in `types`. */
export type OptionProblem<Given> = 0 extends 1 & Given
  ? never
  : Given extends object
    ? | `There is no option '${Exclude<keyof Given & string, keyof Options>}'.`
      | BothResultAndOutputs<Given>
      | (string extends keyof TypesIn<Given> ? never : TypeProblem<TypesIn<Given>>)
    : never;
