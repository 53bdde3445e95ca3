import { badArgument } from './errors';
import { inspect } from './text/inspect';
import { didYouMean } from './text/nearest';
import { quote } from './text/printable';
import { isPlainObject } from './values';

/** What an option's value must be: a description for the error, and a predicate. */
export type OptionRule = readonly [expected: string, test: (value: unknown) => boolean];

export const BOOLEAN: OptionRule = ['true or false', (value) => typeof value === 'boolean'];
export const TEXT: OptionRule = ['a string', (value) => typeof value === 'string'];
export const FUNCTION: OptionRule = ['a function', (value) => typeof value === 'function'];
export const WHOLE_NUMBER: OptionRule = [
  'a whole number',
  (value) => Number.isInteger(value) && (value as number) >= 0,
];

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
