// Errors that more likely come from a slip in the test than from the code under test.

import type { Diagnostic } from '../../base/errors';
import { messageIn, namesOf } from './expected';

/**
 * How V8, JavaScriptCore and SpiderMonkey word the use of `undefined`, or a call of what is no
 * function.
 */
const ENGINE_MESSAGE =
  /^Cannot (?:read|set|destructure) propert|^Cannot convert undefined or null|^can't access property|^(?:undefined|null) is not |^[^ ].* is not a (?:function|constructor)(?:$|\. \(| \(| or its)/;

export function isLikelySlip(thrown: unknown): boolean {
  const [name] = namesOf(thrown);
  if (name === 'ReferenceError') return true;
  // The errors of Node's own functions have a code, and are thrown on purpose.
  return (
    name === 'TypeError' &&
    !('code' in (thrown as object)) &&
    ENGINE_MESSAGE.test(messageIn(thrown) ?? '')
  );
}

/** The warning for a bare `throws` that a slip has met. `cause` says what the slip is. */
export function slipWarning(cause: string): Diagnostic {
  return {
    problem: `this cell accepts any throw, and ${cause}, which may be a slip in the test`,
    remedy: 'Correct the test, or name the error that is meant, as in "throws TypeError".',
  };
}

/** Why `update` must not write this throw as the expected result, if it must not. */
export function whyNotExpected(thrown: unknown): string | undefined {
  if (isLikelySlip(thrown)) return 'that error is likely a slip in the test';
  const { code, matcherResult } = Object(thrown) as { code?: unknown; matcherResult?: unknown };
  if (
    matcherResult !== undefined ||
    namesOf(thrown).some((name) => /^(?:Jest)?AssertionError$/.test(name)) ||
    messageIn(thrown)?.startsWith('expect(')
  )
    return 'an assertion failed';
  const isMissing =
    /MODULE_NOT_FOUND$/.test(String(code)) ||
    /^(?:Cannot find (?:module|package)|Failed to (?:load url|resolve import)) /.test(
      messageIn(thrown) ?? '',
    );
  return isMissing ? 'a module is missing' : undefined;
}
