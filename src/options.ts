import { TableError } from './errors';
import { inspect } from './text/inspect';
import { didYouMean } from './text/nearest';
import { quote } from './text/printable';

/** What an option must be, in words and as a test. */
export type OptionRule = readonly [expected: string, test: (value: unknown) => boolean];

export const BOOLEAN: OptionRule = ['true or false', (value) => typeof value === 'boolean'];
export const TEXT: OptionRule = ['a string', (value) => typeof value === 'string'];
export const FUNCTION: OptionRule = ['a function', (value) => typeof value === 'function'];
export const WHOLE_NUMBER: OptionRule = [
  'a whole number',
  (value) => Number.isInteger(value) && (value as number) >= 0,
];

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null)?.then === 'function';
}

export function badArgument(problem: string, remedy: string): TableError {
  return new TableError({ code: 'BAD_ARGUMENT', problem, remedy });
}

/** Refuses unknown options, and values of the wrong kind. `undefined` counts as not given. */
export function checkOptions(options: unknown, rules: Readonly<Record<string, OptionRule>>): void {
  const names = Object.keys(rules);
  const known = (): string => `The options are ${names.join(', ')}.`;
  if (!isPlainObject(options)) {
    throw badArgument(`the options must be an object, but are ${inspect(options)}`, known());
  }
  for (const [name, value] of Object.entries(options)) {
    if (!names.includes(name)) {
      throw badArgument(`there is no option ${quote(name)}`, didYouMean(name, names) + known());
    }
    const [expected, test] = rules[name]!;
    if (value !== undefined && !test(value)) {
      throw badArgument(
        `the option ${quote(name)} cannot be ${inspect(value)}`,
        `Make it ${expected}.`,
      );
    }
  }
}
