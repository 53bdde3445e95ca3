// The errors that the compiler can find in a table and its options.

import type { IsAny, IsNever } from './basics';
import type { HeadingProblem } from './column';
import type { FoundHeader } from './header';
import type { ColumnNames } from './infer';
import type { NamedIn, OptionProblem, TypesIn, UncheckedIn } from './options';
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

/** A sentence for each of the columns in `Named` that is not among the table's `Names`. */
type MissingName<Table, Given, Named extends string, Option extends string> = true extends
  IsAny<Table> | IsAny<Given> | IsNever<Named>
  ? never
  : ColumnNames<Table, Given> extends infer Names extends readonly string[]
    ? string extends Named | Names[number]
      ? never
      : '' extends Names[number]
        ? never
        : `The option ${Option} names the column '${Exclude<Named, Names[number]>}', which the table does not have.`
    : never;

/** What would throw as the file loads, in sentences for the compiler to show; or `never`. */
export type ProblemOf<Table, Given, Named extends boolean> =
  | OptionProblem<Given>
  | MissingName<Table, Given, NamedIn<Given>, 'label, result or outputs'>
  | MissingName<Table, Given, UncheckedIn<Given>, 'unchecked'>
  | (IsAny<Table> extends true
      ? never
      : Table extends string
        ? TextProblem<Table, Given, Named>
        : never);
