// What a function has thrown.

import { inspect } from '../../base/text/inspect';
import { isObject, prototypeChain } from '../../base/values';

/** What the function gave, or what it threw. */
export interface Outcome {
  readonly value: unknown;
  readonly threw: boolean;
}

/** Letters, digits, `$`, `.`, `-` and anything beyond ASCII but spaces, with no digit first. */
const ERROR_NAME = /^(?!\d)(?:[\w$.-]|[^\0-\x7f\s])+$/;

/** Whether a word can stand after `throws` as the name of an error. */
export function isErrorName(word: string): boolean {
  return ERROR_NAME.test(word);
}

/** The names of a value's classes, its own class first. */
function classNamesOf(thrown: object): unknown[] {
  const prototypes = prototypeChain(thrown).slice(1);
  return prototypes.map((prototype) => prototype.constructor?.name);
}

/**
 * The names that an error answers to, the most telling first. That is its `name`, unless that only
 * repeats the name of a base class.
 */
export function namesOf(thrown: unknown): string[] {
  if (!isObject(thrown)) return [];
  const { name } = thrown as Error;
  const classNames = classNamesOf(thrown);
  const names = classNames.includes(name) ? classNames : [name, ...classNames];
  return names.filter((one): one is string => typeof one === 'string' && one !== '');
}

/** A thrown string is its own message. */
export function messageIn(thrown: unknown): string | undefined {
  const message = typeof thrown === 'string' ? thrown : (thrown as Error | undefined)?.message;
  return typeof message === 'string' ? message : undefined;
}

const FIRST_FRAME = /\n +at .*/;

/** The first frame of a stack, with the line end before it. It is empty if there is none. */
export function firstFrameOf(stack: unknown): string {
  return FIRST_FRAME.exec(String(stack))?.[0] ?? '';
}

export function showOutcome({ value, threw }: Outcome): string {
  if (!threw) return `yields ${inspect(value)}`;
  const [name] = namesOf(value);
  const message = messageIn(value);
  return name && message !== undefined ? `throws ${name}: ${message}` : `throws ${inspect(value)}`;
}
