// Whether a throw more likely comes from a slip in the test than from the code under test.

import type { Signature } from '../call/signature';
import { messageIn, namesOf } from './errors';

/** How V8, JavaScriptCore and SpiderMonkey word the use of `undefined`, or of what is no function. */
const MISUSED_VALUE = [
  /^Cannot (?:read|set|destructure) propert/,
  /^Cannot convert undefined or null/,
  /^can't access property/,
  /^(?:undefined|null) is not /,
  /^[^ ].* is not a (?:function|constructor)(?:$|\. \(| \(| or its)/,
];

/** How they and compilers word a private member on the wrong object, and a class without `new`. */
const MISCALLED = [
  /^(?:Can(?:not|'t) (?:read|write|access)|attempted to [gs]et).* private /i,
  /^Private element is not/i,
  /^Receiver must be an instance/i,
  /\(reading '#/i,
  /constructor.* (?:requires|with(?:out)?) 'new'/i,
  /^Cannot call a class/i,
];

/** How Node, Jest and Vite word a module that they cannot find. */
const MISSING_MODULE = /^(?:Cannot find (?:module|package)|Failed to (?:load url|resolve import)) /;

/** The classes of Node's, Chai's, Jest's and Sinon's failed assertions. */
const ASSERTION_CLASSES = ['AssertionError', 'JestAssertionError', 'AssertError'];

export type Accident =
  /** A name is not declared, a method has lost its object, or a class is called without `new`. */
  | 'broken call'
  | 'failed assertion'
  /** The engine's own TypeError, as on `undefined`. The code under test may mean to throw it. */
  | 'misused value'
  | 'missing module';

/** The function that has thrown, and what it had as `this`. */
export interface Thrower {
  readonly signature: Signature;
  readonly context: object;
}

/** Whether a function reads a key of `this` that the test's context lacks, as a method would. */
function hasLostItsObject({ signature: { body, isArrow }, context }: Thrower): boolean {
  if (!body || isArrow) return false;
  return body.requiredKeysOf('this').some((key) => !(key in context));
}

function isFailedAssertion(thrown: object, message: string): boolean {
  if (namesOf(thrown).some((name) => ASSERTION_CLASSES.includes(name))) return true;
  return 'matcherResult' in thrown || message.startsWith('expect(');
}

export function accidentIn(thrown: unknown, thrower: Thrower): Accident | undefined {
  const error = Object(thrown) as { name?: unknown; code?: unknown };
  const message = messageIn(thrown) ?? '';
  const matches = (pattern: RegExp): boolean => pattern.test(message);
  if (error.name === 'ReferenceError') return 'broken call';
  if (isFailedAssertion(error, message)) return 'failed assertion';
  if (String(error.code).endsWith('MODULE_NOT_FOUND') || matches(MISSING_MODULE))
    return 'missing module';
  // The errors of Node's own functions have a code, and are thrown on purpose.
  if (error.name !== 'TypeError' || 'code' in error) return undefined;
  if (MISCALLED.some(matches)) return 'broken call';
  if (!MISUSED_VALUE.some(matches)) return undefined;
  return hasLostItsObject(thrower) ? 'broken call' : 'misused value';
}
