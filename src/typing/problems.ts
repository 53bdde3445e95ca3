// The errors that the compiler can find in a table and its options.

import type { IsAny, IsNever } from './basics';
import type { HeadingProblem } from './column';
import type { FoundHeader } from './header';
import type { ColumnNames } from './infer';
import type { NamedIn, OptionProblem, TypesIn } from './options';
import type { HeaderOf, HeadingsOf, NamesOf } from './text-table';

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
  : HeaderOf<Text, Given> extends FoundHeader<'header', infer Headings extends string[]>
    ? HeadingProblem<Headings[number]>
    : never;

type MissingRole<Names, Given> = Names extends readonly string[]
  ? string extends NamedIn<Given> | Names[number]
    ? never
    : '' extends Names[number]
      ? never
      : `The option label, result or outputs names the column '${Exclude<NamedIn<Given>, Names[number]>}', which the table does not have.`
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
