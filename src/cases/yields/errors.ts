// What a function has thrown, and whether that more likely comes from a slip in the test than from
// the code under test.

import { inspect } from '../../base/text/inspect';
import { isObject, prototypeChain } from '../../base/values';

/** What the function gave, or what it threw. */
export interface Outcome {
  readonly value: unknown;
  readonly threw: boolean;
}

/** An error's own name, and those of its classes. */
export function namesOf(thrown: unknown): string[] {
  if (!isObject(thrown)) return [];
  const classes = prototypeChain(thrown)
    .slice(1)
    .map((prototype) => prototype.constructor?.name);
  const names: unknown[] = [(thrown as Error).name, ...classes];
  return names.filter((name) => typeof name === 'string');
}

/** A thrown string is its own message. */
export function messageIn(thrown: unknown): string | undefined {
  const message = typeof thrown === 'string' ? thrown : (thrown as Error | undefined)?.message;
  return typeof message === 'string' ? message : undefined;
}

export function showOutcome({ value, threw }: Outcome): string {
  if (!threw) return `yields ${inspect(value)}`;
  const [[name], message] = [namesOf(value), messageIn(value)];
  return `throws ${name && message !== undefined ? `${name}: ${message}` : inspect(value)}`;
}

/** How V8, JavaScriptCore and SpiderMonkey word the use of `undefined`, or of what is no function. */
const MISUSED_VALUE =
  /^Cannot (?:read|set|destructure) propert|^Cannot convert undefined or null|^can't access property|^(?:undefined|null) is not |^[^ ].* is not a (?:function|constructor)(?:$|\. \(| \(| or its)/;
/** How they and compilers word a method that has lost its object, and a class without `new`. */
const MISCALLED =
  /^(?:Can(?:not|'t) (?:read|write|access)|attempted to [gs]et).* private |^Private element is not|^Receiver must be an instance|\(reading '#|onstructor.* (?:requires|with(?:out)?) 'new'|^Cannot call a class/i;

/** `any` is a slip under any cell that accepts every error, and `bare` only under a bare `throws`. */
export function slipIn(thrown: unknown): 'any' | 'bare' | undefined {
  const [[name], message = ''] = [namesOf(thrown), messageIn(thrown)];
  if (name === 'ReferenceError') return 'any';
  // The errors of Node's own functions have a code, and are thrown on purpose.
  if (name !== 'TypeError' || 'code' in (thrown as object)) return undefined;
  return MISCALLED.test(message) ? 'any' : MISUSED_VALUE.test(message) ? 'bare' : undefined;
}

/** Why `update` must not write this throw as the expected result, if it must not. */
export function whyNotExpected(thrown: unknown): string | undefined {
  if (slipIn(thrown)) return 'that error is likely a slip in the test';
  const { code, matcherResult } = Object(thrown) as { code?: unknown; matcherResult?: unknown };
  const message = messageIn(thrown) ?? '';
  const isAssertion = namesOf(thrown).some((name) => /^(?:Jest)?AssertionError$/.test(name));
  if (isAssertion || matcherResult !== undefined || message.startsWith('expect('))
    return 'an assertion failed';
  const isMissing =
    /MODULE_NOT_FOUND$/.test(String(code)) ||
    /^(?:Cannot find (?:module|package)|Failed to (?:load url|resolve import)) /.test(message);
  return isMissing ? 'a module is missing' : undefined;
}
