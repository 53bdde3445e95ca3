import { prototypeChain } from '../../base/values';
import type { Names } from '../../table/literals/names';
import { holdsMatcher, MATCHERS, REFUSED_MATCHERS } from '../yields/matchers';
import type { Call } from './arguments';

/**
 * What hooks have put on `this`. A suite's context may inherit from its parent's, and the root's
 * from a class of the runner, whose methods are left out.
 */
function namesOn(context: object, reserved: readonly string[] = []): Map<string, () => unknown> {
  const names = new Map<string, () => unknown>();
  for (const level of prototypeChain(context)) {
    if (Object.hasOwn(level, 'constructor')) break;
    // A context may be a function, whose own `name` and `length` are not the user's.
    const own =
      typeof level === 'function' ? Object.keys(level) : Object.getOwnPropertyNames(level);
    for (const name of own) {
      if (!reserved.includes(name)) names.set(name, () => Reflect.get(context, name));
    }
  }
  return names;
}

/** The names that a test's literals may use. */
export function namesFor({ options: { scope }, runner, form }: Call, context: object): Names {
  const matchers = form === 'yields' ? REFUSED_MATCHERS : MATCHERS;
  return { scope, matchers, context: () => namesOn(context, runner.reservedNames) };
}

/** The names for a cell that `yields` compares with a result. */
export function namesForExpected(call: Call, context: object): Names {
  return { ...namesFor(call, context), matchers: MATCHERS, fitsAnyType: holdsMatcher };
}
