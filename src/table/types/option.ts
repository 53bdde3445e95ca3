// The entries of the `types` option.

import { TableError } from '../../base/errors';
import { inspect, messageOf } from '../../base/text/inspect';
import { didYouMean } from '../../base/text/nearest';
import { quoteAll } from '../../base/text/printable';
import { isThenable } from '../../base/values';
import { badCell } from './bad-cell';
import { typeNamed, type ColumnType, type TypeName } from './column-type';

/** A Standard Schema, such as those of Zod, Valibot and ArkType. */
export interface Schema<Output = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly output: Output } | undefined;
  };
}

export type TypeOption =
  TypeName | (string & {}) | readonly string[] | Schema | ((text: string) => unknown);

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
}

/** A schema may be a function, as ArkType's are, so this is asked before `typeof`. */
function isSchema(option: unknown): option is Schema {
  return typeof (option as Partial<Schema> | null)?.['~standard']?.validate === 'function';
}

export function isTypeOption(option: unknown): boolean {
  if (Array.isArray(option))
    return option.length > 0 && option.every((text) => typeof text === 'string');
  return typeof option === 'string' || typeof option === 'function' || isSchema(option);
}

function callUserType<Input>(what: string, read: (input: Input) => unknown, input: Input): unknown {
  try {
    return read(input);
  } catch (cause) {
    throw new TableError({
      code: 'BAD_CELL',
      problem: `its ${what} in "types" threw on ${inspect(input)}: ${messageOf(cause)}`,
      remedy: `Correct the cell or the ${what}.`,
      cause,
    });
  }
}

function union(texts: readonly string[]): ColumnType {
  const read = (text: string): string => {
    const found = [text, text.trim()].find((form) => texts.includes(form));
    if (found !== undefined) return found;
    const remedy = `${didYouMean(text, texts)}They are ${quoteAll(texts)}.`;
    throw badCell(text, 'is not one of its texts', remedy);
  };
  return { name: 'union', verbatim: true, read, members: texts };
}

function showIssue({ message, path = [] }: Issue): string {
  const keys = path.map((step) => String(typeof step === 'object' ? step.key : step));
  return keys.length > 0 ? `${keys.join('.')}: ${message}` : message;
}

function bySchema({ '~standard': standard }: Schema): ColumnType {
  const read = (cell: unknown): unknown => {
    const result = callUserType('schema', (input) => standard.validate(input), cell);
    if (isThenable(result)) {
      result.then(undefined, () => {});
      throw new TableError({
        code: 'UNSUPPORTED',
        // Zod answers with a promise once anything in a schema has thrown.
        problem: `its schema in "types" is asynchronous, or threw on ${inspect(cell)}`,
        remedy: 'Give it a synchronous schema, and await the rest inside the test.',
      });
    }
    const { value, issues } = result as { value: unknown; issues?: readonly Issue[] };
    if (!issues) return value;
    throw new TableError({
      code: 'BAD_CELL',
      problem: `${inspect(cell)} does not fit its schema: ${Array.from(issues, showIssue).join('; ')}`,
      remedy: `Correct the cell or the schema${typeof cell === 'string' ? ', which gets this cell as text' : ''}.`,
    });
  };
  return { name: 'schema', verbatim: true, read, readValue: read };
}

export function typeFromOption(column: string, option: TypeOption): ColumnType {
  if (typeof option === 'string') return typeNamed(column, option);
  if (isSchema(option)) return bySchema(option);
  if (typeof option !== 'function') return union(option);
  const read = (text: string): unknown => callUserType('function', option, text);
  return { name: 'function', verbatim: true, read };
}
