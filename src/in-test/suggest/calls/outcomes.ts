// What to make of a call's outcome.

import { inspect } from '../../../base/text/inspect';
import { isObject } from '../../../base/values';
import type { Plan } from '../../../cases/plan';
import { accidentIn } from '../../../cases/yields/accidents';
import { Comparison } from '../../../cases/yields/equal';
import { firstFrameOf, messageIn, namesOf, type Outcome } from '../../../cases/yields/errors';
import { partOf } from '../../../cases/yields/expected';
import { valuesIn } from '../../../cases/yields/instances';
import { toPlain } from '../../cells/plain';
import { dataOfError } from '../../cells/error-data';
import { hasProperties } from '../../../cases/yields/error-properties';

const FRAME_WITH_LINE = /\n +at .*:\d+/;
const FIRST_WORDS = /^(?:[a-z]+ ){0,2}/i;
const ENGINE_CLASSES = ['TypeError', 'RangeError'];
/** What the engine says where it throws from the code's own line, and not from a built-in function. */
const ENGINE_MESSAGE =
  /call stack size|^Invalid (?:array|string) length|is not iterable|^Division by zero|BigInt|^Cannot (?:use 'in'|create property|assign to read only)/;
/** What shows up in a text that was made of a value of the wrong kind. */
const NONSENSE = /NaN|undefined|\[object Object\]|\Btrue|true\B|\Bnull|null\B/;

/** For a throw of the engine's own, a text that all throws of that kind and place share. */
export function engineErrorIn(
  { value, threw }: Outcome,
  plan: Plan,
  context: object,
): string | undefined {
  if (!threw || !isObject(value) || 'code' in value) return undefined;
  const { name, stack = '' } = value as Error;
  const accident = accidentIn(value, { signature: plan.call.signature, context });
  const isFromBuiltIn = firstFrameOf(stack).endsWith('(<anonymous>)');
  const looksLikeEngine = isFromBuiltIn || ENGINE_MESSAGE.test(messageIn(value) ?? '');
  const isSlip = accident === 'misused value' || accident === 'broken call';
  if (!isSlip && !(ENGINE_CLASSES.includes(name) && looksLikeEngine)) return undefined;
  const kind = FIRST_WORDS.exec(messageIn(value) ?? '')![0];
  return `${name}: ${kind}${FRAME_WITH_LINE.exec(stack)?.[0] ?? ''}`;
}

/** The parts of a result that the table checks. */
function outputsOf(result: unknown, { paths }: Plan): unknown[] {
  return paths ? Array.from(paths.values(), (path) => partOf(result, path)) : [result];
}

export function isNonsense({ value, threw }: Outcome, plan: Plan): boolean {
  const isOdd = (part: unknown): boolean =>
    Number.isNaN(part) || (typeof part === 'string' && NONSENSE.test(part));
  return !threw && valuesIn(outputsOf(value, plan)).some(isOdd);
}

function isSameThrow(thrown: unknown, recorded: unknown): boolean {
  if (!isObject(recorded)) return inspect(thrown) === inspect(recorded);
  const [name] = namesOf(recorded);
  if (name !== undefined && !namesOf(thrown).includes(name)) return false;
  const data = dataOfError(recorded);
  return data ? hasProperties(thrown, data) : messageIn(thrown) === messageIn(recorded);
}

/** A cell has an instance as plain data, which may check less than the instance itself would. */
function equalsCell(actual: unknown, recorded: unknown, plan: Plan): boolean {
  const equals = (expected: unknown): boolean =>
    new Comparison(plan.call.options.tolerance).isEqual(actual, expected);
  if (Object.is(actual, recorded) || equals(recorded)) return true;
  if (!isObject(recorded)) return false;
  try {
    return equals(toPlain(recorded));
  } catch {
    return false;
  }
}

/** Whether an outcome would pass a row in which `update` has recorded another. */
export function wouldPass(outcome: Outcome, recorded: Outcome, plan: Plan): boolean {
  if (outcome.threw !== recorded.threw) return false;
  if (recorded.threw) return isSameThrow(outcome.value, recorded.value);
  const expected = outputsOf(recorded.value, plan);
  return outputsOf(outcome.value, plan).every((actual, at) =>
    equalsCell(actual, expected[at], plan),
  );
}
