import type { Loose } from '../base/values';
import type { TableSource } from '../table/source';
import type { CellNamesOf, CellsOf, NamedRowOf } from './infer';
import type { Desc, OptionIn, Options, TruthOptions } from './options';
import type { ProblemOf } from './problems';
import type { LastIn, ResultOf } from './result';

/** The last member makes the compiler infer array literals as tuples, so each cell keeps its type. */
type AnyTable =
  string | TableSource | Iterable<unknown> | readonly (readonly [unknown, ...unknown[]])[];

/**
 * Mocha's `done`. The last parameter of a callback is this or the runner's context, so its
 * type is `DoneParameter & Extra`, where `Extra` is that context.
 */
interface DoneParameter {
  (error?: Loose): void;
}

type CellCallback<This, Args extends unknown[]> = (this: This, ...args: Args) => unknown;

// A callback takes `done` only if it declares a parameter for it, so `(...cells)` must not be typed
// with one. The compiler drops signatures that have too few parameters for the callback, and takes
// no parameter types from overloads whose type parameters differ. So `OffersDone` types a callback
// only if `CellCallback` is too short for it, and `AcceptsDone` then admits that callback.
/* eslint-disable @typescript-eslint/no-unused-vars */
interface OffersDone<This, Extra, Cells extends unknown[]> {
  <Unused>(this: This, ...cells: Cells): unknown;
  (this: This, ...cells: [...Cells, done: DoneParameter & Extra]): unknown;
}
interface AcceptsDone<This, Extra, Cells extends unknown[]> {
  <Unused>(this: This, ...cells: [...Cells, done: DoneParameter & Extra]): unknown;
  (this: This, ...cells: [...Cells, done: DoneParameter & Extra]): unknown;
}
/* eslint-enable @typescript-eslint/no-unused-vars */

type TestOfCells<This, Extra, Cells extends unknown[]> =
  CellCallback<This, Cells> | OffersDone<This, Extra, Cells> | AcceptsDone<This, Extra, Cells>;

/**
 * Intersects the callback's type with a problem's sentence. No function fits that, so the
 * compiler's error quotes it.
 */
type Checked<Test, Problem> = [Problem] extends [never] ? Test : Test & Problem;

/** The type argument, if there is one. `infer` keeps an annotation from being taken for it. */
type GivenOrInferred<Shape, Inferred> = (
  [Shape] extends [never] ? Inferred : Shape
) extends infer Type
  ? Type
  : never;

/** Where the columns are not known, a method's looser check lets the caller annotate the row. */
type RowCallback<This, Row, Rest extends unknown[]> = string extends keyof Row
  ? { test(this: This, row: Row, ...rest: Rest): unknown }['test']
  : (this: This, row: Row, ...rest: Rest) => unknown;

/** For each column that does not fit its parameter, a type that names it and has both types. */
type Misfits<Cells, Names, Parameters> = {
  [At in keyof Cells & keyof Parameters & `${number}`]: [Cells[At]] extends [Parameters[At]]
    ? never
    : {
        column: At extends keyof Names ? Names[At] : `at index ${At}`;
        columnType: Cells[At];
        parameterType: Parameters[At];
      };
}[keyof Cells & keyof Parameters & `${number}`];

/** `Test`, unless the function `Fn` cannot take the cells. The error then shows what does not fit. */
type Fitting<Test, Fn, Cells, Names> = [Fn] extends [(...args: infer Parameters) => unknown]
  ? [Fn] extends [(...args: [...Extract<Cells, unknown[]>, ...never[]]) => unknown]
    ? Test
    : [Misfits<Cells, Names, Parameters>] extends [never]
      ? Test
      : Misfits<Cells, Names, Parameters>
  : Test & Fn;

type ByPosition<This, Extra, Shape, T, Given, Fn> = Checked<
  GivenOrInferred<Shape, CellsOf<T, Given>> extends infer Cells
    ? [Cells] extends [readonly unknown[]]
      ? Fitting<TestOfCells<This, Extra, [...Cells]>, Fn, [...Cells], CellNamesOf<T, Given>>
      : never
    : never,
  NoInfer<ProblemOf<T, Given, false>>
>;

type ByName<This, Extra, Shape, T, Given> = Checked<
  RowCallback<This, GivenOrInferred<Shape, NamedRowOf<T, Given>>, [done: DoneParameter & Extra]>,
  NoInfer<ProblemOf<T, Given, true>>
>;

type Group<This, Shape, T, Given> = Checked<
  RowCallback<This, GivenOrInferred<Shape, NamedRowOf<T, Given>>, []>,
  NoInfer<ProblemOf<T, Given, true>>
>;

/** With the option `outputs`, the cells are the inputs. Otherwise the last one is the result. */
type Inputs<Cells, Given> = [OptionIn<Given, 'outputs'>] extends [readonly string[]]
  ? Cells
  : [OptionIn<Given, 'result'>] extends [string]
    ? Cells
    : Cells extends readonly [...infer Before, unknown]
      ? Before
      : Loose[];

/** Under `result`, the cells that a call declares are its inputs alone. */
type DeclaredResult<Shape, Given> = [OptionIn<Given, 'result'>] extends [string]
  ? Loose
  : LastIn<Shape>;

/** The name of the column that is compared with the whole result. */
type ResultName<T, Given> = [OptionIn<Given, 'result'>] extends [string]
  ? OptionIn<Given, 'result'>
  : LastIn<CellNamesOf<T, Given>>;

/** A function may give more than a column holds, as `number | null` does, but not nothing of it. */
type ResultProblem<Wanted, Result, Given, Name> = unknown extends Result
  ? never
  : [Extract<Result, Wanted> | Extract<Wanted, Result>] extends [never]
    ? OutputsProblem<Wanted, Result, Given, Name>
    : never;

/** With `outputs`, each property may give more than its column holds too. */
type OutputsProblem<Wanted, Result, Given, Name> = [OptionIn<Given, 'outputs'>] extends [
  readonly string[],
]
  ? true extends Overlaps<Result, Wanted>
    ? never
    : { outputTypes: Wanted; resultType: Result }
  : { column: unknown extends Name ? 'the last' : Name; columnType: Wanted; resultType: Result };

type Overlaps<Result, Wanted> = Result extends Wanted
  ? true
  : Wanted extends Result
    ? true
    : [Result, Wanted] extends [object, object]
      ? false extends {
          [Key in keyof Wanted]: Key extends keyof Result
            ? true extends Overlaps<Result[Key], Wanted[Key]>
              ? true
              : false
            : false;
        }[keyof Wanted]
        ? false
        : true
      : false;

/**
 * The type of the function under `yields`. It is a union. The first member lets the compiler choose
 * among the function's overloads. The second infers `Result`, which it can do only for the last one.
 */
type Subject<This, Shape, T, Given, Result, Fn> = [
  Inputs<GivenOrInferred<Shape, CellsOf<T, Given>>, Given>,
  [Shape] extends [never] ? ResultOf<T, Given> : DeclaredResult<Shape, Given>,
] extends [infer Cells extends unknown[], infer Last]
  ? Checked<
      Fitting<
        | ((this: This, ...cells: Cells) => Last | PromiseLike<Last>)
        | Checked<
            (this: This, ...cells: Cells) => Result,
            NoInfer<ResultProblem<Last, Awaited<Result>, Given, ResultName<T, Given>>>
          >,
        Fn,
        Cells,
        CellNamesOf<T, Given>
      >,
      NoInfer<ProblemOf<T, Given, false>>
    >
  : never;

export type WithVariants<Declare> = Declare & {
  /**
   * Runs these rows alone, as `it.only` does.
   * @example specifyEach.only(ROWS, (a, b) => assert.equal(a, b));
   */
  readonly only: Declare;
  /**
   * Makes these rows pending, as `it.skip` does.
   * @example specifyEach.skip(ROWS, (a, b) => assert.equal(a, b));
   */
  readonly skip: Declare;
};

interface EachByPosition<This, Extra> {
  /**
   * One test for each row, given the cells by position.
   * @example specifyEach('| a | A |', (word, upper) => assert.equal(word.toUpperCase(), upper));
   */
  <Cells extends readonly unknown[] = never, T extends AnyTable = AnyTable, Fn = unknown>(
    table: T,
    test: ByPosition<This, Extra, Cells, T, undefined, Fn>,
  ): void;
  /**
   * One test for each row, given the cells by position. `desc` is a title template, `null` or
   * options.
   * @example specifyEach(ROWS, 'shouts %word', (word, upper) => assert.equal(shout(word), upper));
   */
  <
    Cells extends readonly unknown[] = never,
    T extends AnyTable = AnyTable,
    const Given extends Desc = Desc,
    Fn = unknown,
  >(
    table: T,
    desc: Given,
    test: ByPosition<This, Extra, Cells, T, Given, Fn>,
  ): void;
}

interface EachByName<This, Extra> {
  /**
   * One test for each row, given the row as an object keyed by column.
   * @example specifyEach.named(ROWS, ({ word, upper }) => assert.equal(shout(word), upper));
   */
  <Row extends object = never, T extends AnyTable = AnyTable>(
    table: T,
    test: ByName<This, Extra, Row, T, undefined>,
  ): void;
  /**
   * One test for each row, given the row as an object. `desc` is a title template, `null` or
   * options.
   * @example specifyEach.named(ROWS, { label: 'case' }, (row) => assert.ok(isValid(row)));
   */
  <Row extends object = never, T extends AnyTable = AnyTable, const Given extends Desc = Desc>(
    table: T,
    desc: Given,
    test: ByName<This, Extra, Row, T, Given>,
  ): void;
}

interface Yields<This> {
  /**
   * One test for each row. It calls `fn` with every cell but the last, which is the result.
   * @example specifyEach.yields('| a | A |', (word) => word.toUpperCase());
   */
  <
    Cells extends readonly unknown[] = never,
    T extends AnyTable = AnyTable,
    Result = never,
    Fn = unknown,
  >(
    table: T,
    fn: Subject<This, Cells, T, undefined, Result, Fn>,
  ): void;
  /**
   * One test for each row, which compares what `fn` gives with the row's result. `desc` is a title
   * template, `null` or options.
   * @example specifyEach.yields(ROOTS, { tolerance: 0.001 }, Math.sqrt);
   */
  <
    Cells extends readonly unknown[] = never,
    T extends AnyTable = AnyTable,
    const Given extends Desc = Desc,
    Result = never,
    Fn = unknown,
  >(
    table: T,
    desc: Given,
    fn: Subject<This, Cells, T, Given, Result, Fn>,
  ): void;
}

interface OutlineForms<This, Extra, Suite> {
  /**
   * One test for each row. In `title`, `:name` is a cell and `:#` the row's number.
   * @example outline('shouts :word', ROWS, ({ word, upper }) => assert.equal(shout(word), upper));
   */
  <Row extends object = never, T extends AnyTable = AnyTable>(
    title: string,
    table: T,
    test: ByName<This, Extra, Row, T, undefined>,
  ): void;
  /**
   * One test for each row. In `title`, `:name` is a cell and `:#` the row's number.
   * @example outline('loads :url', URLS, { timeout: '5s' }, ({ url }) => load(url));
   */
  <
    Row extends object = never,
    T extends AnyTable = AnyTable,
    const Given extends Omit<Options, 'desc'> = Options,
  >(
    title: string,
    table: T,
    options: Given,
    test: ByName<This, Extra, Row, T, Given>,
  ): void;
  /**
   * One `describe` for each row. `body` declares its tests and hooks.
   * @example outline(ROLES, ({ role }) => { it('logs in', () => logIn(role)); });
   */
  <Row extends object = never, T extends AnyTable = AnyTable>(
    table: T,
    body: Group<Suite, Row, T, undefined>,
  ): void;
  /**
   * One `describe` for each row. `body` declares its tests and hooks.
   * @example outline(ROLES, { desc: 'as :role' }, ({ role }) => { it('logs in', () => logIn(role)); });
   */
  <
    Row extends object = never,
    T extends AnyTable = AnyTable,
    const Given extends Options = Options,
  >(
    table: T,
    options: Given,
    body: Group<Suite, Row, T, Given>,
  ): void;
}

/** The context that a test function such as `test.extend({ page })` passes to its tests. */
type ContextOf<Test> = Test extends (title: never, options: never, body: infer Body) => unknown
  ? NonNullable<Body> extends (context: infer Context, ...rest: never[]) => unknown
    ? Context
    : unknown
  : unknown;

/** A runner that passes no context has `unknown`, which no test function adds to. */
type Extended<Context, Test> = unknown extends Context ? unknown : Context & ContextOf<Test>;

type AnyFunction = (...args: never[]) => unknown;

/**
 * `This` is a callback's `this`, and `Context` what a destructured parameter after the row gets.
 */
export type SpecifyEach<This, Context = unknown> = WithVariants<EachByPosition<This, Context>> & {
  /**
   * Passes each row as one object, keyed by column.
   * @example specifyEach.named(ROWS, ({ word, upper }) => assert.equal(shout(word), upper));
   */
  readonly named: WithVariants<EachByName<This, Context>>;
  /**
   * Compares a function's result with the last cell, which may also be `throws…` or `?`.
   * @example specifyEach.yields('| a | A |', (word) => word.toUpperCase());
   */
  readonly yields: WithVariants<Yields<This>>;
  /**
   * The same functions, declaring each row through `test`.
   * @example specifyEach.with(test.concurrent)(ROWS, async (url, { expect }) => { … });
   */
  with<Test extends AnyFunction>(test: Test): SpecifyEach<This, Extended<Context, Test>>;
};

/** `Suite` is `this` in the body of a group. */
export type Outline<This, Suite, Context = unknown> = WithVariants<
  OutlineForms<This, Context, Suite>
> & {
  /**
   * The same functions, declaring each row's test through `test`.
   * @example outline.with(test.concurrent)('loads :url', URLS, ({ url }) => load(url));
   */
  with<Test extends AnyFunction>(test: Test): Outline<This, Suite, Extended<Context, Test>>;
};

export type Class<Instance> = abstract new (...args: never[]) => Instance;

type MethodOf<Instance> = {
  [Key in keyof Instance & string]: Instance[Key] extends (input: Loose) => unknown ? Key : never;
}[keyof Instance & string];

export interface TruthTest<This> {
  /**
   * Checks what a method returns, and the state that it leaves, against YAML cases.
   * @param options the path of the cases, or options
   * @example truthTest(Cat, 'pet'); // reads truths/cat/pet_truths.yaml
   */
  <Instance extends object>(
    subject: Class<Instance>,
    method: MethodOf<Instance>,
    options?: string | TruthOptions<NoInfer<Instance>, This>,
  ): void;
}
