// One line of a table, read as table/text/row.ts and rule.ts read it. Where those would need to
// see more of the table, the answer here is `Unsure`.

import type { Has, Space, Trim, TrimPlain, TrimStart } from './text';

export type Unsure = 'unsure';

type Unopened<Line> = Line extends `|${infer Rest}` ? TrimStart<Rest> : Line;
type IsClosed<Line> = Line extends `${string}\\|`
  ? false
  : Line extends `${string}|`
    ? true
    : false;
type Comment = `#${Space | '@'}${string}`;

/** The first cell of `S` as text, and what follows its pipe. */
type TakeText<S, Taken extends string = ''> = S extends `${infer Text}|${infer Rest}`
  ? Text extends `${infer Before}\\`
    ? TakeText<Rest, `${Taken}${Before}|`>
    : [Trim<`${Taken}${Text}`>, Rest]
  : [Trim<`${Taken}${S & string}`>, ''];

/** The same where the cell may be a literal, whose own pipes do not count. */
type TakeCell<S> = S extends `\`${infer Body}\`${infer After}`
  ? TrimStart<After> extends `|${infer Rest}`
    ? [`\`${Body}\``, Rest]
    : After extends ''
      ? [S, '']
      : TrimStart<After> extends `#${string}`
        ? Unsure
        : TakeText<S>
  : S extends `\\\`${string}`
    ? Unsure
    : TakeText<S>;

type TakeAll<S, Literals, Cells extends string[]> = Cells['length'] extends 400
  ? Unsure
  : (Literals extends true ? TakeCell<S> : TakeText<S>) extends [
        infer Cell extends string,
        infer Rest,
      ]
    ? TrimStart<Rest> extends ''
      ? [...Cells, Cell]
      : TakeAll<TrimStart<Rest>, Literals, [...Cells, Cell]>
    : Unsure;

/**
 * Every tuple that is built costs compile time, so a line with no escapes is split five cells at a
 * time.
 */
type TakePlain<S, Cells extends string[]> = Cells['length'] extends 400
  ? Unsure
  : S extends `${infer A}|${infer B}|${infer C}|${infer D}|${infer E}|${infer Rest}`
    ? Rest extends ''
      ? TakeAll<S, false, Cells>
      : TakePlain<
          Rest,
          [...Cells, TrimPlain<A>, TrimPlain<B>, TrimPlain<C>, TrimPlain<D>, TrimPlain<E>]
        >
    : TakeAll<S, false, Cells>;

/** A trimmed line cut at every pipe, a comment's included. */
export type SplitRow<Line, Literals> =
  Has<Line, '\\' | '`' | Exclude<Space, ' '>> extends true
    ? TakeAll<Unopened<Line>, Literals, []>
    : TakePlain<Unopened<Line>, []>;

type HasHashCell<Cells> = Cells extends [string, ...infer Later extends string[]]
  ? [Extract<Later[number], `#${string}`>] extends [never]
    ? false
    : true
  : false;

/** The cells of a row whose width shows in the row itself. */
export type OwnCells<Line, Cells> =
  HasHashCell<Cells> extends false
    ? Cells
    : [Line, IsClosed<Line>, Cells] extends [`|${string}`, false, [...infer Before, Comment]]
      ? HasHashCell<Before> extends false
        ? Before
        : Unsure
      : Unsure;

/** Whether a row can be read as `Width` cells and perhaps a comment. */
export type Fits<Line, Cells, Width extends number> = Cells extends string[]
  ? Cells['length'] extends Width
    ? [IsClosed<Line>, Cells] extends [false, [...string[], Comment]]
      ? Unsure
      : true
    : Cells[Width] extends `#${string}`
      ? true
      : false
  : Unsure;

type IsHyphens<S> = S extends '-'
  ? true
  : S extends `--------${infer Rest extends `-${string}`}`
    ? IsHyphens<Rest>
    : S extends `-${infer Rest}`
      ? IsHyphens<Rest>
      : false;

type Between<S, Edge extends string> = (S extends `${Edge}${infer Rest}` ? Rest : S) extends infer T
  ? T extends `${infer Rest}${Edge}`
    ? Rest
    : T
  : never;

type AllDashes<S, Joint extends string> = S extends `${infer First}${Joint}${infer Rest}`
  ? AllDashes<First, '+'> extends true
    ? AllDashes<Rest, Joint>
    : false
  : Joint extends '|'
    ? AllDashes<S, '+'>
    : IsHyphens<Between<Trim<S>, ':'>>;

type IsDashed<Line> = AllDashes<Between<Line, '|' | '+'>, '|'>;

/** `rule` is skipped anywhere; `dashes` is a padded row that may be a rule. */
export type KindOf<Line> = Line extends `${infer Before}#${string}`
  ? IsDashed<Trim<Before>> extends true
    ? Unsure
    : 'row'
  : IsDashed<Line> extends false
    ? 'row'
    : [Has<Line, Space>, Has<Line, '|' | '---'>] extends [false, true]
      ? 'rule'
      : Has<Line, '+'> extends true
        ? Unsure
        : Has<Line, '|'> extends true
          ? 'dashes'
          : Unsure;
