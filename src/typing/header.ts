// Finds the header as table/text/parse.ts does. It looks at the first two rows and no further.

import type { Fits, KindOf, OwnCells, SplitRow, Unsure } from './row';
import type { Has, Trim, TrimStart } from './text';

/** `header`: these cells are the header. `first`: they are the first row, which may be one. */
export interface FoundHeader<Form extends 'header' | 'first', Cells> {
  form: Form;
  cells: Cells;
}

type FoundIf<Form extends 'header' | 'first', Cells> = Cells extends string[]
  ? FoundHeader<Form, Cells>
  : Unsure;

interface Ahead<Line, Rest, Commented> {
  line: Line;
  rest: Rest;
  commented: Commented;
}

/** Keeps the first commented row. A commented rule is none. */
type Remember<Commented, Comment> = Commented extends ''
  ? Comment extends `|${string}`
    ? KindOf<Comment> extends 'rule'
      ? ''
      : Comment
    : ''
  : Commented;

/** Skips blank lines and comments. At the end of the text, `line` is empty. */
type NextLine<Text, Commented, Skipped extends 0[] = []> = Skipped['length'] extends 200
  ? Unsure
  : (Text extends `${infer Line}\n${infer Rest}` ? [Trim<Line>, Rest] : [Trim<Text>, '']) extends [
        infer Line,
        infer Rest,
      ]
    ? Has<Line, '\r'> extends true
      ? Unsure
      : Line extends `#${infer Comment}`
        ? NextLine<Rest, Remember<Commented, TrimStart<Comment>>, [...Skipped, 0]>
        : [Line, Rest extends '' ? 'end' : 'more'] extends ['', 'more']
          ? NextLine<Rest, Commented, [...Skipped, 0]>
          : Ahead<Line, Rest, Commented>
    : never;

type CellsInLine<Line, Literals> = OwnCells<Line, SplitRow<Line, Literals>>;

/** The commented row's cells if it is as wide as `Line`, and `false` if it is not. */
type CommentedCells<Commented, Line, Literals> = Commented extends ''
  ? false
  : KindOf<Commented> extends Unsure
    ? Unsure
    : CellsInLine<Commented, Literals> extends infer Cells extends string[]
      ? Fits<Line, SplitRow<Line, Literals>, Cells['length']> extends infer Fit
        ? Fit extends true
          ? Cells
          : Fit
        : never
      : Unsure;

/** In a table of one column and no pipes, what looks like a rule may be a cell. */
type IsBare<Line, Literals> = Line extends `|${string}`
  ? false
  : CellsInLine<Line, Literals> extends [string, string, ...string[]]
    ? false
    : true;

/** The header, given the first row and the line under it. */
type Decide<First, Under, Commented, Literals> = [KindOf<Under>] extends [infer Kind]
  ? Kind extends Unsure
    ? Unsure
    : Kind extends 'rule'
      ? [IsBare<First, Literals>, Has<Under, '|'>] extends [true, false]
        ? Unsure
        : FoundIf<'header', CellsInLine<First, Literals>>
      : Commented extends string[] | Unsure
        ? FoundIf<'header', Commented>
        : [Kind, Has<Under, '---'>, CellsInLine<First, Literals>] extends
              ['row', boolean, unknown] | ['dashes', false, [string]]
          ? FoundIf<'first', CellsInLine<First, Literals>>
          : FoundIf<'header', CellsInLine<First, Literals>>
  : never;

type FromFirstRow<First, Rest, Commented, Header, Literals> = Header extends boolean
  ? FoundIf<Header extends true ? 'header' : 'first', CellsInLine<First, Literals>>
  : NextLine<Rest, ''> extends Ahead<infer Under, unknown, unknown>
    ? Decide<First, Under, CommentedCells<Commented, First, Literals>, Literals>
    : Unsure;

/** `Header` is the option of that name: `true`, `false` or `undefined`. */
export type FindHeader<Text, Header, Literals, Commented = '', Ruled = false> =
  NextLine<Text, Commented> extends Ahead<infer Line, infer Rest, infer Above>
    ? Line extends ''
      ? Unsure
      : KindOf<Line> extends 'row'
        ? [Ruled, IsBare<Line, Literals>] extends [true, true]
          ? Unsure
          : FromFirstRow<Line, Rest, Above, Header, Literals>
        : Ruled extends true
          ? Unsure
          : KindOf<Line> extends 'rule'
            ? FindHeader<Rest, Header, Literals, Above, true>
            : [Header, Has<Line, '---'>, CommentedCells<Above, Line, Literals>] extends [
                  undefined,
                  true,
                  string[],
                ]
              ? FindHeader<Rest, Header, Literals, Above, true>
              : Unsure
    : Unsure;
